//! Joins WGSL files with the files that they import.
//!
//! The `import` lines are written as in WESL, but linking is flat: each file is added once, and no
//! name is changed. Hosts' shaders use our names without importing them, and a pass's bindings are
//! known only when it is built, so a linker that renames things ahead of time would serve neither.

use crate::edits::{edited, path_of};
use crate::files::FILES;

const FILE_IMPORT: &str = "import painterly::";
const PASS_IMPORT: &str = "import pass::";
/// Starts the line after each source.
pub(crate) const END_OF: &str = "// ---- end of ";

/// The `FOLDER::FILE` that a line imports from, if it is such a line.
pub(crate) fn imported_path(line: &str) -> Option<&str> {
    let (path, _names) = line.trim_start().strip_prefix(FILE_IMPORT)?.split(';').next()?.rsplit_once("::")?;
    Some(path)
}

/// One shader made of `sources`, in order, and then of all that they import. An import of a known
/// file becomes a comment, so that a compiler's line numbers are those of the first source.
pub fn link<'a>(sources: impl IntoIterator<Item = &'a str>) -> String {
    let mut queue: Vec<&str> = sources.into_iter().collect();
    let mut linked = String::new();
    let mut next = 0;
    while let Some(&source) = queue.get(next) {
        next += 1;
        for line in edited(source).lines() {
            let file = imported_path(line).and_then(|path| FILES.iter().find(|(known, _)| *known == path));
            if let Some((_, text)) = file.filter(|(_, text)| !queue.contains(text)) {
                queue.push(text);
            }
            let is_import = file.is_some() || line.trim_start().starts_with(PASS_IMPORT);
            linked.extend([if is_import { "// " } else { "" }, line, "\n"]);
        }
        let name = path_of(source).map_or("this part".into(), |path| format!("{}.wgsl", path.replace("::", "/")));
        linked.extend([END_OF, &name, "\n"]);
    }
    linked
}
