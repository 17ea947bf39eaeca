//! Writes style files, and other text.

use std::io::Write;
use std::path::{Path, PathBuf};

use painterly_assets::Access;
use painterly_frames::{Error, Look};

use crate::names::{OutputName, resolved};
use crate::unfinished::Unfinished;

/// Writes the style to `path`, with copies of its pictures beside it, and gives the look that now has that file.
pub fn save_look(look: &Look, path: &Path, access: &Access) -> Result<Look, Error> {
    let folder = path.parent().unwrap_or(Path::new(""));
    let saved = look.saved_as(path, access, |picture| copy_into(folder, picture))?;
    save_text(&saved.style.to_json(), path).map(|()| saved)
}

/// Gives a picture's name as seen from `folder`, after copying it there if it is elsewhere. It replaces nothing.
pub fn copy_into(folder: &Path, picture: &Path) -> Result<PathBuf, Error> {
    let folder = &resolved(folder);
    if let Ok(within) = resolved(picture).strip_prefix(folder) {
        return Ok(within.into());
    }
    let name = OutputName::plain(picture.file_name().unwrap_or_default().as_ref());
    // An effect that is switched off may name a picture that is gone.
    if !picture.is_file() {
        return Ok(name.of_frame(0));
    }
    let bytes =
        std::fs::read(picture).map_err(|error| Error::file(picture, format!("it cannot be copied ({error})")))?;
    let (mut candidate, mut copy) = (name.of_frame(0), 1);
    loop {
        let path = folder.join(&candidate);
        if path.is_file() && std::fs::read(&path).is_ok_and(|found| found == bytes) {
            return Ok(candidate);
        }
        if path.symlink_metadata().is_err() {
            let mut file = Unfinished::create(&path)?;
            file.store(|mut file| file.write_all(&bytes))?;
            if file.take_free_name(None)? {
                return Ok(candidate);
            }
        }
        copy += 1;
        candidate = name.copy(copy).of_frame(0);
    }
}

/// Whole or not at all.
pub fn save_text(text: &str, path: &Path) -> Result<(), Error> {
    let mut file = Unfinished::create(path)?;
    writeln!(file.writer(), "{text}").map_err(|error| Error::writing(path, error))?;
    file.finish()
}
