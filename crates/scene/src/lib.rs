//! Draws a scene into the colour, depth and normals that a painter needs. It knows nothing of `painterly-core`.
//!
//! An [`Orbit`] is the camera, [`Lighting`] the light and the surroundings, and the [`Renderer`] a
//! forward rasteriser. This crate serves the `painterly` program. For embedding, use `painterly-core`.

mod camera;
mod lighting;
mod region;
mod released;
mod render;

pub use camera::{Matrices, Orbit};
pub use lighting::{Background, Lighting};
pub use region::Region;
pub use released::*;
pub use render::{Rendered, Renderer, upload_pixels};
