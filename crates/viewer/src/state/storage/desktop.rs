//! The disk.

use std::path::{Path, PathBuf};

use painterly_assets::listing::has_known_extension;
use painterly_assets::{Grant, Source};
pub(crate) use painterly_export::{ConfigFolder, expand_folders, files_named_by, save_look, save_picture, save_text};
use painterly_frames::{Error, Project};

pub(crate) fn is_file(path: &Path) -> bool {
    path.is_file()
}

/// Whether a source is there, be it a file, a sequence or a built-in scene.
pub(crate) fn exists(path: &Path) -> bool {
    Source::builtin_name(path).is_some() || files_named_by(path).iter().any(|file| file.exists())
}

/// The same for every spelling of a file's path.
pub(crate) fn identity(path: &Path) -> PathBuf {
    let whole = || std::path::absolute(path).ok().filter(|_| Source::builtin_name(path).is_none());
    path.canonicalize().ok().or_else(whole).unwrap_or_else(|| path.into())
}

/// In order.
pub(crate) fn files_in(folder: &Path) -> Vec<PathBuf> {
    let entries = Path::new(".").join(folder).read_dir().into_iter().flatten().flatten();
    let mut files: Vec<PathBuf> = entries.map(|entry| folder.join(entry.file_name())).collect();
    files.sort();
    files
}

/// A pasted picture goes beside it, since the configuration folder keeps only the latest few.
pub(crate) fn save_project(project: &mut Project, path: &Path, config: Option<&ConfigFolder>) -> Result<(), Error> {
    let folder = path.parent().unwrap_or("".as_ref());
    let is_pasted = |file: &Path| file.parent() == Some(&super::kinds::pasted_folder(config.map(ConfigFolder::path)));
    for model in project.setup.models.iter_mut().filter(|model| is_pasted(&model.file)) {
        model.file = folder.join(painterly_export::copy_into(folder, &model.file)?);
    }
    painterly_export::save_project(project, path, false, config)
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
    let mut files = files_in(file.parent().unwrap_or(Path::new("")));
    files.retain(|path| path == file || (has_known_extension(path) && path.is_file()));
    files
}
