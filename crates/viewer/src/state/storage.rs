//! Where files are kept: on the disk, or in a browser and among its downloads.

use std::path::{Path, PathBuf};

use image::DynamicImage;
use painterly_assets::{Access, Grant, Source};
use painterly_frames::{Error, Look, Project, is_shader};

/// For the words on screen, and for what a page cannot offer.
pub(crate) const IS_IN_BROWSER: bool = cfg!(target_family = "wasm");

/// All that the viewer does with files, apart from having the other crates read them by their paths.
pub(crate) trait Files: Send + Sync {
    /// Where styles are saved, and work and choices remembered. With `None`, nothing is.
    fn config(&self) -> Option<&Path>;
    /// In the order of their names.
    fn saved_styles(&self) -> Vec<PathBuf>;
    fn is_file(&self, path: &Path) -> bool;
    /// The same for every spelling of one file's path, and for no other file.
    fn identity(&self, path: &Path) -> PathBuf;
    /// In order.
    fn list(&self, folder: &Path) -> Vec<PathBuf>;
    /// The frames of a pattern, or else the file itself.
    fn named_by(&self, path: &Path) -> Vec<PathBuf>;
    /// Replaces each folder by what can be painted in it.
    fn expand_folders(&self, paths: &[PathBuf]) -> Result<Vec<PathBuf>, Error>;
    /// The files that Left and Right lead to from `file`.
    fn neighbours_of(&self, file: &Path) -> Vec<PathBuf>;

    fn save_text(&self, text: &str, path: &Path) -> Result<(), Error>;
    fn save_picture(&self, image: &DynamicImage, path: &Path) -> Result<(), Error>;
    /// With copies of its pictures beside it. It gives the look that now has that file.
    fn save_look(&self, look: &Look, path: &Path, access: &Access) -> Result<Look, Error>;
    /// It may copy a source, and then names the copy in `project`.
    fn save_project(&self, project: &mut Project, path: &Path) -> Result<(), Error>;
    fn remember(&self, grant: &Grant) -> Result<(), Error>;
    fn remove(&self, path: &Path) -> Result<(), Error>;

    /// Whether a source is there, be it a file, a sequence or a built-in scene.
    fn exists(&self, path: &Path) -> bool {
        Source::builtin_name(path).is_some() || self.named_by(path).iter().any(|file| self.is_file(file))
    }

    /// Where pasted pictures are kept as files.
    fn pasted_folder(&self) -> PathBuf {
        let temporary = || std::env::temp_dir().join(format!("painterly-{}", std::process::id()));
        self.config().map_or_else(temporary, |config| config.join("pasted"))
    }
}

/// A shader file opens as a style of its own.
pub(crate) fn is_style(path: &Path) -> bool {
    is_shader(path) || path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("json"))
}
