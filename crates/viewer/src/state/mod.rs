//! All that the viewer knows, with no widget, and no part in painting the window. `session` ties the other parts together.
//!
//! `storage`, `tasks` and the session's `outputs` each have a half for a desktop and a half for a browser, with the
//! same names in both. The rest is shared.

mod arguments;
mod brush;
pub(crate) mod brushwork;
pub(crate) mod captions;
#[cfg(not(target_family = "wasm"))]
mod command_line;
pub(crate) mod comparison;
mod differences;
pub(crate) mod document;
#[cfg(target_family = "wasm")]
pub(crate) mod dom;
pub(crate) mod editor;
pub(crate) mod export_form;
pub(crate) mod library;
#[cfg(any(target_family = "wasm", test))]
mod link;
pub(crate) mod notices;
pub(crate) mod paths;
pub(crate) mod plan;
pub(crate) mod playback;
pub(crate) mod preferences;
pub(crate) mod session;
pub(crate) mod startup;
mod steering;
pub(crate) mod storage;
pub(crate) mod story;
pub(crate) mod tasks;
pub(crate) mod unsaved;
pub(crate) mod wording;
pub(crate) mod working_style;
