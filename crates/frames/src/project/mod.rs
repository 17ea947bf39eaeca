//! A whole shot as one plain value. The viewer edits it, and its history, its links and its exports come from it.
//!
//! A [`Setup`] is all but the style. `model` has one of its sources, `changes` the flags that arrange several, `staging`
//! makes one source of them, and `file` is the form in which it is stored.

mod changes;
mod file;
mod model;
mod setup;
mod staging;

pub use changes::{Changes, ObjectChange};
pub use file::{Project, ProjectFile, is_project};
pub use model::{Model, Placement};
pub use setup::{Film, Setup};
pub use staging::Sources;
