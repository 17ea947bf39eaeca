//! All that the viewer knows, with no widget, and no part in painting the window. `session` ties the other parts together.
//!
//! The work itself is a plain project: the `document` holds its setup, and the `editor` its style and the history of
//! both. Links, commands, exports and the `record` of unsaved work are all made from those.
//!
//! It is the same on a desktop and in a browser. What differs is handed in at the start: the `Files` of `storage`, and
//! the session's `Platform`.

pub(crate) mod arranging;
pub(crate) mod assignments;
pub(crate) mod brush;
pub(crate) mod captions;
pub(crate) mod comparison;
mod differences;
pub(crate) mod document;
pub(crate) mod editor;
pub(crate) mod export_form;
mod keeper;
mod keying;
pub(crate) mod library;
#[cfg(any(target_family = "wasm", test))]
mod link;
pub(crate) mod notices;
mod opener;
pub(crate) mod paths;
pub(crate) mod plan;
pub(crate) mod playback;
pub(crate) mod preferences;
pub(crate) mod record;
pub(crate) mod session;
pub(crate) mod startup;
mod steering;
pub(crate) mod storage;
pub(crate) mod story;
pub(crate) mod tasks;
pub(crate) mod wording;
pub(crate) mod working_style;
