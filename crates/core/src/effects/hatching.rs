//! Shades with patches of parallel lines, as a pencil or a pen does.
//!
//! Each patch is one of the strokes that `shared/strokes.rs` places, so it stays on its surface. It has a
//! tone of its own, and shows only where the picture is darker than that. Darker places thus get more
//! patches, and the last of them cross the others (as in the tonal art maps of Praun et al. 2001).

use painterly_shaders::hatching as shaders;
use wgpu::TextureFormat;

use super::paper::{self, Surface};
use super::shared::cells::{Hand, Layer};
use super::shared::fitting::Subject;
use super::shared::limits::{MAX_RADIUS, check_length};
use super::shared::strokes::Strokes;
use super::shared::study::Study;
use super::shared::{SEED, flow};
use crate::{Content, Dial, Effect, Error, GraphBuilder, Handle, Hints, Param, PassBuilder, Stage};

pub(super) static EFFECT: Effect = Effect::new(
    "hatching",
    "Shades with patches of parallel lines that stick to surfaces",
    &[
        Param::length("size", [8.0, 128.0], 30.0, "Width of a patch"),
        Param::number("length", [1.0, 8.0], 3.0, "Length of its lines, in widths of a patch"),
        Param::length("pitch", [2.0, 32.0], 6.0, "Distance between lines"),
        Param::number("weight", [0.1, 1.0], 0.35, "Width of a line, as a part of that distance"),
        Param::number("order", [0.0, 1.0], 0.6, "How far lines keep to one slant, whatever the forms"),
        Param::number("lightest", [0.0, 1.0], 0.9, "The lightest tone that gets lines"),
        Param::number("pressure", [0.0, 2.0], 0.7, "How dark a line is").neutral_at(0.0),
        Param::number("sketch", [0.0, 1.0], 0.0, "How readily contours are drawn, in short lines that overlap")
            .neutral_at(0.0),
        Param::number("tooth", [0.0, 1.0], 0.7, "How much lines skip over the grain of the sheet"),
        Param::color("ink", [0x2a, 0x28, 0x2e], "Colour of the lines"),
        Param::number("colored", [0.0, 1.0], 0.0, "How far lines take the picture's colours instead")
            .follows(Dial::Color, 1.0),
        Param::number("smudge", [0.0, 1.0], 0.3, "Tone that is rubbed into the sheet under the lines"),
        Param::number(
            "picture",
            [0.0, 1.0],
            0.0,
            "How much of the picture stays under the lines: at 0 they lie on a bare sheet",
        ),
        SEED,
    ],
    build,
)
.with_hints(|_| Hints { wants_light_ground: true, ..Hints::default() });

/// As in `brush`.
const CURVE: f32 = 0.35;
const DETAIL: f32 = 0.9;
/// Patches are this much wider than the distance between them, and stop only at strong edges, as each line ends itself.
const OVERLAP: f32 = 1.44;
const TOLERANCE: f32 = 4.0;
/// The length and the width of a line of a contour, against those of a line of shade.
const CONTOUR_LENGTH: f32 = 1.1;
const CONTOUR_WEIGHT: f32 = 1.3;

fn build(graph: &mut GraphBuilder, stage: &Stage, source: Handle) -> Result<Handle, Error> {
    let [size, length, seed, order] = ["size", "length", "seed", "order"].map(|name| stage.number(name));
    check_length(stage, "size", size, MAX_RADIUS, "lower it")?;
    // In a scene each plane has its own slant, which holds still as the picture's flow does not.
    let order = if graph.frame().has_depth { order.sqrt().sqrt() } else { order };
    let hand = Hand {
        size: size * OVERLAP,
        length: length / OVERLAP,
        spread: OVERLAP.recip(),
        tolerance: TOLERANCE,
        seed,
        detail: DETAIL,
        curve: CURVE,
        order,
        looseness: 0.0,
        boldness: 1.0,
        touches: 0.0,
        needs_every_anchor: true,
    };
    let subject = Subject::of(graph, source, hand)?;
    let strokes = Strokes::steady(graph, subject, hand, &[Layer { always: 2.0, ..Layer::at(0.0) }, Layer::at(1.0)])?;
    let lines = adding_up(&strokes, graph.pass("lines"))
        .wgsl(shaders::LINES)
        .read("color", subject.fine)
        .params_of(stage, &["pitch", "weight", "lightest"])
        .reads_per_pixel(20.0)
        .add()?;
    let contours = sketch(graph, stage, &strokes, source)?;
    let sheet = paper::shared_sheet(graph, Surface::ColdPress)?;
    subject
        .detail
        .bind(graph.pass("color"))
        .wgsl(shaders::RUB)
        .read("source", source)
        .read("lines", lines)
        .read("contours", contours)
        .read("sheet", sheet)
        .params_of(stage, &["ink", "colored", "pressure", "tooth", "smudge", "picture", "lightest"])
        .add()
}

/// Lines press the harder for each one that crosses them.
fn adding_up<'g>(strokes: &Strokes, pass: PassBuilder<'g>) -> PassBuilder<'g> {
    use wgpu::BlendFactor::One;
    let add = wgpu::BlendComponent { src_factor: One, dst_factor: One, operation: wgpu::BlendOperation::Add };
    let pass = strokes.draw(pass).surface().blend(wgpu::BlendState { color: add, alpha: add });
    pass.writes(Content::Scalar, TextureFormat::R16Float)
}

fn sketch(graph: &mut GraphBuilder, stage: &Stage, strokes: &Strokes, source: Handle) -> Result<Handle, Error> {
    let Study { picture, tensor, .. } = Study::shared_or_of(graph, source)?;
    let scale = graph.length_scale();
    flow::with_tensor_scale(adding_up(strokes, graph.pass("contours")))
        .wgsl(shaders::SKETCH)
        .read("tensor", tensor)
        .param("gradient_scale", scale / picture.shrink()[0] as f32)
        .param("half_length", CONTOUR_LENGTH * 0.5 * stage.number("size") * stage.number("length"))
        .param("half_width", CONTOUR_WEIGHT * 0.5 * stage.number("pitch") * stage.number("weight"))
        .params_of(stage, &["sketch"])
        .add()
}
