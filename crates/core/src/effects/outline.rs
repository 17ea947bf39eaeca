//! Ink lines. Breaks are found one pixel wide (in colour as by Canny 1986), spread by a blur, smoothed
//! along their own flow (Kang, Lee and Chui 2007) and cut at a level that the pen's pressure sets.

use encase::ShaderType;
use glam::Vec3;
use painterly_shaders::outline as shaders;
use wgpu::TextureFormat;

use super::kuwahara::flow::{self, TensorSettings};
use super::{MAX_RADIUS, SEED, anchored, check_length, gaussian, halving};
use crate::{Content, Effect, Error, GraphBuilder, Handle, Param, Stage};

pub(super) static EFFECT: Effect = Effect::new(
    "outline",
    "Ink lines along breaks in depth, normal and colour",
    &[
        Param::length("width", [0.5, 16.0], 3.0, "Width of the lines"),
        Param::color("ink", [0x22, 0x1c, 0x24], "Colour of the lines"),
        Param::number("opacity", [0.0, 1.0], 1.0, "How fully the ink covers"),
        Param::number("silhouettes", [0.0, 1.0], 1.0, "Lines where one thing stands before another; needs depth"),
        Param::number("creases", [0.0, 1.0], 0.6, "Lines where a surface folds; needs depth"),
        Param::number("colors", [0.0, 1.0], 0.5, "Lines where the colour changes"),
        Param::number("pressure", [0.0, 1.0], 0.5, "How much a line swells and thins"),
        Param::length("wobble", [0.0, 8.0], 1.2, "How far lines stray"),
        Param::number("hatching", [0.0, 1.0], 0.0, "Shades with parallel lines, up to this brightness"),
        SEED,
    ],
    build,
);

/// In pixels at the reference height: how slowly the hand wanders, and the finest change of colour that counts.
const WANDER: f32 = 320.0;
const COLOR_SIGMA: f32 = 1.8;

#[derive(ShaderType)]
struct InkParams {
    ink: Vec3,
    opacity: f32,
    width: f32,
    sigma: f32,
    pressure: f32,
    wobble: f32,
    hatching: f32,
    noise_shrink: f32,
    flow_shrink: f32,
}

fn build(graph: &mut GraphBuilder, stage: &Stage, source: Handle) -> Result<Handle, Error> {
    let [width, opacity, silhouettes, creases, colors, pressure, wobble, hatching] =
        ["width", "opacity", "silhouettes", "creases", "colors", "pressure", "wobble", "hatching"]
            .map(|name| stage.number(name));
    check_length(stage, "width", width, MAX_RADIUS, "lower it")?;
    let scale = graph.length_scale();
    // The steps that a palette has just made are no edges of the picture.
    let unflattened = graph.flattened.filter(|(flat, _)| *flat == source).map_or(source, |(_, smooth)| smooth);
    let reduced = halving::reduce(graph, "reduced", unflattened, 2.0)?;
    let color_shrink = graph.info(reduced).shrink()[0] as f32;
    let color_sigma = (COLOR_SIGMA * scale).max(0.8);
    // Halving has blurred it a little already.
    let remaining =
        ((color_sigma / color_shrink).powi(2) - if color_shrink > 1.0 { 0.25 } else { 0.0 }).max(0.1).sqrt();
    let softened = gaussian::blur(graph, "softened", reduced, remaining, 2.0)?;
    let settings = TensorSettings { side_weight: flow::SOBEL, sigma: 0.0, half_size: false };
    let gradient = flow::tensor(graph, "color_", softened, settings)?;

    let breaks = flow::with_orientation(graph.pass("breaks")).surface().wgsl(shaders::BREAKS).read("tensor", gradient);
    let breaks = breaks.params(&[color_shrink, color_sigma, scale, silhouettes, creases, colors]);
    let breaks = breaks.writes(Content::Scalar, TextureFormat::R8Unorm).reach(3.0 * color_shrink + 3.0);
    let breaks = breaks.reads_per_pixel(13.0).add()?;
    let sigma = (0.45 * width).max(0.7);
    let spread = gaussian::blur_to(graph, "spread", breaks, (sigma, 2.6), TextureFormat::R16Float)?;

    let lines = halving::reduce(graph, "lines", spread, 2.0)?;
    let settings =
        TensorSettings { sigma: 3.0 * scale / graph.info(lines).shrink()[0] as f32, half_size: true, ..settings };
    let tensor = flow::blurred_tensor(graph, "", lines, settings)?;
    let flow = flow::from_tensor(graph, "", tensor)?;
    let noise = anchored::noise(graph, stage, WANDER)?;

    let [noise_shrink, flow_shrink] = [noise, flow].map(|handle| graph.info(handle).shrink()[0] as f32);
    let ink = stage.color("ink").into();
    let params = InkParams { ink, opacity, width, sigma, pressure, wobble, hatching, noise_shrink, flow_shrink };
    let pass = flow::with_orientation(graph.pass("color")).surface().wgsl(shaders::HATCH).wgsl(shaders::INK);
    let pass = pass.read("source", source).read("spread", spread).read("flow", flow).read("noise", noise);
    pass.uniforms(&params).reach(3.0 * wobble + 4.0 * sigma + 2.0 * flow_shrink).reads_per_pixel(7.0).add()
}
