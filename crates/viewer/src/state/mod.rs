//! All that the viewer knows, with no GPU and no widget. `session` ties the other parts together.

mod command_line;
pub(crate) mod comparison;
pub(crate) mod document;
pub(crate) mod editor;
pub(crate) mod notices;
pub(crate) mod plan;
pub(crate) mod playback;
pub(crate) mod session;
pub(crate) mod startup;
mod steering;
pub(crate) mod tasks;
mod watch;
