//! Tells the kinds of file apart by their names.

use std::path::Path;

/// A shader file opens as a style of its own.
pub(crate) fn is_style(path: &Path) -> bool {
    painterly_frames::is_shader(path)
        || path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("json"))
}
