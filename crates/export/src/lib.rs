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
mod check;
mod config;
mod event;
mod folders;
mod footage;
mod layers;
mod mark;
mod movie;
mod names;
mod output;
mod project_file;
mod reader;
mod run;
mod sequence;
mod shell;
mod step;
mod stop;
mod style_file;
mod timeline;
mod unfinished;
mod video;
mod writer;

pub use animation::{Animation, FrameNumber};
pub use batch::{Batch, Input};
pub use blocking::{BlockingRenderer, open_gpu, wait};
pub use check::CheckedBatch;
pub use config::{ConfigFolder, find_look};
pub use event::Event;
pub use folders::expand_folders;
pub use footage::{Footage, FootageReader};
pub use names::Naming;
pub use output::{Existing, check_sheet_output, save_marked_picture, save_picture};
pub use painterly_frames::Format;
pub use project_file::{check_project_output, save_project};
pub use sequence::files_named_by;
pub use shell::shell_line;
pub use stop::stop_all_work;
pub use style_file::{copy_into, save_look, save_text};
