//! The four squares.

use encase::ShaderType;
use painterly_shaders::kuwahara as shaders;

use super::moments::{self, Window};
use crate::effects::window::{Whole, blend_whole_radii};
use crate::{Error, GraphBuilder, Handle};

#[derive(ShaderType)]
struct Params {
    radius: i32,
    share: f32,
}

pub(super) fn filter(graph: &mut GraphBuilder, prefix: &str, source: Handle, radius: f32) -> Result<Handle, Error> {
    blend_whole_radii(graph, prefix, source, radius, |graph, whole| whole_radius(graph, source, whole))
}

fn whole_radius(graph: &mut GraphBuilder, source: Handle, whole: Whole) -> Result<Handle, Error> {
    let Whole { prefix, radius, smaller, share } = whole;
    let format = wgpu::TextureFormat::Rgba16Float;
    let squares = moments::over(graph, &format!("{prefix}squares"), source, Window::square(radius), format)?;
    squares
        .bind(graph.pass(&format!("{prefix}color")))
        .wgsl(shaders::CLASSIC)
        .read("smaller", smaller)
        .uniforms(&Params { radius: radius as i32, share })
        .reach(radius as f32)
        .reads_per_pixel(4.0 * squares.reads_per_tap() + 1.0)
        .add()
}
