//! The grids of cells in which strokes are placed, and where they lie in the tables. `strokes/cells.wgsl` is its twin.

use glam::UVec2;

use crate::{Frame, PassBuilder};

pub const MAX_LAYERS: usize = 4;

/// The texels of the tables whose strokes share a list, as in `blocks.wgsl`.
pub const BLOCK: [u32; 2] = [16, 8];

/// Below this many pixels a cell's stroke could not be seen, and its layer is left out.
const SMALLEST_CELL: f32 = 1.7;
const FULLY_VISIBLE_CELL: f32 = 1.25 * SMALLEST_CELL;
/// The rim of cells around the frame, whose strokes reach into it.
const RIM_CELLS: u32 = 4;
/// Strokes longer than this many widths stand further apart, so that they overlap no more than these do.
pub const DENSEST_LENGTH: f32 = 3.4;

/// How strokes are placed. The numbers after the seed are from 0 to 1.
#[derive(Clone, Copy)]
pub struct Hand {
    /// The width of the broadest strokes, in pixels.
    pub size: f32,
    /// In widths.
    pub length: f32,
    pub layers: usize,
    /// The width of the strokes in one more layer, which lies only where the host asks for detail.
    pub requested_size: Option<f32>,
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
    /// Whether something is drawn even at anchors whose own strokes have dwindled away.
    pub needs_every_anchor: bool,
}

impl Hand {
    /// The distance between strokes, in their widths.
    pub fn sparseness(self) -> f32 {
        (self.length / DENSEST_LENGTH).max(1.0).sqrt()
    }

    /// The width of a layer's strokes. The requested layer keeps to the least that can be seen, where others fade out.
    pub fn size_at(self, level: usize) -> f32 {
        let halved = self.size / (1 << level) as f32;
        let least = 2.0 * FULLY_VISIBLE_CELL / self.sparseness();
        self.requested_size
            .filter(|_| level == self.layers)
            .map_or(halved, |requested| requested.min(halved).max(least))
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
    first_block: u32,
}

/// Where each layer's cells lie in the tables.
#[derive(Clone, Copy)]
pub struct Cells {
    pub hand: Hand,
    layers: [Layer; MAX_LAYERS],
    size: [u32; 2],
    blocks: u32,
    /// In a film, each cell has a stroke of each of two generations.
    generations: u32,
}

impl Cells {
    /// The cells of a still picture.
    pub fn new(frame: &Frame, hand: Hand) -> Self {
        Self::with_generations(frame, hand, 1)
    }

    pub fn for_film(self, frame: &Frame) -> Self {
        Self::with_generations(frame, self.hand, 2)
    }

    fn with_generations(frame: &Frame, hand: Hand, generations: u32) -> Self {
        let (mut columns, mut rows, mut blocks) = (1, 0, 0);
        let layers = std::array::from_fn(|level| {
            let wanted = 0.5 * hand.size_at(level) * hand.sparseness();
            let cell_size = wanted.max(SMALLEST_CELL);
            let visibility = (wanted / SMALLEST_CELL - 1.0).clamp(0.0, 0.25) * 4.0;
            let presence =
                if level < hand.layers + usize::from(hand.requested_size.is_some()) { visibility } else { 0.0 };
            let cells = (UVec2::from(frame.size).as_vec2() / cell_size).ceil().as_uvec2() + 1 + 2 * RIM_CELLS;
            let (first_row, first_block) =
                if presence > 0.0 || level == 0 { (rows, blocks) } else { (u32::MAX, u32::MAX) };
            if presence > 0.0 {
                let [across, down] = [(cells.x * generations).div_ceil(BLOCK[0]), cells.y.div_ceil(BLOCK[1])];
                (columns, rows) = (columns.max(cells.x), rows + down * BLOCK[1]);
                blocks = across.saturating_mul(down).saturating_add(blocks);
            }
            Layer { cell_size, presence, columns: cells.x, rows: cells.y, first_row, first_block }
        });
        // Rounding up spares a moving slider new textures.
        let size = [columns, rows.max(1)].map(|side| side.next_multiple_of(32));
        Self { hand, layers, size, blocks, generations }
    }

    pub fn table_size(&self) -> [u32; 2] {
        [self.size[0] * self.generations, self.size[1]]
    }

    pub fn block_count(&self) -> u32 {
        self.blocks
    }

    /// Gives a pass what it needs to import `cells.wgsl`.
    pub fn bind<'g>(&self, pass: PassBuilder<'g>) -> PassBuilder<'g> {
        let pass = pass.constant("RIM_CELLS", RIM_CELLS).constant("IS_FILM", self.generations > 1);
        let pass = pass.param("seed", self.hand.seed);
        self.layers.iter().zip(0u32..).fold(pass, |pass, (layer, level)| {
            let member = |name| format!("layers[{level}].{name}");
            pass.param(member("spacing"), 2.0 * layer.cell_size)
                .param(member("cell_size"), layer.cell_size)
                .param(member("presence"), layer.presence)
                .param(member("columns"), layer.columns)
                .param(member("rows"), layer.rows)
                .param(member("first_row"), layer.first_row)
                .param(member("first_block"), layer.first_block)
                .param(member("level"), level)
        })
    }
}
