//! Thick paint under a raking light (after Hertzmann 2002). The relief is that of a `brush` earlier in
//! the style, or else noise smeared along the picture's flow.

use painterly_shaders::impasto as shaders;

use super::paper::{self, Surface};
use super::shared::flow::{self, TensorSettings};
use super::shared::{PAINT_HEIGHT, SEED, halving};
use crate::{Content, Effect, Error, GraphBuilder, Handle, Param, Stage, Unit};

pub(super) static EFFECT: Effect = Effect::new(
    "impasto",
    "Lights the relief of the paint: that of a brush before it, or else ridges along the picture's flow",
    &[
        Param::number("relief", [0.0, 3.0], 1.0, "Thickness of the paint").neutral_at(0.0),
        Param::number("gloss", [0.0, 1.0], 0.3, "Highlights on wet ridges"),
        Param::number("light", [0.0, 360.0], 125.0, "Where the light comes from: 0 is the right, and 90 the top")
            .measured_in(Unit::Degrees),
        Param::number("canvas", [0.0, 1.0], 0.5, "How much the sheet shows where the paint is thin"),
        SEED,
    ],
    build,
);

/// The width of a ridge made without a brush, in pixels at the reference height.
const RIDGE: f32 = 4.0;

fn build(graph: &mut GraphBuilder, stage: &Stage, source: Handle) -> Result<Handle, Error> {
    let height = graph.published(PAINT_HEIGHT).map_or_else(|| smear(graph, stage, source), Ok)?;
    let sheet = paper::shared_sheet(graph, Surface::Canvas)?;
    let (sin, cos) = stage.number("light").to_radians().sin_cos();
    let scale = graph.length_scale();
    let step = scale.round().max(1.0);
    graph
        .pass("color")
        .wgsl(shaders::LIGHT)
        .read("source", source)
        .read("height", height)
        .read("sheet", sheet)
        .param("toward_light", [cos, -sin])
        .param("step", step)
        .param("relief", stage.number("relief") * scale / step)
        .params_of(stage, &["gloss", "canvas"])
        .reach(step)
        .add()
}

fn smear(graph: &mut GraphBuilder, stage: &Stage, source: Handle) -> Result<Handle, Error> {
    let guide = halving::reduce(graph, "reduced", source, 4.0)?;
    let settings = TensorSettings { side_weight: flow::SOBEL, sigma: 3.0, half_size: true };
    let tensor = flow::blurred_tensor(graph, "", guide, settings)?;
    let (shrink, ridge) = (tensor.shrink()[0] as f32, RIDGE * graph.length_scale());
    let pass = flow::with_tensor_scale(graph.pass("height")).surface().wgsl(shaders::SMEAR);
    let pass = pass.read("tensor", tensor).param("ridge", ridge).params_of(stage, &["seed"]);
    pass.writes(Content::Scalar, wgpu::TextureFormat::R16Float).reach(2.0 * shrink + 6.0 * ridge).add()
}
