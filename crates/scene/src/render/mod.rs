//! The forward renderer: shadows, depth and normals, ambient occlusion, antialiased colour, then glass.
//!
//! `renderer` decides what has to be drawn again, and `passes` lists the draws for `recording`.
//! They draw `gpu_scene` into
//! `targets`, with `pipelines` and the values in `uniforms`. `batches` groups objects into few draws,
//! `culling` leaves out what is not in view, `shadows` aims the shadow maps, and `cutaway` takes away the walls of
//! a room that are in the way.

mod batches;
mod culling;
mod cutaway;
mod gpu_materials;
mod gpu_pose;
mod gpu_scene;
mod passes;
mod pipelines;
mod recording;
mod renderer;
mod resources;
mod shadows;
mod targets;
mod uniforms;
mod variant;

pub use pipelines::check_shaders;
pub use renderer::{Drawn, Rendered, Renderer};
pub use resources::upload_pixels;
