//! A film's strokes: their anchors travel with the picture, and their traits hold steady on the way.

use painterly_shaders::film as shaders;

use super::cells::Cells;
use super::film;
use crate::{Error, GraphBuilder, Handle, PassBuilder};

/// In the order of the constants in `steady.wgsl`.
#[derive(Clone, Copy)]
enum Trait {
    Color,
    Detail,
    Shape,
}

#[derive(Clone, Copy)]
pub struct Carried {
    pub cells: Cells,
    pub anchors: Handle,
    motion: Handle,
    /// The picture that strokes take their colour from.
    color: Handle,
}

impl Carried {
    /// `sites` are the anchors that a still picture would have.
    pub fn from_sites(
        graph: &mut GraphBuilder,
        cells: Cells,
        sites: Handle,
        motion: Handle,
        color: Handle,
    ) -> Result<Self, Error> {
        let (cells, has_depth) = (cells.for_film(graph.frame()), graph.frame().has_depth);
        let anchors = table(graph.pass("anchors"), cells, motion)
            .wgsl(shaders::CARRY)
            .constant("HAS_DEPTH", has_depth)
            .read("sites", sites)
            .read_earlier("earlier", "anchors")
            .reads_per_pixel(32.0)
            .add()?;
        Ok(Self { cells, anchors, motion, color })
    }

    pub fn colors(self, graph: &mut GraphBuilder) -> Result<Handle, Error> {
        self.steady(graph, "colors", Trait::Color, None)
    }

    pub fn detail(self, graph: &mut GraphBuilder, map: Handle) -> Result<Handle, Error> {
        self.steady(graph, "details", Trait::Detail, Some(map))
    }

    pub fn shapes(self, graph: &mut GraphBuilder, wanted: Handle) -> Result<Handle, Error> {
        self.steady(graph, "shapes", Trait::Shape, Some(wanted))
    }

    fn steady(self, graph: &mut GraphBuilder, part: &str, of: Trait, wanted: Option<Handle>) -> Result<Handle, Error> {
        table(graph.pass(part), self.cells, self.motion)
            .wgsl(shaders::STEADY)
            .constant("TRAIT", of as u32)
            .read("anchors", self.anchors)
            .read("color", self.color)
            .read_optional("wanted", wanted)
            .read_earlier("earlier", part)
            .read_earlier("earlier_anchors", "anchors")
            .read_earlier("earlier_colors", "colors")
            .param("color_shrink", self.color.shrink()[0])
            .param("wanted_shrink", wanted.map_or(1, |wanted| wanted.shrink()[0]))
            .reads_per_pixel(6.0)
            .add()
    }
}

fn table(pass: PassBuilder, cells: Cells, motion: Handle) -> PassBuilder {
    film::with_generations(film::with_motion(cells.bind(pass), motion)).table(cells.table_size())
}
