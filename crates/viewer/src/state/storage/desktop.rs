//! The disk.

use std::path::{Path, PathBuf};

use painterly_assets::listing::has_known_extension;
use painterly_assets::{Grant, Source};
pub(crate) use painterly_export::{ConfigFolder, expand_folders, files_named_by, save_look, save_picture, save_text};
use painterly_frames::Error;

pub(crate) fn is_file(path: &Path) -> bool {
    path.is_file()
}

pub(crate) fn remember_grant(config: &ConfigFolder, grant: &Grant) -> Result<(), Error> {
    config.remember(grant)
}

pub(crate) fn remove_file(path: &Path) -> Result<(), Error> {
    std::fs::remove_file(path).map_err(|error| Error::file(path, format!("it cannot be deleted ({error})")))
}

/// The scenes, pictures and videos in the folder of `file`, in order.
pub(crate) fn neighbours_of(file: &Path) -> Vec<PathBuf> {
    if Source::builtin_name(file).is_some() {
        return Source::builtin_paths().collect();
    }
    let folder = file.parent().unwrap_or(Path::new(""));
    let entries = Path::new(".").join(folder).read_dir().into_iter().flatten().flatten();
    let mut files: Vec<PathBuf> = entries.map(|entry| folder.join(entry.file_name())).collect();
    files.retain(|path| path == file || (has_known_extension(path) && path.is_file()));
    files.sort();
    files
}
