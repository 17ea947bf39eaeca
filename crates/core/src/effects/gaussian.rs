//! The separable Gaussian that effects use on their inner passes.

use encase::ShaderType;
use glam::IVec2;
use painterly_shaders::common;

use super::AXES;
use crate::{Error, GraphBuilder, Handle};

#[derive(ShaderType)]
struct Params {
    axis: IVec2,
    half_width: i32,
    falloff: f32,
}

/// Adds `PART_x` and `PART`, with the size and format of `source`. `sigma` is in its pixels, and the
/// window ends at `extent` sigmas.
pub(super) fn blur(
    graph: &mut GraphBuilder,
    part: &str,
    source: Handle,
    sigma: f32,
    extent: f32,
) -> Result<Handle, Error> {
    let format = graph.info(source).format();
    // The host's own picture may have a format that cannot be drawn to.
    let format = if graph.info(source).draw().is_some() { format } else { wgpu::TextureFormat::Rgba16Float };
    blur_to(graph, part, source, (sigma, extent), format)
}

pub(super) fn blur_to(
    graph: &mut GraphBuilder,
    part: &str,
    source: Handle,
    (sigma, extent): (f32, f32),
    format: wgpu::TextureFormat,
) -> Result<Handle, Error> {
    let (content, shrink) = (graph.info(source).content(), graph.info(source).shrink());
    let half_width = (extent * sigma).ceil();
    let falloff = -0.5 / (sigma * sigma).max(0.01);
    let mut picture = source;
    for (axis, name) in AXES.into_iter().zip([&format!("{part}_x"), part]) {
        picture = graph
            .pass(name)
            .wgsl(common::BLUR_ALONG)
            .wgsl(common::GAUSSIAN)
            .read("source", picture)
            .uniforms(&Params { axis, half_width: half_width as i32, falloff })
            .writes(content, format)
            .shrink(shrink)
            // A row and then a column reach no further than the window.
            .reach(if axis == IVec2::Y { half_width * shrink[0] as f32 } else { 0.0 })
            .reads_per_pixel(2.0 * half_width + 1.0)
            .add()?;
    }
    Ok(picture)
}
