//! A source, a camera and a style give a frame: for the window, and for files.
//!
//! It uses only the public API of `painterly-core`. This crate serves the `painterly` program, and
//! is no API of its own: to embed the painter, use `painterly-core`.

mod easel;
mod error;
mod export;
mod gpu;
mod look;
mod shot;
mod stopwatch;
mod window;

pub use easel::{Easel, Mask};
pub use error::Error;
pub use export::{Animation, Batch, CheckedBatch, Event, Format, Sheet, remove_unfinished_files, save_picture};
pub use gpu::Gpu;
pub use look::Look;
pub use shot::{Shot, ShotOptions, Staging, parse_background};
pub use stopwatch::Stopwatch;
pub use window::{Launch, open_window};
