//! Noise that sticks to surfaces and keeps its size on screen (Bénard, Bousseau and Thollot 2009).

use painterly_shaders::common;

use super::{film, halving};
use crate::{Content, Error, GraphBuilder, Handle, Stage};

/// The size of the slow noises' blotches, in pixels at the reference height.
const BLOTCH: f32 = 320.0;
/// The name under which the noise of seed 0 is published, so that a style draws it only once.
const USUAL_NOISE: &str = "anchored_noise";

/// The pass `noise`: two slow noises in red and green, and two quick ones in blue and alpha, all around ½.
pub fn noise(graph: &mut GraphBuilder, stage: &Stage) -> Result<Handle, Error> {
    if stage.number("seed") != 0.0 {
        return draw(graph, stage);
    }
    let noise = graph.published(USUAL_NOISE).map_or_else(|| draw(graph, stage), Ok)?;
    graph.publish(USUAL_NOISE, noise);
    Ok(noise)
}

fn draw(graph: &mut GraphBuilder, stage: &Stage) -> Result<Handle, Error> {
    let shrink = halving::shrink_for(graph, 4.0);
    let has_depth = graph.frame().has_depth;
    let size_px = BLOTCH * graph.length_scale();
    let origins = if has_depth { None } else { film::origins(graph)? };
    let pass = graph
        .pass(if origins.is_some() { "still_noise" } else { "noise" })
        .surface()
        .wgsl(common::ANCHORED)
        .param("size", size_px)
        .param("shrink", shrink)
        .params_of(stage, &["seed"])
        .writes(Content::Data, wgpu::TextureFormat::Rgba16Float)
        .shrink([shrink; 2])
        .reach(4.0 * shrink as f32);
    let still = if has_depth { pass.reads_per_pixel(7.0).add() } else { pass.cached().add() }?;
    let Some(origins) = origins else { return Ok(still) };
    film::with_generations(graph.pass("noise"))
        .wgsl(painterly_shaders::film::NOISE)
        .read("still", still)
        .read("origins", origins)
        .param("size", size_px)
        .param("shrink", shrink)
        .param("origins_shrink", origins.shrink()[0])
        .writes(Content::Data, still.format())
        .shrink(still.shrink())
        .reads_per_pixel(3.0)
        .add()
}
