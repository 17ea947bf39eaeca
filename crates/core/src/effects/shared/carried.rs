//! A film's strokes: their anchors travel with the picture, and their colours and shapes hold steady on the way.

use painterly_shaders::strokes as shaders;

use super::cells::Cells;
use super::film;
use super::fitting::Fitted;
use crate::{Error, GraphBuilder, Handle, PassBuilder};

/// `sites` are the anchors that a still picture would have.
pub fn anchors(
    graph: &mut GraphBuilder,
    prefix: &str,
    cells: &Cells,
    [sites, motion]: [Handle; 2],
) -> Result<Handle, Error> {
    let name = &format!("{prefix}anchors");
    let pass = table(graph.pass(name), cells, motion).wgsl(shaders::CARRY).surface();
    pass.read("sites", sites).read_earlier("earlier", name).reads_per_pixel(30.0).add()
}

/// `fresh` are the strokes that this frame asks for by itself.
pub fn steadied(
    graph: &mut GraphBuilder,
    prefix: &str,
    cells: &Cells,
    [anchors, motion]: [Handle; 2],
    fresh: Fitted,
) -> Result<Fitted, Error> {
    let name = |part| format!("{prefix}{part}");
    let pass = table(graph.pass(&name("shapes")), cells, motion)
        .wgsl(shaders::STEADY)
        .read("anchors", anchors)
        .read("fresh_shapes", fresh.shapes)
        .read("fresh_widths", fresh.widths)
        .read("fresh_colors", fresh.colors)
        .read_earlier("earlier_anchors", &name("anchors"))
        .read_earlier("earlier_shapes", &name("shapes"))
        .read_earlier("earlier_widths", &name("widths"))
        .read_earlier("earlier_colors", &name("colors"));
    Fitted::drawn_by(pass, prefix, fresh.reach)
}

fn table<'g>(pass: PassBuilder<'g>, cells: &Cells, motion: Handle) -> PassBuilder<'g> {
    film::with_generations(cells.bind(pass).read("motion", motion)).table(cells.table_size())
}
