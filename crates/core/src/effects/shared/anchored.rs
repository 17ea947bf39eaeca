//! Noise that sticks to surfaces and keeps its size on screen (Bénard, Bousseau and Thollot 2009).

use painterly_shaders::common;

use super::halving;
use crate::{Content, Error, GraphBuilder, Handle, Stage};

/// The pass `noise`: two slow noises in red and green, and two quick ones in blue and alpha, all around ½.
/// The slow ones have blotches of about `size` pixels at the reference height.
pub fn noise(graph: &mut GraphBuilder, stage: &Stage, size: f32) -> Result<Handle, Error> {
    let shrink = halving::shrink_for(graph, 4.0);
    let has_depth = graph.frame().has_depth;
    let size_px = size * graph.length_scale();
    let pass = graph
        .pass("noise")
        .surface()
        .wgsl(common::ANCHORED)
        .param("size", size_px)
        .param("shrink", shrink)
        .params_of(stage, &["seed"])
        .writes(Content::Data, wgpu::TextureFormat::Rgba16Float)
        .shrink([shrink; 2])
        .reach(4.0 * shrink as f32);
    if has_depth { pass.reads_per_pixel(7.0).add() } else { pass.cached().add() }
}
