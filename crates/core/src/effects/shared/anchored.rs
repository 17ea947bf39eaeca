//! Noise that sticks to surfaces and keeps its size on screen (Bénard, Bousseau and Thollot 2009).

use painterly_shaders::common;

use super::film::{self, Pattern};
use super::halving;
use crate::{Content, Error, GraphBuilder, Handle, Stage};

/// The size of the slow noises' blotches, in pixels at the reference height.
const BLOTCH: f32 = 320.0;
/// In those blotches: how far apart two places of each of the four noises have little in common.
const FEATURES: [f32; 4] = [0.45, 0.45, 0.09, 0.09];

/// That of seed 0, which a style draws only once.
#[derive(Clone, Copy)]
struct UsualNoise(Handle);

/// The pass `noise`: two slow noises in red and green, and two quick ones in blue and alpha, all around ½.
pub fn noise(graph: &mut GraphBuilder, stage: &Stage) -> Result<Handle, Error> {
    let (size_px, seed) = (BLOTCH * graph.length_scale(), stage.number("seed"));
    if seed != 0.0 {
        return noise_of_size(graph, size_px, seed);
    }
    Ok(graph.shared_or(|graph| noise_of_size(graph, size_px, seed).map(UsualNoise))?.0)
}

/// The same with blotches of another size, which is not shared.
pub fn noise_of_size(graph: &mut GraphBuilder, size_px: f32, seed: f32) -> Result<Handle, Error> {
    let shrink = halving::shrink_for(graph, 4.0);
    let has_depth = graph.frame().has_depth;
    let is_carried = !has_depth && graph.motion().is_some();
    let pass = graph
        .pass(if is_carried { "still_noise" } else { "noise" })
        .surface()
        .wgsl(common::ANCHORED)
        .param("size", size_px)
        .param("seed", seed)
        .writes(Content::Data, wgpu::TextureFormat::Rgba16Float)
        .channels(&["slow_x", "slow_y", "quick_x", "quick_y"])
        .shrink([shrink; 2])
        .reach(4.0 * shrink as f32);
    let still = if has_depth { pass.add() } else { pass.cached().add() }?;
    let pattern = Pattern { still, feature_sizes: FEATURES.map(|part| part * size_px), is_grain: false };
    if is_carried { film::carry(graph, "noise", pattern) } else { Ok(still) }
}
