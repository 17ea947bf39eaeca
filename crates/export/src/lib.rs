//! Writes frames to files: pictures, sheets, animations and whole batches. It also knows where styles are saved.
//!
//! A [`Batch`] is checked, and then run on three threads: `reader` opens each input and hands on a
//! request for each frame, `run` paints it, and `writer` stores it. `blocking` is the one place in the
//! program that waits for the GPU.
//!
//! This crate serves the `painterly` program. For embedding, use `painterly-core`.

mod animation;
mod batch;
mod blocking;
mod config;
mod event;
mod flipbook;
mod footage;
mod gif;
mod names;
mod picture;
mod reader;
mod run;
mod sequence;
mod sheet;
mod shell;
mod step;
mod style_file;
mod unfinished;
mod video;
mod writer;

pub use animation::Animation;
pub use batch::{Batch, CheckedBatch, Input};
pub use blocking::{BlockingRenderer, open_gpu, wait};
pub use config::{ConfigFolder, find_look};
pub use event::Event;
pub use footage::{Footage, FootageReader};
pub use names::{Naming, expand_folders};
pub use painterly_frames::Format;
pub use picture::save_picture;
pub use sheet::Sheet;
pub use shell::shell_line;
pub use style_file::{save_look, save_text};
pub use unfinished::remove_unfinished_files;
