//! The style being worked on, with its history.

use std::path::Path;

use painterly_core::Style;

use painterly_export::save_look;
use painterly_frames::{Error, Look};

const MAX_UNDO_STEPS: usize = 500;

/// A style, and where it came from.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct WorkingStyle {
    pub look: Look,
    /// As its file or its built-in name gives it.
    pub stored: Style,
    /// Losing it costs nothing while it is like this.
    pub saved: Style,
    pub name: String,
}

impl WorkingStyle {
    pub fn new(look: Look) -> Self {
        let stored = look.origin().and_then(|origin| Look::open(origin).ok()).map(|stored| stored.style);
        let name = look.origin().and_then(Path::file_stem).map_or("style".into(), |stem| stem.to_string_lossy().into());
        Self { stored: stored.unwrap_or_else(|| look.style.clone()), saved: look.style.clone(), name, look }
    }

    pub fn label(&self) -> String {
        if self.look.style == self.stored { self.name.clone() } else { format!("{} (edited)", self.name) }
    }
}

pub(crate) struct StyleEditor {
    pub current: WorkingStyle,
    pub pinned: Option<WorkingStyle>,
    /// The current style as of the latest finished edit.
    committed: WorkingStyle,
    undo: Vec<WorkingStyle>,
    redo: Vec<WorkingStyle>,
    /// The clock that modulation follows, in seconds.
    pub time: f64,
    pub is_playing: bool,
}

impl StyleEditor {
    pub fn new(look: Look, time: f64) -> Self {
        let current = WorkingStyle::new(look);
        Self {
            committed: current.clone(),
            current,
            pinned: None,
            undo: Vec::new(),
            redo: Vec::new(),
            time,
            is_playing: time == 0.0,
        }
    }

    pub fn style(&mut self) -> &mut Style {
        &mut self.current.look.style
    }

    pub fn has_unsaved_edits(&self) -> bool {
        self.current.look.style != self.current.saved
    }

    pub fn is_modulated(&self) -> bool {
        [Some(&self.current), self.pinned.as_ref()]
            .into_iter()
            .flatten()
            .any(|style| !style.look.style.modulations().is_empty())
    }

    /// Ends an edit: all since the last call becomes one step to undo.
    pub fn commit(&mut self) {
        if self.current != self.committed {
            self.undo.push(std::mem::replace(&mut self.committed, self.current.clone()));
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
        self.commit();
        if let Some(earlier) = self.undo.pop() {
            self.redo.push(std::mem::replace(&mut self.current, earlier.clone()));
            self.committed = earlier;
        }
    }

    pub fn redo(&mut self) {
        self.commit();
        if let Some(later) = self.redo.pop() {
            self.undo.push(std::mem::replace(&mut self.current, later.clone()));
            self.committed = later;
        }
    }

    pub fn save(&mut self, path: &Path) -> Result<(), Error> {
        self.commit();
        self.current = WorkingStyle::new(save_look(&self.current.look, path)?);
        self.committed = self.current.clone();
        // Earlier states of this file are now edits to what it holds.
        let WorkingStyle { look, stored, .. } = &self.current;
        for other in self.undo.iter_mut().chain(&mut self.redo).filter(|other| other.look.path() == look.path()) {
            (other.stored, other.saved) = (stored.clone(), stored.clone());
        }
        Ok(())
    }
}
