//! The separable Gaussian that effects use on their inner passes.

use painterly_shaders::common;
use wgpu::TextureFormat;

use super::{AXES, halving};
use crate::{Content, Error, GraphBuilder, Handle};

/// The values of `STEPS` in the shader.
const UNROLLED_STEPS: &[u32] = &[2, 3, 6, 0];
/// Below this sigma, a neighbour weighs less than one 8-bit step.
const IDLE_SIGMA: f32 = 0.3;

/// Adds `PART_x` and `PART`, in half floats at the size of `source`. `sigma` is in its pixels, and the
/// weights end at `extent` sigmas.
pub fn blur(graph: &mut GraphBuilder, part: &str, source: Handle, sigma: f32, extent: f32) -> Result<Handle, Error> {
    let (content, shrink) = (source.content(), source.shrink());
    let format = if content == Content::Scalar { TextureFormat::R16Float } else { TextureFormat::Rgba16Float };
    let half_width = (extent * sigma).ceil();
    let steps = UNROLLED_STEPS.iter().copied().find(|steps| half_width <= *steps as f32).unwrap_or(0);
    let mut picture = source;
    for (axis, name) in AXES.into_iter().zip([&format!("{part}_x"), part]) {
        picture = graph
            .pass(name)
            .wgsl(common::GAUSSIAN)
            .shortcut("STEPS", steps, UNROLLED_STEPS)
            .read("source", picture)
            .param("axis", axis)
            .param("half_width", half_width)
            .param("falloff", -0.5 / (sigma * sigma).max(0.01))
            .writes(content, format)
            .shrink(shrink)
            .idle(sigma < IDLE_SIGMA)
            // A row and then a column reach no further than either does.
            .reach(if name == part { half_width * shrink[0] as f32 } else { 0.0 })
            .reads_per_pixel(2.0 * half_width.max(steps as f32) + 1.0)
            .add()?;
    }
    Ok(picture)
}

/// Blurs a smaller copy of `source`. The size of its texels and the sigma are in pixels at the reference height.
pub fn reduced(
    graph: &mut GraphBuilder,
    part: &str,
    source: Handle,
    [texel, sigma]: [f32; 2],
) -> Result<Handle, Error> {
    let reduced = halving::reduce(graph, &format!("{part}_reduced"), source, texel)?;
    blur(graph, part, reduced, sigma * graph.length_scale() / reduced.shrink()[0] as f32, 2.0)
}
