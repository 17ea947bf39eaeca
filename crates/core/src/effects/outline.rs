//! Ink lines. Breaks are found one pixel wide (in colour as by Canny 1986), spread by a blur, smoothed
//! along their own flow (Kang, Lee and Chui 2007) and cut at a level that the pen's pressure sets.

use painterly_shaders::outline as shaders;
use wgpu::TextureFormat;

use super::shared::flow::{self, TensorSettings};
use super::shared::limits::{MAX_RADIUS, check_length};
use super::shared::study::DetailMap;
use super::shared::{OFF_OR_ON, SEED, anchored, gaussian, halving, unmarked};
use crate::{Content, Effect, Error, GraphBuilder, Handle, Param, Stage};

pub(super) static EFFECT: Effect = Effect::new(
    "outline",
    "Ink lines along breaks in depth, normal and colour",
    &[
        Param::length("width", [0.5, 16.0], 3.0, "Width of the lines").neutral_at(0.0),
        Param::color("ink", [0x22, 0x1c, 0x24], "Colour of the lines"),
        Param::number("opacity", [0.0, 1.0], 1.0, "How fully the ink covers"),
        Param::number("silhouettes", [0.0, 1.0], 1.0, "Lines where one thing stands before another; needs depth"),
        Param::number("creases", [0.0, 1.0], 0.6, "Lines where a surface folds; needs depth"),
        Param::number("colors", [0.0, 1.0], 0.5, "Lines where the colour changes"),
        Param::number("pressure", [0.0, 1.0], 0.5, "How much a line swells and thins"),
        Param::length("wobble", [0.0, 8.0], 1.2, "How far lines stray").neutral_at(0.0),
        Param::length(
            "sweep",
            [0.0, 48.0],
            0.0,
            "Smooths lines along this length, which drops short ones and tapers the rest",
        ),
        Param::number("hatching", [0.0, 1.0], 0.0, "Shades with parallel lines, up to this brightness"),
        SEED,
    ],
    build,
);

/// In pixels at the reference height: the finest change of colour that counts.
const COLOR_SIGMA: f32 = 1.8;
/// From this `sweep` on, only the swept lines are drawn. They are a little softer, having half the resolution.
const FULL_SWEEP: f32 = 4.0;

fn build(graph: &mut GraphBuilder, stage: &Stage, source: Handle) -> Result<Handle, Error> {
    let width = stage.number("width");
    check_length(stage, "width", width, MAX_RADIUS, "lower it")?;
    check_length(stage, "sweep", stage.number("sweep"), MAX_RADIUS, "lower it")?;
    let scale = graph.length_scale();
    let unflattened = unmarked::for_edges(graph, source);
    let reduced = halving::reduce(graph, "reduced", unflattened, 2.0)?;
    let color_shrink = reduced.shrink()[0] as f32;
    let color_sigma = (COLOR_SIGMA * scale).max(0.8);
    // Halving has blurred it a little already.
    let remaining =
        ((color_sigma / color_shrink).powi(2) - if color_shrink > 1.0 { 0.25 } else { 0.0 }).max(0.1).sqrt();
    let softened = gaussian::blur(graph, "softened", reduced, remaining, 2.0)?;
    let settings = TensorSettings { side_weight: flow::SOBEL, sigma: 0.0, half_size: false };
    let gradient = flow::tensor(graph, "color_", softened, settings)?;

    let breaks = flow::with_tensor_scale(graph.pass("breaks"))
        .surface()
        .wgsl(shaders::BREAKS)
        .read_when("tensor", Some(gradient), stage.number("colors") > 0.0)
        .param("sigma", color_sigma)
        .param("scale", scale)
        .params_of(stage, &["silhouettes", "creases", "colors"])
        .writes(Content::Scalar, TextureFormat::R8Unorm)
        .reach(3.0 * color_shrink + 3.0)
        .add()?;
    let sigma = (0.45 * width).max(0.7);
    let spread = gaussian::blur(graph, "spread", breaks, sigma, 2.6)?;

    let lines = halving::reduce(graph, "lines", spread, 2.0)?;
    let settings = TensorSettings { sigma: 3.0 * scale / lines.shrink()[0] as f32, half_size: true, ..settings };
    let tensor = flow::blurred_tensor(graph, "", lines, settings)?;
    let flow = flow::from_tensor(graph, "", tensor)?;
    let swept = flow::smooth_along(graph, "swept", [lines, tensor], stage.number("sweep"))?;
    let sweeping = (stage.number("sweep") / (FULL_SWEEP * scale)).min(1.0);
    let detail = DetailMap::of(graph)?;
    let noise = anchored::noise(graph, stage)?;

    flow::with_tensor_scale(detail.bind(graph.pass("color")))
        .surface()
        .wgsl(shaders::INK)
        .shortcut("IS_HATCHED", u32::from(stage.number("hatching") > 0.0), OFF_OR_ON)
        .shortcut("IS_PARTLY_SWEPT", u32::from(sweeping < 1.0), OFF_OR_ON)
        .read("source", source)
        .read("spread", spread)
        .read("flow", flow)
        .read("swept", swept)
        .param("sweeping", sweeping)
        .read("noise", noise)
        .param("sigma", sigma)
        .params_of(stage, &["ink", "opacity", "width", "pressure", "wobble", "hatching"])
        .reach(3.0 * stage.number("wobble") + 4.0 * sigma + 2.0 * flow.shrink()[0] as f32)
        .add()
}
