//! Runs a graph: owns the GPU objects, and records passes into the host's encoder.
//!
//! [`Painter`] is the public face. It has `checks` look at the host's textures, and `record` do the
//! work, with `pipelines` shared between views, and `textures` and `uniforms` for each view.

mod checks;
mod compilation;
mod frame_uniforms;
mod host_views;
mod painter;
mod param_layout;
mod pipelines;
mod recent;
mod record;
mod slices;
mod textures;
mod uniforms;
mod viewport_copies;

pub use compilation::Compilation;
pub use painter::Painter;
