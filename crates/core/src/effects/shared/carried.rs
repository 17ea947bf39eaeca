//! A film's strokes: their anchors travel with the picture, and their colours and shapes hold steady on the way.

use painterly_shaders::strokes as shaders;

use super::cells::Cells;
use super::film;
use crate::{Error, GraphBuilder, Handle, PassBuilder};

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
        let cells = cells.for_film(graph.frame());
        let anchors = table(graph.pass("anchors"), cells, motion)
            .wgsl(shaders::CARRY)
            .surface()
            .read("sites", sites)
            .read_earlier("earlier", "anchors")
            .reads_per_pixel(32.0)
            .add()?;
        Ok(Self { cells, anchors, motion, color })
    }

    pub fn colors(self, graph: &mut GraphBuilder) -> Result<Handle, Error> {
        let pass = self.steady(graph.pass("colors")).read_optional("fresh_shapes", None);
        pass.read_optional("earlier_shapes", None).add()
    }

    pub fn shapes(self, graph: &mut GraphBuilder, fresh: Handle) -> Result<Handle, Error> {
        self.steady(graph.pass("shapes")).read("fresh_shapes", fresh).read_earlier("earlier_shapes", "shapes").add()
    }

    fn steady(self, pass: PassBuilder) -> PassBuilder {
        table(pass, self.cells, self.motion)
            .wgsl(shaders::STEADY)
            .read("anchors", self.anchors)
            .read("color", self.color)
            .read_earlier("earlier_anchors", "anchors")
            .read_earlier("earlier_colors", "colors")
            .param("color_shrink", self.color.shrink()[0])
            .reads_per_pixel(6.0)
    }
}

fn table(pass: PassBuilder, cells: Cells, motion: Handle) -> PassBuilder {
    film::with_generations(film::with_motion(cells.bind(pass), motion)).table(cells.table_size())
}
