//! Tells the kinds of file apart by their names.

use std::path::Path;

use painterly_assets::{Source, has_video_extension};

pub(crate) fn is_style(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("json"))
}

pub(crate) fn looks_paintable(path: &Path) -> bool {
    Source::has_known_extension(path) || has_video_extension(path)
}
