//! Places strokes that stay on their surfaces, for `brush` and `hatching` to draw.
//!
//! As in Meier 1996, a stroke is a flat mark on the screen, pinned to a point of a surface, so it can
//! overshoot a silhouette. As in Hertzmann 1998, finer layers go only where there is detail. Unlike in
//! Meier's work there is no mesh: the points are found in the depth buffer (see `anchors.wgsl`).

use glam::UVec2;
use painterly_shaders::brush as shaders;

use super::flow::{self, TensorSettings};
use super::halving;
use super::study::{DetailMap, Study};
use crate::{Error, Frame, GraphBuilder, Handle, PassBuilder};

pub const MAX_LAYERS: usize = 4;

/// Below this many pixels a cell's stroke could not be seen, and its layer is left out.
const SMALLEST_CELL: f32 = 1.7;
/// The rim of cells around the frame, whose strokes reach into it.
const RIM_CELLS: u32 = 4;
/// How much longer than usual a stroke can get: by chance, and also on a surface seen aslant.
const MAX_STRETCH: [f32; 2] = [1.4, 2.2];
/// Strokes longer than this many widths stand further apart, so that they overlap no more than these do.
const DENSEST_LENGTH: f32 = 3.4;

/// How strokes are placed. The last five are from 0 to 1.
#[derive(Clone, Copy)]
pub struct Hand {
    /// The width of the broadest strokes, in pixels.
    pub size: f32,
    /// In widths.
    pub length: f32,
    pub layers: usize,
    pub seed: f32,
    /// How readily the finer layers are used.
    pub detail: f32,
    /// How far strokes bend with the picture.
    pub curve: f32,
    /// How far they keep to one slant instead.
    pub order: f32,
    /// How readily they cover clutter.
    pub boldness: f32,
    /// How many finer ones are sprinkled over empty ground.
    pub touches: f32,
}

impl Hand {
    /// The distance between strokes, in their widths.
    fn sparseness(self) -> f32 {
        (self.length / DENSEST_LENGTH).max(1.0).sqrt()
    }
}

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
struct Cells {
    hand: Hand,
    layers: [Layer; MAX_LAYERS],
    table_size: [u32; 2],
    count: u32,
}

impl Cells {
    fn new(frame: &Frame, hand: Hand) -> Self {
        let (mut columns, mut rows, mut count) = (1, 0, 0);
        let layers = std::array::from_fn(|depth| {
            let wanted = 0.5 * hand.size * hand.sparseness() / (1 << depth) as f32;
            let cell_size = wanted.max(SMALLEST_CELL);
            let visibility = (wanted / SMALLEST_CELL - 1.0).clamp(0.0, 0.25) * 4.0;
            let presence = if depth < hand.layers { visibility } else { 0.0 };
            let cells = (UVec2::from(frame.size).as_vec2() / cell_size).ceil().as_uvec2() + 1 + 2 * RIM_CELLS;
            let (first_row, first_stroke) =
                if presence > 0.0 || depth == 0 { (rows, count) } else { (u32::MAX, u32::MAX) };
            if presence > 0.0 {
                (columns, rows, count) =
                    (columns.max(cells.x), rows + cells.y, cells.element_product().saturating_add(count));
            }
            Layer { cell_size, presence, columns: cells.x, rows: cells.y, first_row, first_stroke }
        });
        // Rounding up spares a moving slider new textures.
        Self { hand, layers, table_size: [columns, rows.max(1)].map(|side| side.next_multiple_of(32)), count }
    }

    /// Gives a pass what it needs to import `cells.wgsl`.
    fn bind<'g>(&self, pass: PassBuilder<'g>) -> PassBuilder<'g> {
        let pass = pass.constant("RIM_CELLS", RIM_CELLS).param("seed", self.hand.seed);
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

/// The tables of a picture's strokes.
pub struct Strokes {
    cells: Cells,
    anchors: Handle,
    shapes: Handle,
    /// The picture at about half size, from which strokes take their colour.
    color: Handle,
    pub detail: DetailMap,
    /// How far a stroke can reach from its anchor, in pixels.
    reach: f32,
}

impl Strokes {
    pub fn place(graph: &mut GraphBuilder, source: Handle, hand: Hand) -> Result<Self, Error> {
        let (cells, has_depth) = (Cells::new(graph.frame(), hand), graph.frame().has_depth);
        let (spacing, stretch) = (hand.size * hand.sparseness(), MAX_STRETCH[usize::from(has_depth)]);
        let color = halving::reduce(graph, "reduced", source, 2.0)?;
        let guide = halving::reduce(graph, "reduced", color, 4.0)?;
        let guide_shrink = guide.shrink()[0] as f32;
        let sigma = 0.3 * hand.size / guide_shrink;
        let broad = flow::blurred_tensor(
            graph,
            "",
            guide,
            TensorSettings { side_weight: flow::SOBEL, sigma, half_size: true },
        )?;
        let (study, detail) = (Study::published(graph), DetailMap::of(graph)?);

        let anchors = cells
            .bind(graph.pass("anchors"))
            .surface()
            .wgsl(shaders::ANCHORS)
            .table(cells.table_size)
            .reach(0.5 * spacing)
            .reads_per_pixel(if has_depth { 40.0 } else { 0.0 })
            .add()?;
        let shapes = flow::with_tensor_scale(detail.bind(cells.bind(graph.pass("shapes"))))
            .surface()
            .wgsl(shaders::SHAPES)
            .constant("MAX_STRETCH", format!("{stretch:?}"))
            .read("anchors", anchors)
            .read("tensor", broad)
            .read_optional("fine_tensor", study.map(|study| study.tensor))
            .read("guide", guide)
            .param("guide_shrink", guide_shrink)
            .param("fine_shrink", study.map_or(2, |study| study.tensor.shrink()[0]))
            .param("width", 1.0 / hand.sparseness())
            .param("length", hand.length / hand.sparseness())
            .param("detail", hand.detail)
            .param("curve", hand.curve)
            .param("order", hand.order)
            .param("boldness", hand.boldness)
            .param("touches", hand.touches)
            .table(cells.table_size)
            .reach(0.55 * spacing + 2.0 * guide_shrink)
            .reads_per_pixel(if has_depth { 54.0 } else { 27.0 })
            .add()?;
        let reach = hand.size * stretch * (0.5 * hand.length + 0.2) + 0.45 * spacing;
        Ok(Self { cells, anchors, shapes, color, detail, reach })
    }

    /// Makes a pass draw the strokes. Its shader imports `ribbon.wgsl`.
    pub fn draw<'g>(&self, pass: PassBuilder<'g>) -> PassBuilder<'g> {
        let pass = self.detail.bind(self.cells.bind(pass)).read("anchors", self.anchors).read("shapes", self.shapes);
        pass.accumulate(self.cells.count.saturating_mul(6)).reach(self.reach)
    }

    /// The same, for a shader that looks at the picture's colour, and makes `reads` reads for each pixel of a stroke.
    pub fn draw_in_color<'g>(&self, pass: PassBuilder<'g>, reads: f32) -> PassBuilder<'g> {
        let Hand { layers, length, curve, .. } = self.cells.hand;
        let overlap = (1.0 + layers as f32) * length.min(DENSEST_LENGTH) * (1.0 + 0.3 * curve);
        self.draw(pass)
            .surface()
            .read("color", self.color)
            .param("color_shrink", self.color.shrink()[0])
            .reads_per_pixel(overlap * reads)
    }
}
