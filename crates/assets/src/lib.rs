//! Turns bytes into a scene or a picture, as people really have them. It needs no GPU.
//!
//! [`Source::open`] tells the format by a file's content, and hands it to that format's folder. Every
//! format of scene ends in the one `model`, and the `survey` then finds out how best to show it.
//! What is repaired or left out on the way becomes a warning.
//!
//! This crate serves the `painterly` program. For embedding, use `painterly-core`.

mod error;
mod files;
mod formats;
mod gltf;
mod grant;
pub mod listing;
mod memory;
pub mod model;
mod obj;
mod picture;
mod ply;
mod polygons;
mod scene;
mod source;
mod stl;
pub mod survey;
mod texture_reader;
mod video;

pub use error::Error;
pub use files::Progress;
pub use files::access::{Access, Fence};
#[cfg(target_family = "wasm")]
pub use files::page_disk;
pub use files::small_text::read_text;
pub use grant::Grant;
pub use memory::can_allocate;
pub use model::{Bounds, Material, Up};
pub use picture::{AnimatedPicture, Depth, Geometry, Header, Outline, Passes, Picture, VideoCurve};
pub use scene::Scene;
pub use scene::composition::{Member, Pick};
pub use source::Source;
pub use video::is_video;
