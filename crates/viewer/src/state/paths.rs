//! Names and folders for what the viewer writes.

use std::path::{Path, PathBuf};

use painterly_assets::Source;

/// Where exports go until the user says otherwise: the working folder. A viewer that is started from a desktop has
/// the home folder for that, or the root, and then it is the user's pictures.
pub(crate) fn usual_folder() -> PathBuf {
    let (working, home) = (std::env::current_dir().unwrap_or_default(), std::env::home_dir());
    let Some(home) = home.filter(|home| *home == working || working.parent().is_none()) else { return working };
    Some(home.join("Pictures")).filter(|pictures| pictures.is_dir()).unwrap_or(home)
}

/// A path as a user types it: `~` is the home folder, and nothing is the working folder.
pub(crate) fn typed_path(text: &str) -> PathBuf {
    let path = Path::new(text.trim());
    let at_home = path.strip_prefix("~").ok().zip(std::env::home_dir()).map(|(rest, home)| home.join(rest));
    at_home.unwrap_or_else(|| std::path::absolute(Path::new(".").join(path)).unwrap_or_else(|_| path.into()))
}

/// `stem`, or the first of `stem-2`, `stem-3` and so on that is not taken.
pub(crate) fn free_stem(stem: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let mut stems = std::iter::once(stem.to_owned()).chain((2..).map(|number| format!("{stem}-{number}")));
    stems.find(|stem| !is_taken(stem)).unwrap_or_default()
}

/// The first of `STEM-1.EXTENSION`, `STEM-2.EXTENSION` and so on that the folder lacks.
pub(crate) fn free_numbered_file(folder: &Path, stem: &str, extension: &str) -> PathBuf {
    let mut files = (1..).map(|number| folder.join(format!("{stem}-{number}.{extension}")));
    files.find(|file| !file.exists()).unwrap_or_default()
}

/// A word for a file, to begin the names of what is made from it. A sequence's is that of its pattern, less the braces.
pub(crate) fn stem_of(path: &Path) -> String {
    let name =
        Source::builtin_name(path).map_or_else(|| path.file_stem().unwrap_or_default().to_string_lossy(), Into::into);
    name.replace(['{', '}'], "")
}

/// What a file is called on screen.
pub(crate) fn name_of(path: &Path) -> String {
    Source::builtin_name(path).map_or_else(|| path.file_name().unwrap_or_default().to_string_lossy().into(), Into::into)
}
