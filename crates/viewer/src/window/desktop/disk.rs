//! The disk.

use std::path::{Path, PathBuf};

use image::DynamicImage;
use painterly_assets::listing::has_known_extension;
use painterly_assets::{Access, Grant, Source};
use painterly_export::{self as export, ConfigFolder};
use painterly_frames::{Error, Look, Project};

use crate::state::storage::Files;

pub(crate) struct Disk(pub Option<ConfigFolder>);

pub(super) fn remove_file(path: &Path) -> Result<(), Error> {
    std::fs::remove_file(path).map_err(|error| Error::file(path, format!("it cannot be deleted ({error})")))
}

impl Files for Disk {
    fn config(&self) -> Option<&Path> {
        self.0.as_ref().map(ConfigFolder::path)
    }

    fn saved_styles(&self) -> Vec<PathBuf> {
        self.0.iter().flat_map(ConfigFolder::styles).map(|(_, file)| file).collect()
    }

    fn is_file(&self, path: &Path) -> bool {
        path.is_file()
    }

    fn identity(&self, path: &Path) -> PathBuf {
        let whole = || std::path::absolute(path).ok().filter(|_| Source::builtin_name(path).is_none());
        path.canonicalize().ok().or_else(whole).unwrap_or_else(|| path.into())
    }

    fn list(&self, folder: &Path) -> Vec<PathBuf> {
        let entries = Path::new(".").join(folder).read_dir().into_iter().flatten().flatten();
        let mut files: Vec<PathBuf> = entries.map(|entry| folder.join(entry.file_name())).collect();
        files.sort();
        files
    }

    fn named_by(&self, path: &Path) -> Vec<PathBuf> {
        export::files_named_by(path)
    }

    fn expand_folders(&self, paths: &[PathBuf]) -> Result<Vec<PathBuf>, Error> {
        export::expand_folders(paths)
    }

    fn neighbours_of(&self, file: &Path) -> Vec<PathBuf> {
        if Source::builtin_name(file).is_some() {
            return Source::builtin_paths().collect();
        }
        let mut files = self.list(file.parent().unwrap_or("".as_ref()));
        files.retain(|path| path == file || (has_known_extension(path) && path.is_file()));
        files
    }

    fn save_text(&self, text: &str, path: &Path) -> Result<(), Error> {
        export::save_text(text, path)
    }

    fn save_picture(&self, image: &DynamicImage, path: &Path) -> Result<(), Error> {
        export::save_picture(image, path)
    }

    fn save_look(&self, look: &Look, path: &Path, access: &Access) -> Result<Look, Error> {
        export::save_look(look, path, access)
    }

    /// A pasted picture goes beside it, since the configuration folder keeps only the latest few.
    fn save_project(&self, project: &mut Project, path: &Path) -> Result<(), Error> {
        let (folder, pasted) = (path.parent().unwrap_or("".as_ref()), self.pasted_folder());
        for model in project.setup.models.iter_mut().filter(|model| model.file.parent() == Some(&pasted)) {
            model.file = folder.join(export::copy_into(folder, &model.file)?);
        }
        export::save_project(project, path, false, self.0.as_ref())
    }

    fn remember(&self, grant: &Grant) -> Result<(), Error> {
        self.0.iter().try_for_each(|config| config.remember(grant))
    }

    fn remove(&self, path: &Path) -> Result<(), Error> {
        remove_file(path)
    }
}
