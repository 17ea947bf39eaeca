//! Writing frames to files: pictures, sheets, animations and whole batches.

mod batch;
mod feed;
mod format;
mod gif;
mod names;
mod sheet;
mod sink;
mod unfinished;
mod video;

pub use batch::{Animation, Batch, CheckedBatch, Event};
pub use format::{Format, save_picture};
pub(crate) use names::expand_folders;
pub use sheet::Sheet;
pub(crate) use unfinished::Unfinished;
pub use unfinished::remove_unfinished_files;
