//! Multi-scale filtering (Kyprianidis 2011): filter from coarse to fine, and let each level take the
//! coarser result where that was calm.

use painterly_shaders::kuwahara as shaders;

use super::modes::{is_anisotropic, is_exact};
use super::sectors;
use crate::effects::shared::flow::{self, TensorSettings};
use crate::effects::shared::halving;
use crate::{Content, Error, GraphBuilder, Handle, Stage};

/// Level `k` keeps `clamp(DETAIL_GAIN · DETAIL_GROWTH^k · S − DETAIL_BIAS, 0, 1)` of its own picture,
/// where `S` sums the coarser level's eight spreads.
const DETAIL_GAIN: f32 = 0.5;
const DETAIL_GROWTH: f32 = 1.25;
const DETAIL_BIAS: f32 = 0.1;

/// What the sector filter needs at one level.
pub(super) struct Level {
    pub picture: Handle,
    pub flow: Option<Handle>,
    tensor: Option<Handle>,
}

/// What a level hands to the next finer one.
struct Coarser {
    result: Handle,
    spread: Handle,
    tensor: Option<Handle>,
}

pub(super) fn finest_level(graph: &mut GraphBuilder, stage: &Stage, source: Handle) -> Result<Level, Error> {
    let mut pictures = vec![source];
    for k in 1..stage.number("levels") as usize {
        pictures.push(halving::halve(graph, &format!("level{k}_halved"), pictures[k - 1])?);
    }
    let mut coarser = None;
    for k in (1..pictures.len()).rev() {
        let prefix = format!("level{k}_");
        let Level { picture, flow, tensor } = level(graph, stage, &prefix, (k, pictures[k]), coarser)?;
        let (result, spread) = sectors::filter_with_spread(graph, stage, &prefix, picture, flow)?;
        coarser = Some(Coarser { result, spread, tensor });
    }
    level(graph, stage, "", (0, source), coarser)
}

fn level(
    graph: &mut GraphBuilder,
    stage: &Stage,
    prefix: &str,
    (k, mut picture): (usize, Handle),
    coarser: Option<Coarser>,
) -> Result<Level, Error> {
    if let Some(coarser) = &coarser {
        // Coarser levels lose their hold as the radius goes to 0, which must pass the picture through.
        let fade = (1.0 - stage.number("radius")).max(0.0) * (1.0 + DETAIL_BIAS);
        picture = graph
            .pass(&format!("{prefix}merged"))
            .wgsl(shaders::MERGE_COLOR)
            .read("source", picture)
            .read("coarser", coarser.result)
            .read("spread", coarser.spread)
            .param("gain", DETAIL_GAIN * DETAIL_GROWTH.powi(k as i32))
            .param("bias", DETAIL_BIAS - fade)
            .shrink(picture.shrink())
            .reach(4.0 * picture.shrink()[0] as f32)
            .add()?;
    }
    if !is_anisotropic(stage) {
        return Ok(Level { picture, flow: None, tensor: None });
    }
    let settings = TensorSettings {
        side_weight: if stage.text("derivative") == "sobel" { flow::SOBEL } else { flow::ISOTROPIC },
        sigma: stage.number("tensor_sigma"),
        half_size: !is_exact(stage),
    };
    let mut tensor = flow::blurred_tensor(graph, prefix, picture, settings)?;
    if let Some(coarser_tensor) = coarser.and_then(|coarser| coarser.tensor) {
        let (shrink, format) = (tensor.shrink(), tensor.format());
        tensor = flow::with_tensor_scale(graph.pass(&format!("{prefix}tensor_merged")))
            .wgsl(shaders::MERGE_TENSOR)
            .read("tensor", tensor)
            .read("coarser", coarser_tensor)
            .writes(Content::Tensor, format)
            .shrink(shrink)
            .reach(4.0 * shrink[0] as f32)
            .add()?;
    }
    Ok(Level { picture, flow: Some(flow::from_tensor(graph, prefix, tensor)?), tensor: Some(tensor) })
}
