//! The four squares.

use encase::ShaderType;
use painterly_shaders::kuwahara as shaders;

use super::moments::{self, Window};
use crate::{Error, GraphBuilder, Handle};

#[derive(ShaderType)]
struct Params {
    radius: i32,
    share: f32,
}

/// A fractional radius blends the whole ones beside it.
pub(super) fn filter(graph: &mut GraphBuilder, prefix: &str, source: Handle, radius: f32) -> Result<Handle, Error> {
    let smaller = whole_radius(graph, &format!("{prefix}smaller_"), source, radius.floor() as u32, (source, 1.0))?;
    graph.keep_ready(smaller);
    let blend = if radius.fract() > 0.0 { (smaller, radius.fract()) } else { (source, 1.0) };
    whole_radius(graph, prefix, source, radius.ceil() as u32, blend)
}

fn whole_radius(
    graph: &mut GraphBuilder,
    prefix: &str,
    source: Handle,
    radius: u32,
    (smaller, share): (Handle, f32),
) -> Result<Handle, Error> {
    let format = wgpu::TextureFormat::Rgba16Float;
    let squares = moments::over(graph, &format!("{prefix}squares"), source, Window::square(radius), format)?;
    squares
        .bind(graph.pass(&format!("{prefix}color")))
        .wgsl(shaders::CLASSIC)
        .read("smaller", smaller)
        .uniforms(&Params { radius: radius as i32, share })
        .reads_per_pixel(4.0 * squares.reads_per_tap() + 1.0)
        .add()
}
