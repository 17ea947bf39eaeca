//! Gathers the strokes that are to be drawn into a list, so that empty cells cost no vertices.

use painterly_shaders::strokes as shaders;
use wgpu::TextureFormat::Rgba8Unorm;

use super::cells::{BLOCK, Cells};
use super::film;
use crate::{Content, Error, Frame, GraphBuilder, Handle};

/// As in `blocks.wgsl`.
const BLOCK_WORDS: u32 = 4;
/// A few more quadrilaterals are drawn than asked for, and need entries that say that they are empty.
const SPARE_ENTRIES: u32 = 1024;

#[derive(Clone, Copy)]
pub struct StrokeList {
    pub entries: Handle,
    pub count: u32,
}

/// The entries for a block of 128 texels. A picture's lattice fills at most 50, and that on a surface about 64.
/// In a film, a block has half as many cells, and a quarter of its strokes are in both generations.
fn capacity(frame: &Frame) -> u32 {
    match (frame.film_frame.is_some(), frame.has_depth || frame.wrap) {
        (false, false) => 50,
        (false, true) => 72,
        (true, false) => 36,
        (true, true) => 48,
    }
}

impl StrokeList {
    /// With `shapes`, it leaves out the anchors whose strokes have dwindled away.
    pub fn of(graph: &mut GraphBuilder, cells: &Cells, anchors: Handle, shapes: Option<Handle>) -> Result<Self, Error> {
        let ([width, height], capacity) = (cells.table_size(), capacity(graph.frame()));
        let occupancy = film::with_generations(cells.bind(graph.pass("occupancy")))
            .wgsl(shaders::OCCUPANCY)
            .read("anchors", anchors)
            .read_optional("shapes", shapes)
            .table([width / BLOCK[0], height / BLOCK[1] * BLOCK_WORDS])
            .writes(Content::Data, Rgba8Unorm)
            .reads_per_pixel(if shapes.is_some() { 64.0 } else { 32.0 })
            .add()?;
        let count = cells.block_count().saturating_mul(capacity);
        let entries = cells
            .bind(graph.pass("list"))
            .wgsl(shaders::LIST)
            .read("occupancy", occupancy)
            .param("capacity", capacity)
            .param("width", width)
            .param("count", count)
            .table([width, count.saturating_add(SPARE_ENTRIES).div_ceil(width).next_multiple_of(32)])
            .writes(Content::Data, Rgba8Unorm)
            .reads_per_pixel(BLOCK_WORDS as f32)
            .add()?;
        Ok(Self { entries, count })
    }
}
