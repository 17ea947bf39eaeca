//! The original filter (Kuwahara et al. 1976). Its four squares are one separable box filter, read at four places.

use painterly_shaders::kuwahara as shaders;

use super::moments::{self, Span};
use crate::effects::shared::neighborhood::{WholeRadius, blend_whole_radii};
use crate::{Error, GraphBuilder, Handle};

pub(super) fn filter(graph: &mut GraphBuilder, prefix: &str, source: Handle, radius: f32) -> Result<Handle, Error> {
    blend_whole_radii(graph, prefix, source, radius, |graph, whole| whole_radius(graph, source, whole))
}

fn whole_radius(graph: &mut GraphBuilder, source: Handle, whole: WholeRadius) -> Result<Handle, Error> {
    let WholeRadius { prefix, radius, smaller, share } = whole;
    let format = wgpu::TextureFormat::Rgba16Float;
    let squares = moments::over(graph, &format!("{prefix}squares"), source, Span::square(radius), format)?;
    squares
        .bind(graph.pass(&format!("{prefix}color")))
        .wgsl(shaders::CLASSIC)
        .read("smaller", smaller)
        .param("radius", radius)
        .param("share", share)
        .reach(radius as f32)
        .reads_per_pixel(4.0 * squares.reads_per_tap() + 1.0)
        .add()
}
