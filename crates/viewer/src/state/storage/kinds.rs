//! Tells the kinds of file apart by their names.

use std::path::Path;

pub(crate) fn is_style(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("json"))
}
