//! Places strokes, for `brush` and `hatching` to draw: it finds anchors, fits a stroke at each, and sorts them.
//!
//! As in Meier 1996, a stroke is a flat mark on the screen, pinned to a point of a surface, so it can
//! overshoot a silhouette. Unlike in Meier's work there is no mesh: the points are found in the depth buffer.

use painterly_shaders::strokes as shaders;

use super::cells::{Cells, Hand, Layer, Pinning};
use super::fitting::{self, Fitted, Subject};
use super::{carried, film, stroke_list};
use crate::{Error, GraphBuilder, Handle, PassBuilder};

/// The tables of one coat of strokes.
pub struct Strokes {
    cells: Cells,
    anchors: Handle,
    fitted: Fitted,
    list: Handle,
    subject: Subject,
}

impl Strokes {
    /// Strokes that stay on their surfaces, or travel with a film.
    pub fn steady(graph: &mut GraphBuilder, subject: Subject, hand: Hand, layers: &[Layer]) -> Result<Self, Error> {
        let pinning = Pinning { on_surfaces: graph.frame().has_depth, is_carried: graph.motion().is_some() };
        let cells = Cells::new(graph.frame(), hand, layers, pinning);
        let Some(motion) = graph.motion() else { return Self::still(graph, "", cells, subject, None) };
        let sites = sites(graph, "sites", &cells)?;
        let cells = cells.for_film();
        let anchors = carried::anchors(graph, &cells, sites, motion)?;
        let fresh = fitting::fit(graph, "fresh_", (&cells, anchors), subject, None)?;
        let fitted = carried::steadied(graph, &cells, [anchors, motion], fresh)?;
        Self::sorted(graph, "", (cells, anchors), fitted, subject)
    }

    /// Strokes for a picture at rest, which go where `canvas` still differs from the subject.
    pub fn finishing(
        graph: &mut GraphBuilder,
        prefix: &str,
        (subject, canvas): (Subject, Handle),
        hand: Hand,
        layers: &[Layer],
    ) -> Result<Self, Error> {
        let cells = Cells::new(graph.frame(), hand, layers, Pinning { on_surfaces: false, is_carried: false });
        Self::still(graph, prefix, cells, subject, Some(canvas))
    }

    fn still(
        graph: &mut GraphBuilder,
        prefix: &str,
        cells: Cells,
        subject: Subject,
        canvas: Option<Handle>,
    ) -> Result<Self, Error> {
        let anchors = sites(graph, &format!("{prefix}anchors"), &cells)?;
        let fitted = fitting::fit(graph, prefix, (&cells, anchors), subject, canvas)?;
        Self::sorted(graph, prefix, (cells, anchors), fitted, subject)
    }

    fn sorted(
        graph: &mut GraphBuilder,
        prefix: &str,
        (cells, anchors): (Cells, Handle),
        fitted: Fitted,
        subject: Subject,
    ) -> Result<Self, Error> {
        let widths = (!cells.hand.needs_every_anchor).then_some(fitted.widths);
        Ok(Self { cells, anchors, fitted, list: stroke_list::sorted(graph, prefix, &cells, anchors, widths)?, subject })
    }

    /// Makes a pass draw the strokes in their order. Its shader imports `ribbon.wgsl`.
    pub fn draw<'g>(&self, pass: PassBuilder<'g>) -> PassBuilder<'g> {
        film::with_generations(self.subject.detail.bind(self.cells.bind(pass)))
            .read("anchors", self.anchors)
            .read("shapes", self.fitted.shapes)
            .read("widths", self.fitted.widths)
            .read("colors", self.fitted.colors)
            .read("list", self.list)
            .quads(self.cells.entries)
            .reach(fitting::reach(self.cells.hand, self.cells.broadest_level()))
    }
}

fn sites(graph: &mut GraphBuilder, part: &str, cells: &Cells) -> Result<Handle, Error> {
    let on_surfaces = cells.pinning.on_surfaces;
    let reach = if on_surfaces { 0.5 * cells.hand.spacing_at(cells.broadest_level()) } else { 0.0 };
    let pass = cells.bind(graph.pass(part)).surface().wgsl(shaders::ANCHORS).constant("ON_SURFACES", on_surfaces);
    let pass = pass.table(cells.table_size()).reach(reach);
    pass.channels(&["x", "y", "presence", "kind"]).reads_per_pixel(if on_surfaces { 40.0 } else { 0.0 }).add()
}
