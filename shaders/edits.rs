//! Edited files that stand in for the built-in ones while the program runs, for whoever works on them.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::sync::{PoisonError, RwLock};

use crate::files::FILES;

/// Texts by `FOLDER::FILE`.
pub type Edits = BTreeMap<&'static str, String>;

struct State {
    edits: Edits,
    /// How often each file has changed.
    changes: BTreeMap<&'static str, u64>,
}

static STATE: RwLock<State> = RwLock::new(State { edits: BTreeMap::new(), changes: BTreeMap::new() });

/// For the whole process, since all its renderers share these files. It gives the edits that were there before.
pub fn replace_edits(edits: Edits) -> Edits {
    let mut state = STATE.write().unwrap_or_else(PoisonError::into_inner);
    for (path, _) in FILES {
        if state.edits.get(path) != edits.get(path) {
            *state.changes.entry(path).or_default() += 1;
        }
    }
    std::mem::replace(&mut state.edits, edits)
}

/// A number that grows whenever a file changes whose path starts with `prefix`.
pub fn edition(prefix: &str) -> u64 {
    let state = STATE.read().unwrap_or_else(PoisonError::into_inner);
    state.changes.iter().filter(|(path, _)| path.starts_with(prefix)).map(|(_, count)| count).sum()
}

/// The path of the built-in file that has this text.
pub(crate) fn path_of(text: &str) -> Option<&'static str> {
    FILES.iter().find(|(_, known)| *known == text).map(|(path, _)| *path)
}

/// A built-in file's text as it has been edited. Any other text stays as it is.
pub fn edited(text: &str) -> Cow<'_, str> {
    let state = STATE.read().unwrap_or_else(PoisonError::into_inner);
    path_of(text).and_then(|path| state.edits.get(path).cloned()).map_or(text.into(), Cow::Owned)
}
