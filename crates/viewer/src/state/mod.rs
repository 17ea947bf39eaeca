//! All that the viewer knows, with no GPU and no widget. `session` ties the other parts together.

mod brush;
pub(crate) mod brushwork;
mod command_line;
pub(crate) mod comparison;
mod differences;
pub(crate) mod document;
pub(crate) mod editor;
pub(crate) mod export_form;
mod export_job;
pub(crate) mod library;
pub(crate) mod notices;
pub(crate) mod plan;
pub(crate) mod playback;
pub(crate) mod preferences;
pub(crate) mod session;
pub(crate) mod startup;
mod steering;
pub(crate) mod story;
pub(crate) mod tasks;
mod watch;
pub(crate) mod working_style;
