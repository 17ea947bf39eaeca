//! Sorts the strokes that are to be drawn into a list, by layer and then by rank. An anchor keeps its rank, so strokes
//! overlap in the same way in every frame and every tile. It is a counting sort in four small passes.

use painterly_shaders::strokes as shaders;
use wgpu::TextureFormat::Rgba8Unorm;

use super::cells::{Cells, RANKS};
use super::film;
use crate::{Content, Error, GraphBuilder, Handle, PassBuilder};

/// A few more quadrilaterals are drawn than asked for, and need entries that say that they are empty.
const SPARE_ENTRIES: u32 = 1024;
const CELLS_PER_TEXEL: u32 = 4;

/// The pass `PREFIXlist`. It leaves out the anchors whose strokes have dwindled away.
pub fn sorted(
    graph: &mut GraphBuilder,
    prefix: &str,
    cells: &Cells,
    anchors: Handle,
    widths: Handle,
) -> Result<Handle, Error> {
    let [width, rows] = cells.table_size();
    let (columns, name) = (width / CELLS_PER_TEXEL, |part| format!("{prefix}{part}"));
    let add = |pass: PassBuilder, size, reads: u32| {
        cells.bind(pass).table(size).writes(Content::Data, Rgba8Unorm).reads_per_pixel(reads as f32).add()
    };
    let pass = film::with_generations(graph.pass(&name("occupancy"))).wgsl(shaders::OCCUPANCY);
    let occupancy = add(pass.read("anchors", anchors).read("widths", widths), [columns, rows], 8)?;
    let pass = graph.pass(&name("counts")).wgsl(shaders::COUNTS).read("occupancy", occupancy);
    let counts = add(pass, [RANKS, rows], columns)?;
    let totals =
        add(graph.pass(&name("totals")).wgsl(shaders::TOTALS).read("counts", counts), [RANKS, rows], rows / 3)?;
    let pass = graph.pass(&name("list")).wgsl(shaders::LIST).read("occupancy", occupancy).read("totals", totals);
    let list_rows = cells.entries.saturating_add(SPARE_ENTRIES).div_ceil(width).next_multiple_of(32);
    add(pass.param("width", width), [width, list_rows], columns / 4)
}
