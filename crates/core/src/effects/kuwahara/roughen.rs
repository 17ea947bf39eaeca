//! Gives a smooth picture a little texture, which the filter then turns into dabs.

use painterly_shaders::kuwahara as shaders;
use wgpu::TextureFormat;

use crate::effects::shared::{anchored, halving};
use crate::{Content, Error, GraphBuilder, Handle};

/// In radii of the filter: the blotches of the noise, whose quick part has streaks of a tenth of that, and their length.
const BLOTCH: f32 = 8.0;
const STREAK_LENGTH: f32 = 1.6;
/// In radii: how far the picture is warped at the most `noise`.
const WARP: f32 = 0.3;

pub(super) fn roughen(graph: &mut GraphBuilder, source: Handle, radius: f32, amount: f32) -> Result<Handle, Error> {
    let noise = anchored::noise_of_size(graph, BLOTCH * radius.max(1.0), 0.0)?;
    let (shrink, reach) = (noise.shrink(), 0.5 * STREAK_LENGTH * radius);
    let guide = halving::reduce(graph, "smooth", source, 4.0)?;
    let streaks = graph.pass("streaks").wgsl(shaders::STREAKS).read("noise", noise).read("guide", guide);
    let streaks = streaks.param("reach", reach).writes(Content::Data, TextureFormat::Rgba16Float).shrink(shrink);
    let streaks = streaks.channels(&["warp_x", "warp_y", "value", "warmth"]).reach(reach + shrink[0] as f32).add()?;
    let pass = graph.pass("roughened").wgsl(shaders::ROUGHEN).read("source", source).read("streaks", streaks);
    pass.param("amount", amount).param("warp", WARP * radius).reach(WARP * radius + shrink[0] as f32).add()
}
