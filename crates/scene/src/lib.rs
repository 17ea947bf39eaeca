//! Draws a scene into the colour, depth and normals that a painter needs. It knows nothing of `painterly-core`.
//!
//! A [`SceneView`] holds the camera, the light and the clip, and the [`Renderer`] is a forward rasteriser.
//! This crate serves the `painterly` program. For embedding, use `painterly-core`.

mod backdrop;
mod camera;
mod file_camera;
mod light;
mod region;
mod render;
mod view;

pub use backdrop::{Backdrop, BackdropPicture, Set};
pub use camera::{Matrices, Orbit};
pub use light::{Background, Environment, Light, Lighting};
pub use region::Region;
pub use render::{Drawn, Rendered, Renderer, check_shaders, upload_pixels};
pub use view::{Omitted, SceneView};
