//! Thick paint under a raking light (after Hertzmann 2002).

use painterly_shaders::{common, impasto as shaders};

use super::kuwahara::flow::{self, TensorSettings};
use super::{SEED, halving, paper};
use crate::{Content, Effect, Error, GraphBuilder, Handle, Param, Stage, Unit};

pub(super) static EFFECT: Effect = Effect::new(
    "impasto",
    "Lights the relief of the paint: that of a brush before it, or else ridges along the picture's flow",
    &[
        Param::number("relief", [0.0, 3.0], 1.0, "Thickness of the paint"),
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
    let height = graph.paint_height.map_or_else(|| smear(graph, stage, source), Ok)?;
    let sheet = paper::shared_sheet(graph, "canvas")?;
    let (sin, cos) = stage.number("light").to_radians().sin_cos();
    let scale = graph.length_scale();
    let step = scale.round().max(1.0);
    let [relief, gloss, canvas] = ["relief", "gloss", "canvas"].map(|name| stage.number(name));
    let pass =
        graph.pass("color").wgsl(shaders::LIGHT).read("source", source).read("height", height).read("sheet", sheet);
    pass.params(&[cos, -sin, step, relief * scale / step, gloss, canvas]).reach(step).reads_per_pixel(7.0).add()
}

fn smear(graph: &mut GraphBuilder, stage: &Stage, source: Handle) -> Result<Handle, Error> {
    let guide = halving::reduce(graph, "reduced", source, 4.0)?;
    let settings = TensorSettings { side_weight: flow::SOBEL, sigma: 3.0, half_size: true };
    let tensor = flow::blurred_tensor(graph, "", guide, settings)?;
    let (shrink, ridge) = (graph.info(tensor).shrink()[0] as f32, RIDGE * graph.length_scale());
    let pass = flow::with_orientation(graph.pass("height")).surface().wgsl(common::NOISE).wgsl(shaders::SMEAR);
    let pass = pass.read("tensor", tensor).params(&[shrink, ridge, stage.number("seed")]);
    pass.writes(Content::Scalar, wgpu::TextureFormat::R16Float)
        .reach(2.0 * shrink + 6.0 * ridge)
        .reads_per_pixel(12.0)
        .add()
}
