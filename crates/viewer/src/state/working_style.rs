//! A style that can be edited, and where it came from.

use std::path::{Path, PathBuf};

use painterly_core::{Param, Stage, Style, Value};
use painterly_frames::Look;

use super::storage::Files;

/// Tells one stored style from another: a built-in name, a file's one true path, a project's, or nothing for a style given as text.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct StyleKey(pub Option<PathBuf>);

impl StyleKey {
    pub fn of_file(path: &Path) -> Self {
        Self(Some(path.canonicalize().unwrap_or_else(|_| path.into())))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct WorkingStyle {
    pub look: Look,
    /// As its file or its built-in name gives it.
    pub stored: Style,
    /// As it was opened, with any `--set`. Losing it costs nothing while it is like this.
    pub as_opened: Style,
    /// As its file had it when the edits began. Another program may have changed the file since.
    pub based_on: Style,
    pub name: String,
    pub key: StyleKey,
    /// Whether its file is gone, as after undoing a deletion.
    pub is_deleted: bool,
}

impl WorkingStyle {
    pub fn new(look: Look) -> Self {
        let stored = look.origin().and_then(|origin| Look::open(origin).ok()).map(|stored| stored.style);
        let stored = stored.unwrap_or_else(|| look.style.clone());
        Self {
            based_on: stored.clone(),
            stored,
            as_opened: look.style.clone(),
            name: look.origin().and_then(Path::file_stem).map_or("style".into(), |stem| stem.to_string_lossy().into()),
            key: look.file().map_or_else(|| StyleKey(look.origin().map(Into::into)), StyleKey::of_file),
            is_deleted: false,
            look,
        }
    }

    pub fn builtin(name: &str) -> Self {
        Self::new(Look::open(name.as_ref()).unwrap_or_else(|_| Style::new().into()))
    }

    pub fn is_edited(&self) -> bool {
        self.look.style != self.stored || self.is_deleted
    }

    pub fn is_unsaved(&self) -> bool {
        (self.look.style != self.as_opened && self.is_edited()) || self.is_deleted
    }

    /// Whether saving it to its file would undo what somebody else has put there.
    pub fn is_overtaken(&self, files: &dyn Files) -> bool {
        let file = self.look.path().filter(|path| files.is_file(path));
        file.is_some_and(|path| {
            !Look::open(path).is_ok_and(|found| [&self.based_on, &self.look.style].contains(&&found.style))
        })
    }

    pub fn label(&self) -> String {
        if self.is_edited() { format!("{} (edited)", self.name) } else { self.name.clone() }
    }

    /// What a reset goes to: the style's own value, or the default in an effect that has been added.
    pub fn own_value(&self, stage: &Stage, param: &Param) -> Value {
        let stored =
            self.stored.stage(stage.id()).ok().filter(|stored| stored.effect().name() == stage.effect().name());
        stored.and_then(|stored| stored.get(param.name())).cloned().unwrap_or_else(|| param.default_value())
    }
}
