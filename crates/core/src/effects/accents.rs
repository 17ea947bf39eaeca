//! The last touches: thin dark things, and catch lights, drawn over the painting with a fine brush.
//!
//! They are found in the picture that `detail` studied, before any marks covered them. A place is part of a
//! line if it is darker, or lighter, than both its sides. As in Kang, Lee and Chui 2007, that measure is
//! taken across the flow and smoothed along it, so the lines come out unbroken, and swell and taper.

use painterly_shaders::accents as shaders;
use wgpu::TextureFormat;

use super::paper::{self, Surface};
use super::shared::limits::{MAX_RADIUS, check_length};
use super::shared::study::{DetailMap, Study};
use super::shared::{SEED, anchored, flow};
use crate::{Content, Dial, Effect, Error, GraphBuilder, Handle, Hints, Param, Stage};

pub(super) static EFFECT: Effect = Effect::new(
    "accents",
    "Draws thin dark things and catch lights over the painting, as they were at the style's `detail`",
    &[
        Param::length("width", [2.0, 32.0], 9.0, "The widest line that counts as thin"),
        Param::length("sweep", [0.0, 48.0], 12.0, "How far lines are smoothed along their length"),
        Param::number("darks", [0.0, 1.0], 0.5, "How readily dark lines are drawn").follows(Dial::Detail, 0.15),
        Param::number("lights", [0.0, 1.0], 0.4, "How readily light lines are drawn"),
        Param::number("contours", [0.0, 1.0], 0.0, "Also draws the dark side of edges"),
        Param::color("ink", [0x22, 0x1c, 0x24], "The colour that is mixed into dark lines"),
        Param::number("inkiness", [0.0, 1.0], 0.15, "0 draws in the picture's own colours, and 1 in the ink alone"),
        Param::number("pressure", [0.0, 1.0], 0.4, "How much a line swells and thins"),
        Param::number("tooth", [0.0, 1.0], 0.0, "How much the lines skip over the grain of the sheet"),
        Param::number("opacity", [0.0, 1.0], 0.9, "How fully the lines cover"),
        SEED,
    ],
    build,
)
.with_hints(|_| Hints { draws: true, ..Hints::default() });

fn build(graph: &mut GraphBuilder, stage: &Stage, source: Handle) -> Result<Handle, Error> {
    let (width, sweep) = (stage.number("width"), stage.number("sweep"));
    check_length(stage, "width", width, MAX_RADIUS, "lower it")?;
    check_length(stage, "sweep", sweep, MAX_RADIUS, "lower it")?;
    let Study { picture, tensor, .. } = Study::shared_or_of(graph, source)?;
    let [shrink, tensor_shrink] = [picture, tensor].map(|pass| pass.shrink()[0] as f32);
    let detail = DetailMap::of(graph)?;
    let ridges = flow::with_tensor_scale(detail.bind(graph.pass("ridges")))
        .wgsl(shaders::RIDGES)
        .read("picture", picture)
        .read("tensor", tensor)
        .param("width", width)
        .params_of(stage, &["contours"])
        .writes(Content::Ridges, TextureFormat::Rgba16Float)
        .shrink(picture.shrink())
        .reach(width + tensor_shrink)
        .add()?;
    let lines = flow::smooth_along(graph, "lines", [ridges, tensor], sweep)?;

    let noise = anchored::noise(graph, stage)?;
    let sheet = paper::shared_sheet(graph, Surface::ColdPress)?;
    let scale = graph.length_scale();
    detail
        .bind(graph.pass("color"))
        .wgsl(shaders::DRAW)
        .read("source", source)
        .read("lines", lines)
        .read("noise", noise)
        .read("sheet", sheet)
        .param("scale", scale)
        .params_of(stage, &["darks", "lights", "ink", "inkiness", "pressure", "tooth", "opacity"])
        .reach(2.0 * (shrink + scale))
        .add()
}
