//! Reads OBJ scenes and pictures as people really have them, and renders scenes to the colour,
//! depth and normals that a painter needs. It knows nothing of `painterly-core`.
//!
//! This crate serves the `painterly` program. For embedding, `painterly-core` is the stable API.

mod camera;
mod error;
mod files;
mod lighting;
mod material;
mod memory;
mod mesh;
mod obj;
mod outline;
mod picture;
mod render;
mod scene;
mod source;
mod viewpoint;

pub use camera::{Matrices, Orbit, Region, Up};
pub use error::Error;
pub use files::text::read_text;
pub use lighting::{Background, Lighting};
pub use material::Material;
pub use memory::can_allocate;
pub use picture::{Depth, Picture};
pub use render::{Rendered, Renderer, upload_pixels};
pub use scene::{Bounds, Scene};
pub use source::{Progress, Source};
