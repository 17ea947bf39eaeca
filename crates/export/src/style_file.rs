//! Writes style files, and other text.

use std::io::Write;
use std::path::Path;

use painterly_frames::{Error, Look};

use crate::unfinished::Unfinished;

/// Writes the style to `path`, and gives the look that now has that file.
pub fn save_look(look: &Look, path: &Path) -> Result<Look, Error> {
    let mut saved = look.saved_as(path)?;
    save_text(&saved.style.to_json(), path)?;
    saved.read_pictures()?;
    Ok(saved)
}

/// Whole or not at all.
pub fn save_text(text: &str, path: &Path) -> Result<(), Error> {
    let mut file = Unfinished::create(path)?;
    writeln!(file.writer(), "{text}").map_err(|error| Error::writing(path, error))?;
    file.finish()
}
