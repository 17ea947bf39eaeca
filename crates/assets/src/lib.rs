//! Turns bytes into a scene or a picture, as people really have them. It needs no GPU.
//!
//! [`Source::open`] tells the format by a file's content, and hands it to that format's folder. Every
//! format of scene ends in the one [`model`]. What is repaired or left out on the way becomes a warning.
//!
//! This crate serves the `painterly` program. For embedding, use `painterly-core`.

mod error;
mod files;
mod memory;
pub mod model;
mod obj;
mod picture;
mod source;

pub use error::Error;
pub use files::Progress;
pub use files::text::read_text;
pub use memory::can_allocate;
pub use model::{Bounds, Material, Scene, Up};
pub use picture::{Depth, Picture};
pub use source::Source;
