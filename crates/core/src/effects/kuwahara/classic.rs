//! The original filter (Kuwahara et al. 1976). Its four squares are one separable box filter, read at four places.

use painterly_shaders::kuwahara as shaders;

use super::moments::{Moments, Span};
use crate::effects::shared::AXES;
use crate::effects::shared::neighborhood::{WholeRadius, blend_whole_radii};
use crate::{Error, GraphBuilder, Handle};

const FORMAT: wgpu::TextureFormat = wgpu::TextureFormat::Rgba16Float;
/// A channel's variance counts by its brightness.
const CHANNEL_WEIGHTS: [f32; 4] = [0.299, 0.587, 0.114, 1.0];
/// Below this radius, a pass of blocks costs more than it saves.
const LEAST_RADIUS_IN_BLOCKS: u32 = 12;

pub(super) fn filter(graph: &mut GraphBuilder, prefix: &str, source: Handle, radius: f32) -> Result<Handle, Error> {
    blend_whole_radii(graph, prefix, source, radius, |graph, whole| whole_radius(graph, source, whole))
}

fn whole_radius(graph: &mut GraphBuilder, source: Handle, whole: WholeRadius) -> Result<Handle, Error> {
    let WholeRadius { prefix, radius, share, .. } = whole;
    let pixels = Moments::of_single_pixels(graph, source);
    let rows = side(graph, &format!("{prefix}squares_x"), pixels, 0, radius)?;
    let squares = side(graph, &format!("{prefix}squares"), rows, 1, radius)?;
    whole
        .read_smaller(squares.bind(graph.pass(&format!("{prefix}color"))))
        .wgsl(shaders::CLASSIC)
        .param("radius", radius)
        .param("share", share)
        .reach(radius as f32)
        .add()
}

/// The moments of the `radius + 1` pixels that end at each pixel, along the axis with the index `along`.
fn side(graph: &mut GraphBuilder, part: &str, source: Moments, along: usize, radius: u32) -> Result<Moments, Error> {
    // Near the root of the radius, there are as many blocks to read as single pixels.
    let block: u32 = 1 << ((radius.max(16) * 3 / 2).ilog2() / 2);
    // Squares reach past the right and bottom borders. Rounding up spares a moving slider new textures.
    let margin = (radius + 1).next_multiple_of(block.max(16));
    let padded = |own: u32| if along == 0 { [own, 0] } else { [margin, own] };
    let first = -(margin as i32);
    let span =
        Span { first, last: first + block as i32 - 1, falloff: 0.0, stride: block, channel_weights: CHANNEL_WEIGHTS };
    let blocks = source.summed(graph, &format!("{part}_blocks"), FORMAT, |pass| {
        span.describe(pass, source, along).pad(padded(2 * margin / block))
    })?;

    // A side's first pixel is always read by itself, and the next block can start just after it, or a block later.
    let uses_blocks = radius >= LEAST_RADIUS_IN_BLOCKS;
    let count = if uses_blocks { (radius + 1).saturating_sub(block) / block } else { 0 };
    source.summed(graph, part, FORMAT, |pass| {
        pass.read_when("block_mean", Some(blocks.mean), uses_blocks)
            .read_when("block_spread", blocks.spread, uses_blocks)
            .wgsl(shaders::SIDE)
            .param("channel_weights", CHANNEL_WEIGHTS)
            .param("axis", AXES[along])
            .param("radius", radius)
            .param("block_shift", block.ilog2())
            .param("blocks", count)
            .param("blocks_before", margin / block)
            .pad(padded(margin))
            .reach(if along == 1 { radius as f32 } else { 0.0 })
            .reads_per_pixel((radius + 1 - count * block + count) as f32)
    })
}
