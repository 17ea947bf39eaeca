//! Shades with patches of parallel lines, as a pencil or a pen does.
//!
//! Each patch is one of the strokes that `shared/strokes.rs` places, so it stays on its surface. It has a
//! tone of its own, and shows only where the shade is deeper than that. Darker places thus get more
//! patches, and the last of them cross the others (as in the tonal art maps of Praun et al. 2001).

use painterly_shaders::hatching as shaders;

use super::paper::{self, Surface};
use super::shared::cells::{Hand, Layer};
use super::shared::contours::{self, Kinds, Pen};
use super::shared::fitting::Subject;
use super::shared::limits::{MAX_RADIUS, check_length};
use super::shared::strokes::Strokes;
use super::shared::study::DetailMap;
use super::shared::values::Values;
use super::shared::{SEED, anchored, gaussian, unmarked};
use super::swatches;
use crate::{Content, Dial, Effect, Error, GraphBuilder, Handle, Hints, Param, Stage};

pub(super) static EFFECT: Effect = Effect::new(
    "hatching",
    "Shades with patches of parallel lines that stick to surfaces",
    &[
        Param::length("size", [8.0, 128.0], 30.0, "Width of a patch"),
        Param::number("length", [1.0, 8.0], 3.0, "Length of its lines, in widths of a patch"),
        Param::length("pitch", [2.0, 32.0], 6.0, "Distance between lines"),
        Param::number("weight", [0.1, 1.0], 0.35, "Width of a line, as a part of that distance"),
        Param::number("order", [0.0, 1.0], 0.6, "How far lines keep to one slant, whatever the forms"),
        Param::number("lightest", [0.0, 1.0], 0.9, "The lightest tone that gets lines").neutral_at(1.0),
        Param::number("pressure", [0.0, 2.0], 0.7, "How dark a line is").neutral_at(0.2),
        Param::number("sketch", [0.0, 1.0], 0.0, "How readily contours are drawn, in short lines that overlap")
            .neutral_at(0.0),
        Param::number(
            "tooth",
            [0.0, 1.0],
            0.7,
            "How much lines skip over the grain of the sheet, and vary as a pencil's do",
        ),
        Param::color("ink", [0x2a, 0x28, 0x2e], "Colour of the lines"),
        Param::number("colored", [0.0, 1.0], 0.0, "How far lines take the picture's colours instead")
            .follows(Dial::Color, 1.0),
        Param::number("smudge", [0.0, 1.0], 0.3, "Tone that is rubbed into the sheet under the lines").neutral_at(0.3),
        Param::number("solid", [0.0, 1.0], 0.0, "How readily the darkest places are filled in"),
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
.with_hints(|stage| Hints { wants_light_ground: true, draws: stage.number("picture") == 1.0, ..Hints::default() });

/// As in `brush`.
const CURVE: f32 = 0.35;
const DETAIL: f32 = 0.6;
/// Patches are this much wider than the distance between them, and stop only at strong edges, as each line ends itself.
const OVERLAP: f32 = 1.44;
const TOLERANCE: f32 = 6.0;
/// How far a black spreads, in pixels at the reference height.
const SOLID_SPREAD: f32 = 1.5;
/// Likewise: the texel and the blur of the tone by which a patch knows whether it has anything to shade.
const AROUND: [f32; 2] = [8.0, 20.0];
/// The length and the width of a line of a contour, against those of a line of shade.
const CONTOUR_LENGTH: f32 = 1.1;
const CONTOUR_WEIGHT: f32 = 0.7;
/// How far it misses, in pitches.
const CONTOUR_WOBBLE: f32 = 0.7;

fn build(graph: &mut GraphBuilder, stage: &Stage, source: Handle) -> Result<Handle, Error> {
    let [size, length, seed, order] = ["size", "length", "seed", "order"].map(|name| stage.number(name));
    check_length(stage, "size", size, MAX_RADIUS, "lower it")?;
    // In a scene each plane has its own slant, which holds still as the picture's flow does not.
    let order = if graph.frame().has_depth { order.sqrt().sqrt() } else { order };
    let hand = Hand {
        size: size * OVERLAP,
        length: length / OVERLAP,
        spread: OVERLAP.recip(),
        finest: 1.0,
        tolerance: TOLERANCE,
        seed,
        detail: DETAIL,
        curve: CURVE,
        order,
        looseness: 0.0,
        boldness: 1.0,
        touches: 0.0,
    };
    let unmarked = unmarked::for_edges(graph, source);
    let subject = Subject::of(graph, unmarked, hand)?;
    let layers = [Layer { always: 2.0, ..Layer::at(0.0) }, Layer { always: 0.3, ..Layer::at(1.0) }];
    let strokes = Strokes::steady(graph, "", hand, &layers, subject.fitter(None))?;
    let tone = tone(graph, stage, source)?;
    let around = gaussian::reduced(graph, "around", tone, AROUND)?;
    let direction = graph.direction();
    let pass = strokes.press(graph.pass("lines")).surface().wgsl(shaders::LINES).read("tone", tone);
    let pass = pass.read_optional("direction", direction);
    let lines =
        pass.read("around", around).params_of(stage, &["pitch", "weight", "tooth"]).reads_per_pixel(20.0).add()?;
    let contours = sketch(graph, stage, source)?;
    let (sheet, spread) = (paper::shared_sheet(graph, Surface::ColdPress)?, SOLID_SPREAD * graph.length_scale());
    // Where the lines are all that is left of the picture, they have to carry the user's palette.
    let carried = swatches::amount(graph) * (1.0 - stage.number("picture"));
    subject
        .detail
        .bind(graph.pass("color"))
        .wgsl(shaders::RUB)
        .read("source", source)
        .read("tone", tone)
        .read("lines", lines)
        .read_when("contours", Some(contours), stage.number("sketch") > 0.0)
        .read("sheet", sheet)
        .param("colored", stage.number("colored").max(carried))
        .param("rubbed_color", carried)
        .params_of(stage, &["ink", "pressure", "tooth", "smudge", "picture", "sketch"])
        .param("spread", spread)
        .reach(5.0 * spread + 2.0 * tone.shrink()[0] as f32)
        .add()
}

fn tone(graph: &mut GraphBuilder, stage: &Stage, source: Handle) -> Result<Handle, Error> {
    let (values, detail, noise) = (Values::of(graph, source)?, DetailMap::of(graph)?, anchored::noise(graph, stage)?);
    let pass = detail.bind(values.bind(graph.pass("tone"))).wgsl(shaders::TONE).read("noise", noise);
    let pass = pass.params_of(stage, &["lightest", "picture", "solid"]).shrink(values.studied.shrink());
    pass.writes(Content::Data, wgpu::TextureFormat::Rg16Float).channels(&["darkness", "solid"]).add()
}

fn sketch(graph: &mut GraphBuilder, stage: &Stage, source: Handle) -> Result<Handle, Error> {
    let [sketch, size, length, pitch, weight] =
        ["sketch", "size", "length", "pitch", "weight"].map(|name| stage.number(name));
    let breaks =
        contours::breaks(graph, source, Kinds { silhouettes: 1.0, creases: sketch, colors: sketch, is_rim: false })?;
    let (width, half_length) = (CONTOUR_WEIGHT * pitch * weight, CONTOUR_LENGTH * 0.5 * size * length);
    let (wobble, seed) = (CONTOUR_WOBBLE * pitch, stage.number("seed") + 1.0);
    let pen = Pen { width, half_length, wobble, pressure: 0.5, searching: 0.0, seed };
    contours::draw(graph, source, breaks, pen)
}
