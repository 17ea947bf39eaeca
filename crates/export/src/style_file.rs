//! Writes style files.

use std::io::Write;
use std::path::Path;

use painterly_frames::{Error, Look};

use crate::unfinished::Unfinished;

/// Writes the style to `path`, and gives the look that now has that file.
pub fn save_look(look: &Look, path: &Path) -> Result<Look, Error> {
    let mut saved = look.saved_as(path)?;
    let mut file = Unfinished::create(path)?;
    writeln!(file.writer(), "{}", saved.style.to_json()).map_err(|error| Error::writing(path, error))?;
    file.finish()?;
    saved.read_pictures()?;
    Ok(saved)
}
