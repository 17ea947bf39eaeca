//! The forward renderer: sun shadows, depth and normals, ambient occlusion, then antialiased colour.
//!
//! `renderer` decides what has to be drawn again, and `passes` records it. They draw `gpu_scene` into
//! `targets`, with `pipelines` and the values in `uniforms`.

mod gpu_scene;
mod passes;
mod pipelines;
mod renderer;
mod resources;
mod targets;
mod uniforms;

pub use renderer::{Rendered, Renderer};
pub use resources::upload_pixels;
