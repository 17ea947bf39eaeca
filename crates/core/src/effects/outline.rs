//! Ink lines, which `shared/contours.rs` finds. They are drawn in strokes, or else traced: spread by a blur, smoothed
//! along their own flow (Kang, Lee and Chui 2007) and cut at a level that the pen's pressure sets.

use painterly_shaders::outline as shaders;

use super::paper::{self, Surface};
use super::shared::contours::{self, Kinds, Pen};
use super::shared::flow::{self, TensorSettings};
use super::shared::limits::{MAX_RADIUS, check_length};
use super::shared::study::DetailMap;
use super::shared::{OFF_OR_ON, SEED, anchored, gaussian, halving};
use crate::{Effect, Error, GraphBuilder, Handle, Hints, Param, Stage};

pub(super) static EFFECT: Effect = Effect::new(
    "outline",
    "Ink lines along breaks in depth, normal and colour",
    &[
        Param::length("width", [0.5, 16.0], 3.0, "Width of the lines").neutral_at(0.0),
        Param::color("ink", [0x22, 0x1c, 0x24], "Colour of the lines"),
        Param::number("opacity", [0.0, 1.0], 1.0, "How fully the ink covers"),
        Param::switch("rim", false, "Draws only the outer rim of a model or a cut-out"),
        Param::number("silhouettes", [0.0, 1.0], 1.0, "Lines where one thing stands before another; needs depth")
            .when(has_inner_lines),
        Param::number("creases", [0.0, 1.0], 0.6, "Lines where a surface folds; needs depth").when(has_inner_lines),
        Param::number("colors", [0.0, 1.0], 0.5, "Lines where the colour changes").when(has_inner_lines),
        Param::number("pressure", [0.0, 1.0], 0.5, "How much a line swells and thins"),
        Param::length("wobble", [0.0, 8.0], 1.2, "How far lines stray").neutral_at(0.0),
        Param::length(
            "sweep",
            [0.0, 48.0],
            0.0,
            "Draws lines in swings of the pen, which reach four times this far each way; 0 traces them",
        ),
        Param::number(
            "tooth",
            [0.0, 1.0],
            0.0,
            "How much the lines skip over the grain of the sheet, and search as a pencil's do",
        ),
        Param::number("hatching", [0.0, 1.0], 0.0, "Shades with parallel lines, up to this brightness"),
        SEED,
    ],
    build,
)
.with_hints(|_| Hints { draws: true, ..Hints::default() });

/// From this `sweep` on, in pixels at the reference height, no line is traced.
const FULL_SWEEP: f32 = 4.0;
/// The most that a stroke reaches from its middle, in sweeps.
const SWING: f32 = 4.0;

fn has_inner_lines(stage: &Stage) -> bool {
    !stage.switch("rim")
}

fn build(graph: &mut GraphBuilder, stage: &Stage, source: Handle) -> Result<Handle, Error> {
    let [width, sweep, wobble, pressure, seed] =
        ["width", "sweep", "wobble", "pressure", "seed"].map(|name| stage.number(name));
    check_length(stage, "width", width, MAX_RADIUS, "lower it")?;
    check_length(stage, "sweep", sweep, MAX_RADIUS / SWING, "lower it")?;
    let [silhouettes, creases, colors] = ["silhouettes", "creases", "colors"].map(|name| stage.number(name));
    let breaks = contours::breaks(graph, source, Kinds { silhouettes, creases, colors, is_rim: stage.switch("rim") })?;

    let scale = graph.length_scale();
    let sweeping = (sweep / (FULL_SWEEP * scale)).min(1.0);
    // Only a dry point can feel for a line, since ink has no faint ones.
    let (half_length, searching) = (SWING * sweep.max(FULL_SWEEP * scale), stage.number("tooth"));
    let pen = Pen { width, half_length, wobble, pressure, searching, seed };
    let drawn = contours::draw(graph, source, breaks, pen)?;

    let sigma = (0.45 * width).max(0.7);
    let spread = gaussian::blur(graph, "spread", breaks, sigma, 2.6)?;
    let lines = halving::reduce(graph, "lines", spread, 2.0)?;
    let flow_sigma = 3.0 * scale / lines.shrink()[0] as f32;
    let settings = TensorSettings { side_weight: flow::SOBEL, sigma: flow_sigma, half_size: true };
    let tensor = flow::blurred_tensor(graph, "", lines, settings)?;
    let flow = flow::from_tensor(graph, "", tensor)?;

    let (detail, noise) = (DetailMap::of(graph)?, anchored::noise(graph, stage)?);
    let sheet = paper::shared_sheet(graph, Surface::ColdPress)?;
    flow::with_tensor_scale(detail.bind(graph.pass("color")))
        .surface()
        .wgsl(shaders::INK)
        .shortcut("IS_HATCHED", u32::from(stage.number("hatching") > 0.0), OFF_OR_ON)
        .read("source", source)
        .read_when("drawn", Some(drawn), sweeping > 0.0)
        .read_when("spread", Some(spread), sweeping < 1.0)
        .read_when("flow", Some(flow), sweeping < 1.0)
        .read("noise", noise)
        .read("sheet", sheet)
        .param("sweeping", sweeping)
        .param("sigma", sigma)
        .params_of(stage, &["ink", "opacity", "width", "pressure", "wobble", "tooth", "hatching"])
        .reach(3.0 * wobble + 4.0 * sigma + 2.0 * flow.shrink()[0] as f32)
        .add()
}
