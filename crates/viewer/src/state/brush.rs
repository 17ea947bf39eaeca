//! The brush in hand, and what is kept beside its strokes but outside the history.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use painterly_frames::{Canvas, Map, Tool, TouchUps};

pub(crate) struct Brush {
    /// With `None`, a drag moves the view.
    pub tool: Option<Tool>,
    /// In heights of the frame.
    pub radius: f32,
    /// From 0 to 1.
    pub amount: f32,
    /// While the pointer draws a stroke.
    pub is_down: bool,
    pub shows_marks: bool,
    /// For the file on show.
    pub canvases: Vec<Canvas>,
    pub saved: BTreeMap<PathBuf, SavedMaps>,
}

/// A document's touch-ups as they were last saved, and where to.
#[cfg_attr(target_family = "wasm", expect(dead_code, reason = "only a command names the files"))]
pub(crate) struct SavedMaps {
    pub work: TouchUps,
    pub folder: PathBuf,
    pub stem: String,
}

impl Default for Brush {
    fn default() -> Self {
        Self {
            tool: None,
            radius: 0.06,
            amount: 1.0,
            is_down: false,
            shows_marks: false,
            canvases: Vec::new(),
            saved: BTreeMap::new(),
        }
    }
}

/// Where a map goes in a job that is called `stem`.
pub(crate) fn map_file(map: Map, folder: &Path, stem: &str) -> PathBuf {
    folder.join(format!("{stem}-{}.png", map.name()))
}
