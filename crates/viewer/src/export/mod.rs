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

pub use batch::{Animation, Batch, Event};
pub use format::{Format, save_picture};
pub use sheet::Sheet;
pub(crate) use unfinished::Unfinished;
pub use unfinished::remove_unfinished_files;
