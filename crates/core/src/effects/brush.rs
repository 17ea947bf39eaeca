//! Repaints the picture in strokes that stay on their surfaces.
//!
//! As in Meier 1996, a stroke is a flat mark on the screen, pinned to a point of a surface, so it can
//! overshoot a silhouette. As in Hertzmann 1998, finer layers go only where there is detail. Unlike in
//! Meier's work there is no mesh: the points are found in the depth buffer (see `anchors.wgsl`).

use glam::UVec2;
use painterly_shaders::brush as shaders;
use wgpu::TextureFormat;

use super::shared::flow::{self, TensorSettings};
use super::shared::limits::{MAX_RADIUS, check_length};
use super::shared::{PAINT_HEIGHT, SEED, halving};
use crate::{Content, Effect, Error, Frame, GraphBuilder, Handle, Param, PassBuilder, Stage};

pub(super) static EFFECT: Effect = Effect::new(
    "brush",
    "Repaints the picture in strokes that stick to surfaces",
    &[
        Param::length("size", [8.0, 128.0], 32.0, "Width of the broadest strokes"),
        Param::number("length", [1.0, 5.0], 2.8, "Length of a stroke, in widths"),
        Param::integer("layers", [1, 3], 2, "Each further layer has strokes of half the size"),
        Param::number("detail", [0.0, 1.0], 0.5, "How readily finer strokes are used")
            .when(|stage| stage.number("layers") > 1.0),
        Param::number("looseness", [0.0, 1.0], 0.5, "How far strokes run over edges and cover small things"),
        Param::number("variation", [0.0, 1.0], 0.4, "How much strokes differ in value and warmth"),
        Param::number("bristles", [0.0, 1.0], 0.5, "Streaks along each stroke"),
        Param::number("dryness", [0.0, 1.0], 0.4, "How ragged a stroke's end and sides are"),
        Param::number("opacity", [0.0, 1.0], 1.0, "How fully the strokes cover the picture"),
        SEED,
    ],
    build,
);

/// Below this many pixels a cell's stroke could not be seen, and its layer is left out.
const SMALLEST_CELL: f32 = 1.7;
/// The rim of cells around the frame, whose strokes reach into it.
const RIM_CELLS: u32 = 4;
/// How much longer than usual a stroke can get, by chance and on a surface seen aslant.
const MAX_STRETCH: f32 = 3.0;

/// A grid of cells, each small enough to hold at most one stroke's anchor. It fills rows of the tables.
#[derive(Clone, Copy)]
struct Layer {
    cell_size: f32,
    presence: f32,
    columns: u32,
    rows: u32,
    first_row: u32,
    first_stroke: u32,
}

/// Where each layer's cells lie in the tables.
struct Layout {
    layers: [Layer; 3],
    table_size: [u32; 2],
    strokes: u32,
}

fn lay_out(frame: &Frame, size: f32, count: usize) -> Layout {
    let (mut columns, mut rows, mut strokes) = (1, 0, 0);
    let layers = std::array::from_fn(|depth| {
        let wanted = 0.5 * size / (1 << depth) as f32;
        let cell_size = wanted.max(SMALLEST_CELL);
        let presence = if depth < count { (wanted / SMALLEST_CELL - 1.0).clamp(0.0, 0.25) * 4.0 } else { 0.0 };
        let cells = (UVec2::from(frame.size).as_vec2() / cell_size).ceil().as_uvec2() + 1 + 2 * RIM_CELLS;
        let (first_row, first_stroke) =
            if presence > 0.0 || depth == 0 { (rows, strokes) } else { (u32::MAX, u32::MAX) };
        if presence > 0.0 {
            (columns, rows, strokes) =
                (columns.max(cells.x), rows + cells.y, cells.element_product().saturating_add(strokes));
        }
        Layer { cell_size, presence, columns: cells.x, rows: cells.y, first_row, first_stroke }
    });
    // Rounding up spares a moving slider new textures.
    Layout { layers, table_size: [columns, rows.max(1)].map(|side| side.next_multiple_of(32)), strokes }
}

fn build(graph: &mut GraphBuilder, stage: &Stage, source: Handle) -> Result<Handle, Error> {
    let frame = graph.frame().clone();
    let size = stage.number("size");
    check_length(stage, "size", size, MAX_RADIUS, "lower it")?;
    let color = halving::reduce(graph, "reduced", source, 2.0)?;
    let guide = halving::reduce(graph, "reduced", color, 4.0)?;
    let guide_shrink = guide.shrink()[0] as f32;
    let settings = TensorSettings { side_weight: flow::SOBEL, sigma: 0.3 * size / guide_shrink, half_size: true };
    let tensor = flow::blurred_tensor(graph, "", guide, settings)?;

    let Layout { layers, table_size, strokes } = lay_out(&frame, size, stage.number("layers") as usize);
    let cells = Cells { stage, layers, color, guide };
    let anchors = cells
        .pass(graph, "anchors")
        .surface()
        .wgsl(shaders::ANCHORS)
        .table(table_size)
        .reach(0.5 * size)
        .reads_per_pixel(if frame.has_depth { 40.0 } else { 0.0 })
        .add()?;
    let shapes = flow::with_tensor_scale(cells.pass(graph, "shapes"))
        .surface()
        .wgsl(shaders::SHAPES)
        .read("anchors", anchors)
        .read("tensor", tensor)
        .read("guide", guide)
        .table(table_size)
        .reach(0.2 * size + 2.0 * guide_shrink)
        .reads_per_pixel(21.0)
        .add()?;

    let (length, stretch) = (stage.number("length"), if frame.has_depth { MAX_STRETCH } else { 1.3 });
    let mut lay = |part, writes_relief: bool| {
        cells
            .pass(graph, part)
            .wgsl(shaders::STROKES)
            .constant("WRITES_RELIEF", writes_relief)
            .read("anchors", anchors)
            .read("shapes", shapes)
            .read("color", color)
            .read("source", source)
            .accumulate(strokes.saturating_mul(6))
            .reach(size * (0.5 * length * stretch + 0.2 * stretch + 0.45))
            // One for each stroke that lies over the pixel.
            .reads_per_pixel((2.0 + stage.number("layers")) * length)
            .add()
    };
    let (paint, relief) = (lay("paint", false)?, lay("relief", true)?);

    let mut resolve = |part, content, format| {
        let is_height = content == Content::Scalar;
        graph
            .pass(part)
            .wgsl(shaders::RESOLVE)
            .constant("WRITES_HEIGHT", is_height)
            .read_optional("source", (!is_height).then_some(source))
            .read_optional("paint", (!is_height).then_some(paint))
            .read_optional("relief", (is_height || !frame.is_opaque()).then_some(relief))
            .params_of(stage, &["opacity"])
            .writes(content, format)
            .add()
    };
    let height = resolve("height", Content::Scalar, TextureFormat::R16Float)?;
    let result = resolve("color", Content::Color, TextureFormat::Rgba16Float);
    graph.publish(PAINT_HEIGHT, height);
    result
}

/// What the passes that import `cells.wgsl` have in common.
struct Cells<'a> {
    stage: &'a Stage,
    layers: [Layer; 3],
    color: Handle,
    guide: Handle,
}

impl Cells<'_> {
    fn pass<'g>(&self, graph: &'g mut GraphBuilder, part: &str) -> PassBuilder<'g> {
        let pass = graph
            .pass(part)
            .constant("RIM_CELLS", RIM_CELLS)
            .constant("MAX_STRETCH", format!("{MAX_STRETCH:?}"))
            .param("color_shrink", self.color.shrink()[0])
            .param("guide_shrink", self.guide.shrink()[0])
            .params_of(self.stage, &["length", "detail", "looseness", "variation", "bristles", "dryness", "seed"]);
        self.layers.iter().zip(0u32..).fold(pass, |pass, (layer, depth)| {
            let member = |name| format!("layers[{depth}].{name}");
            pass.param(member("spacing"), 2.0 * layer.cell_size)
                .param(member("cell_size"), layer.cell_size)
                .param(member("presence"), layer.presence)
                .param(member("columns"), layer.columns)
                .param(member("rows"), layer.rows)
                .param(member("first_row"), layer.first_row)
                .param(member("first_stroke"), layer.first_stroke)
                .param(member("depth"), depth)
        })
    }
}
