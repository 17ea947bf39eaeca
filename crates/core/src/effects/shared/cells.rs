//! The grids of cells in which strokes are placed, and where they lie in the tables. `strokes/cells.wgsl` is its twin.

use glam::UVec2;

use crate::{Frame, PassBuilder};

/// These two are as in the shader.
const MOST_LAYERS: usize = 6;
pub const RANKS: u32 = 29;

/// Strokes that would stand closer than this many pixels could not be seen, and their layer is left out.
const LEAST_SPACING: f32 = 2.2;
pub const FULLY_VISIBLE_SPACING: f32 = 1.25 * LEAST_SPACING;
/// The rim of cells around the frame, whose strokes reach into it.
const RIM_CELLS: u32 = 4;
/// Strokes longer than this many widths stand further apart, so that they overlap no more than these do.
pub const DENSEST_LENGTH: f32 = 3.4;

/// How strokes are placed. The numbers after the seed are from 0 to 1.
#[derive(Clone, Copy, Default)]
pub struct Hand {
    /// The width of a stroke at level 0, in pixels.
    pub size: f32,
    /// The length of a stroke, and the distance to the next, in widths.
    pub length: f32,
    pub spread: f32,
    /// The level of its finest layer.
    pub finest: f32,
    /// The factor on the change of colour at which a stroke stops.
    pub tolerance: f32,
    pub seed: f32,
    /// How readily the finer layers are used.
    pub detail: f32,
    /// How far strokes bend with the picture.
    pub curve: f32,
    /// How far they keep to one slant instead.
    pub order: f32,
    /// How far they overrun their patch.
    pub looseness: f32,
    /// How readily they cover clutter.
    pub boldness: f32,
    /// How many finer ones are sprinkled over empty ground.
    pub touches: f32,
}

impl Hand {
    pub fn width_at(self, level: f32) -> f32 {
        self.size * (-level).exp2()
    }

    pub fn spacing_at(self, level: f32) -> f32 {
        self.width_at(level) * self.spread * (self.length / DENSEST_LENGTH).max(1.0).sqrt()
    }
}

/// Strokes of one size.
#[derive(Clone, Copy, Default)]
pub struct Layer {
    /// How many times the hand's size is halved for it.
    pub level: f32,
    /// The need for its strokes that is there whatever the picture. At 1, half of them are painted, and at 2 all.
    pub always: f32,
    /// Whether it lies only where the host asks for detail.
    pub is_requested: bool,
}

impl Layer {
    /// One that is painted where it is needed.
    pub fn at(level: f32) -> Self {
        Self { level, ..Self::default() }
    }
}

/// What the anchors are fixed to.
#[derive(Clone, Copy)]
pub struct Pinning {
    /// Otherwise, they lie on an even lattice in the picture.
    pub on_surfaces: bool,
    /// Whether a film carries them along from there.
    pub is_carried: bool,
}

impl Pinning {
    /// In spacings: the side of a cell that is too small for two anchors.
    fn cell_size(self) -> f32 {
        if self.on_surfaces || self.is_carried { 0.5 } else { 0.7 }
    }

    /// The most strokes in a square of one spacing. Some of a film's are in both generations.
    fn density(self) -> f32 {
        (if self.on_surfaces { 2.25 } else { 1.5 }) * if self.is_carried { 1.45 } else { 1.0 }
    }
}

/// A layer's cells. They fill rows of the tables.
#[derive(Clone, Copy, Default)]
struct Grid {
    layer: Layer,
    spacing: f32,
    presence: f32,
    cells: UVec2,
    first_row: u32,
    first_entry: u32,
    /// The entries that each rank has in the list.
    capacity: u32,
}

/// Where each layer's cells lie in the tables.
#[derive(Clone, Copy)]
pub struct Cells {
    pub hand: Hand,
    pub pinning: Pinning,
    grids: [Grid; MOST_LAYERS],
    size: UVec2,
    /// In the list of strokes.
    pub entries: u32,
    /// In a film, each cell has a stroke of each of two generations.
    generations: u32,
}

impl Cells {
    /// `layers` run from the broadest to the finest.
    pub fn new(frame: &Frame, hand: Hand, layers: &[Layer], pinning: Pinning) -> Self {
        let unused = Grid { first_row: u32::MAX, first_entry: u32::MAX, capacity: 1, ..Grid::default() };
        let (mut grids, mut size, mut entries) = ([unused; MOST_LAYERS], UVec2::ONE.with_y(0), 0u32);
        for (index, (grid, &layer)) in grids.iter_mut().zip(layers).enumerate() {
            let wanted = hand.spacing_at(layer.level);
            let presence = ((wanted - LEAST_SPACING) / (FULLY_VISIBLE_SPACING - LEAST_SPACING)).clamp(0.0, 1.0);
            if presence == 0.0 && index > 0 {
                break;
            }
            let (spacing, cell) = (wanted.max(LEAST_SPACING), pinning.cell_size());
            let inner = (UVec2::from(frame.size).as_vec2() / (spacing * cell)).ceil().as_uvec2();
            let cells = if presence > 0.0 { inner + 1 + 2 * RIM_CELLS } else { UVec2::ONE };
            // On average, and then what chance can add.
            let of_rank = cells.as_vec2().element_product() * cell * cell * pinning.density() / RANKS as f32;
            let capacity = (of_rank + 3.0 * of_rank.sqrt()) as u32 + 2;
            *grid = Grid { layer, spacing, presence, cells, first_row: size.y, first_entry: entries, capacity };
            size = UVec2::new(size.x.max(cells.x), size.y.saturating_add(cells.y));
            entries = entries.saturating_add(capacity.saturating_mul(RANKS));
        }
        // Rounding up spares a moving slider new textures.
        Self { hand, pinning, grids, size: size.map(|side| side.next_multiple_of(32)), entries, generations: 1 }
    }

    pub fn for_film(self) -> Self {
        Self { generations: 2, ..self }
    }

    pub fn broadest_level(&self) -> f32 {
        self.grids[0].layer.level
    }

    pub fn table_size(&self) -> [u32; 2] {
        [self.size.x * self.generations, self.size.y]
    }

    /// Gives a pass what it needs to import `cells.wgsl`.
    pub fn bind<'g>(&self, pass: PassBuilder<'g>) -> PassBuilder<'g> {
        let pass = pass.constant("RIM_CELLS", RIM_CELLS).constant("IS_FILM", self.generations > 1);
        let pass = pass.param("seed", self.hand.seed);
        self.grids.iter().enumerate().fold(pass, |pass, (index, grid)| {
            let member = |name| format!("layers[{index}].{name}");
            pass.param(member("spacing"), grid.spacing)
                .param(member("width"), self.hand.width_at(grid.layer.level))
                .param(member("cell_size"), grid.spacing * self.pinning.cell_size())
                .param(member("presence"), grid.presence)
                .param(member("level"), grid.layer.level)
                .param(member("always"), grid.layer.always)
                .param(member("is_requested"), grid.layer.is_requested)
                .param(member("columns"), grid.cells.x)
                .param(member("rows"), grid.cells.y)
                .param(member("first_row"), grid.first_row)
                .param(member("first_entry"), grid.first_entry)
                .param(member("capacity"), grid.capacity)
        })
    }
}
