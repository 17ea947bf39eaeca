//! Tells the kinds of file apart by their names and places.

use std::path::{Path, PathBuf};

/// A shader file opens as a style of its own.
pub(crate) fn is_style(path: &Path) -> bool {
    painterly_frames::is_shader(path)
        || path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("json"))
}

/// Where pasted pictures are kept as files, given the configuration folder.
pub(crate) fn pasted_folder(config: Option<&Path>) -> PathBuf {
    config.map_or_else(
        || std::env::temp_dir().join(format!("painterly-{}", std::process::id())),
        |own| own.join("pasted"),
    )
}
