//! The style being worked on, with its history.

use std::path::Path;

use painterly_core::Style;

use crate::{Error, Look};

const MAX_UNDO_STEPS: usize = 500;

/// A style, and where it came from.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Draft {
    pub look: Look,
    /// As its file or its built-in name gives it.
    pub stored: Style,
    /// Losing it costs nothing while it is like this.
    pub saved: Style,
    pub name: String,
}

impl Draft {
    pub fn new(look: Look) -> Self {
        let stored = look.origin.as_deref().and_then(|origin| Look::open(origin).ok()).map(|stored| stored.style);
        let name = look
            .origin
            .as_deref()
            .and_then(Path::file_stem)
            .map_or("style".into(), |stem| stem.to_string_lossy().into());
        Self { stored: stored.unwrap_or_else(|| look.style.clone()), saved: look.style.clone(), name, look }
    }

    pub fn label(&self) -> String {
        if self.look.style == self.stored { self.name.clone() } else { format!("{} (edited)", self.name) }
    }
}

pub(super) struct Craft {
    pub draft: Draft,
    pub pinned: Option<Draft>,
    /// The draft as of the latest finished edit.
    settled: Draft,
    undo: Vec<Draft>,
    redo: Vec<Draft>,
    /// The clock that modulation follows, in seconds.
    pub time: f64,
    pub is_playing: bool,
}

impl Craft {
    pub fn new(look: Look, time: f64) -> Self {
        let draft = Draft::new(look);
        Self {
            settled: draft.clone(),
            draft,
            pinned: None,
            undo: Vec::new(),
            redo: Vec::new(),
            time,
            is_playing: time == 0.0,
        }
    }

    pub fn style(&mut self) -> &mut Style {
        &mut self.draft.look.style
    }

    pub fn has_unsaved_edits(&self) -> bool {
        self.draft.look.style != self.draft.saved
    }

    pub fn is_modulated(&self) -> bool {
        [Some(&self.draft), self.pinned.as_ref()]
            .into_iter()
            .flatten()
            .any(|draft| !draft.look.style.modulations().is_empty())
    }

    /// Ends an edit: all since the last call becomes one step to undo.
    pub fn settle(&mut self) {
        if self.draft != self.settled {
            self.undo.push(std::mem::replace(&mut self.settled, self.draft.clone()));
            self.undo.drain(..self.undo.len().saturating_sub(MAX_UNDO_STEPS));
            self.redo.clear();
        }
    }

    pub fn can_undo(&self) -> bool {
        !self.undo.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.redo.is_empty()
    }

    pub fn undo(&mut self) {
        self.settle();
        if let Some(earlier) = self.undo.pop() {
            self.redo.push(std::mem::replace(&mut self.draft, earlier.clone()));
            self.settled = earlier;
        }
    }

    pub fn redo(&mut self) {
        self.settle();
        if let Some(later) = self.redo.pop() {
            self.undo.push(std::mem::replace(&mut self.draft, later.clone()));
            self.settled = later;
        }
    }

    pub fn save(&mut self, path: &Path) -> Result<(), Error> {
        self.settle();
        self.draft.look.save(path)?;
        self.draft = Draft::new(self.draft.look.clone());
        self.settled = self.draft.clone();
        // Earlier states of this file are now edits to what it holds.
        let Draft { look, stored, .. } = &self.draft;
        for draft in self.undo.iter_mut().chain(&mut self.redo).filter(|draft| draft.look.path() == look.path()) {
            (draft.stored, draft.saved) = (stored.clone(), stored.clone());
        }
        Ok(())
    }
}
