//! Repaints the picture in strokes, which `shared/strokes.rs` places.
//!
//! Each stroke is a curved ribbon of bristles, whose load runs out toward its tail. The strokes are added
//! up with weights in place of an order, their colour and their relief at once.

use painterly_shaders::brush as shaders;
use wgpu::TextureFormat;

use super::paper::{self, Surface};
use super::shared::cells::{Hand, MAX_LAYERS};
use super::shared::limits::{MAX_RADIUS, check_length};
use super::shared::strokes::Strokes;
use super::shared::{PAINT_HEIGHT, SEED, anchored};
use crate::{Content, Dial, Effect, Error, GraphBuilder, Handle, Hints, Param, Stage};

pub(super) static EFFECT: Effect = Effect::new(
    "brush",
    "Repaints the picture in strokes that stick to surfaces",
    &[
        Param::length("size", [8.0, 128.0], 32.0, "Width of the broadest strokes"),
        Param::number("length", [1.0, 8.0], 2.8, "Length of a stroke, in widths"),
        Param::integer("layers", [1, MAX_LAYERS as u32], 2, "Each further layer has strokes of half the size"),
        Param::number("detail", [0.0, 1.0], 0.5, "How readily finer strokes are used")
            .follows(Dial::Detail, 0.45)
            .neutral_at(1.0)
            .when(|stage| stage.number("layers") > 1.0),
        Param::number("looseness", [0.0, 1.0], 0.5, "How far strokes run over edges and cover small things")
            .follows(Dial::Detail, -0.3)
            .neutral_at(0.0),
        Param::number(
            "boldness",
            [0.0, 1.0],
            0.0,
            "How far small strokes keep their own shape, and make the edges themselves",
        )
        .neutral_at(0.0),
        Param::number("curve", [0.0, 1.0], 0.5, "How far strokes bend with the forms of the picture"),
        Param::number("order", [0.0, 1.0], 0.0, "How far strokes keep to one slant, whatever the forms"),
        Param::number("taper", [0.0, 1.0], 0.0, "0 is a flat brush, and 1 a pointed one"),
        Param::number("variation", [0.0, 1.0], 0.4, "How much strokes differ in value and warmth").neutral_at(0.0),
        Param::number(
            "broken",
            [0.0, 1.0],
            0.0,
            "Splits each colour into touches of its neighbours on the colour wheel",
        )
        .neutral_at(0.0),
        Param::number("passages", [0.0, 1.0], 0.0, "Divides empty ground into large areas, each of its own colour")
            .neutral_at(0.0),
        Param::number("blending", [0.0, 1.0], 0.0, "How much of the colour beneath it a stroke drags along"),
        Param::number("bristles", [0.0, 1.0], 0.5, "Streaks along each stroke").neutral_at(0.0),
        Param::number("dryness", [0.0, 1.0], 0.4, "How ragged a stroke's end and sides are"),
        Param::number("tooth", [0.0, 1.0], 0.0, "How much strokes skip over the grain of the sheet, as chalk does"),
        Param::color("ground", [0xd9, 0xb9, 0x8c], "Colour of the sheet under the strokes")
            .when(|stage| stage.number("bare") > 0.0),
        Param::number("bare", [0.0, 1.0], 0.0, "How much of that ground shows between strokes"),
        Param::number("opacity", [0.0, 1.0], 1.0, "How fully the strokes cover the picture"),
        SEED,
    ],
    build,
)
.with_hints(hints);

/// The size of the table of streaks, and the knots of the noise along each of its rows.
const STREAK_TABLE: [u32; 2] = [2048, 32];
const STREAK_CELLS: u32 = 32;

/// Where the host asks for detail, strokes are this wide in a picture of the usual height: small enough for an eye.
const REQUESTED_SIZE: f32 = 5.0;
const USUAL_HEIGHT: f32 = 1080.0;
/// The paint is thinner there too, the more so where the picture has too few pixels for such strokes.
const THINNING_PER_PIXEL: f32 = 0.05;
const MOST_THINNING: f32 = 0.6;

fn streaks(graph: &mut GraphBuilder) -> Result<Handle, Error> {
    let pass = graph.pass("streaks").wgsl(shaders::STREAKS).constant("STREAK_CELLS", STREAK_CELLS);
    let pass = pass.constant("STREAK_TEXELS", STREAK_TABLE[0]).table(STREAK_TABLE);
    pass.writes(Content::Data, TextureFormat::Rgba8Unorm).cached().add()
}

fn hints(stage: &Stage) -> Hints {
    Hints { covers: stage.number("opacity") == 1.0, ..Hints::default() }
}

fn build(graph: &mut GraphBuilder, stage: &Stage, source: Handle) -> Result<Handle, Error> {
    let [size, length, layers, seed, detail, curve, order, boldness] =
        ["size", "length", "layers", "seed", "detail", "curve", "order", "boldness"].map(|name| stage.number(name));
    check_length(stage, "size", size, MAX_RADIUS, "lower it")?;
    let (request, reference_pixel) = (graph.host_detail(), graph.frame().picture_size[1] as f32 / USUAL_HEIGHT);
    let hand = Hand {
        size,
        length,
        layers: layers as usize,
        requested_size: request.map(|_| REQUESTED_SIZE * reference_pixel),
        seed,
        detail,
        curve,
        order,
        boldness,
        touches: stage.number("broken"),
        needs_every_anchor: false,
    };
    let strokes = Strokes::place(graph, source, hand)?;
    let sheet = paper::shared_sheet(graph, Surface::Canvas)?;
    let noise = anchored::noise(graph, stage)?;
    let (is_scene, is_opaque) = (graph.frame().has_depth, graph.frame().is_opaque());

    let streaks = streaks(graph)?;
    let (paint, [relief]) = strokes
        .draw_in_color(graph.pass("paint"), 6.0)
        .wgsl(shaders::STROKES)
        .constant("STREAK_CELLS", STREAK_CELLS)
        .constant("STREAK_ROWS", STREAK_TABLE[1])
        .read("streaks", streaks)
        .constant("IS_SCENE", is_scene)
        .read("source", source)
        .read("sheet", sheet)
        .read("noise", noise)
        .param("noise_shrink", noise.shrink()[0])
        .params_of(stage, &["passages", "boldness", "looseness", "taper", "variation"])
        .params_of(stage, &["broken", "blending", "bristles", "dryness", "tooth"])
        .add_with([("relief", TextureFormat::Rg16Float)])?;

    let finest = hand.size_at(hand.layers.min(MAX_LAYERS - 1)) / reference_pixel;
    let thinning = (THINNING_PER_PIXEL * finest).min(MOST_THINNING);
    let mut resolve = |part, content, format| {
        let is_height = content == Content::Scalar;
        strokes
            .detail
            .bind(graph.pass(part))
            .wgsl(shaders::RESOLVE)
            .constant("IS_SCENE", is_scene)
            .constant("WRITES_HEIGHT", is_height)
            .read_optional("source", (!is_height).then_some(source))
            .read("paint", paint)
            .read_optional("request", request)
            .param("thinning", thinning)
            .read_optional("relief", (is_height || !is_opaque).then_some(relief))
            .read_optional("sheet", (!is_height).then_some(sheet))
            .read_optional("noise", (!is_height).then_some(noise))
            .param("noise_shrink", noise.shrink()[0])
            .params_of(stage, &["passages", "ground", "bare", "opacity", "tooth"])
            .reach(1.0)
            .reads_per_pixel(if is_opaque && !is_height { 9.0 } else { 12.0 } + f32::from(request.is_some()))
            .writes(content, format)
            .add()
    };
    let height = resolve("height", Content::Scalar, TextureFormat::R16Float)?;
    let result = resolve("color", Content::Color, TextureFormat::Rgba16Float);
    graph.publish(PAINT_HEIGHT, height);
    result
}
