//! Places strokes, of a brush or of a pen: it finds anchors, fits a stroke at each, and sorts them.
//!
//! As in Meier 1996, a stroke is a flat mark on the screen, pinned to a point of a surface, so it can
//! overshoot a silhouette. Unlike in Meier's work there is no mesh: the points are found in the depth buffer.

use painterly_shaders::strokes as shaders;

use super::cells::{Cells, Hand, Layer, Pinning};
use super::fitting::{Fitted, Fitter};
use super::study::DetailMap;
use super::{carried, film, stroke_list};
use crate::{Content, Error, GraphBuilder, Handle, PassBuilder};

/// The tables of one coat of strokes. The names of their passes start with a prefix.
#[derive(Clone, Copy)]
pub struct Strokes {
    cells: Cells,
    anchors: Handle,
    fitted: Fitted,
    list: Handle,
    detail: DetailMap,
}

impl Strokes {
    /// Strokes that stay on their surfaces, or travel with a film.
    pub fn steady(
        graph: &mut GraphBuilder,
        prefix: &str,
        hand: Hand,
        layers: &[Layer],
        fit: impl Fitter,
    ) -> Result<Self, Error> {
        let pinning = Pinning { on_surfaces: graph.frame().has_depth, is_carried: graph.motion().is_some() };
        let cells = Cells::new(graph.frame(), hand, layers, pinning);
        let Some(motion) = graph.motion() else { return Self::still(graph, prefix, cells, fit) };
        let sites = sites(graph, &format!("{prefix}sites"), &cells)?;
        let cells = cells.for_film();
        let anchors = carried::anchors(graph, prefix, &cells, [sites, motion])?;
        let fresh = fit(graph, &format!("{prefix}fresh_"), &cells, anchors)?;
        let fitted = carried::steadied(graph, prefix, &cells, [anchors, motion], fresh)?;
        Self::sorted(graph, prefix, (cells, anchors), fitted)
    }

    /// Strokes for a picture at rest.
    pub fn finishing(
        graph: &mut GraphBuilder,
        prefix: &str,
        hand: Hand,
        layers: &[Layer],
        fit: impl Fitter,
    ) -> Result<Self, Error> {
        let cells = Cells::new(graph.frame(), hand, layers, Pinning { on_surfaces: false, is_carried: false });
        Self::still(graph, prefix, cells, fit)
    }

    fn still(graph: &mut GraphBuilder, prefix: &str, cells: Cells, fit: impl Fitter) -> Result<Self, Error> {
        let anchors = sites(graph, &format!("{prefix}anchors"), &cells)?;
        let fitted = fit(graph, prefix, &cells, anchors)?;
        Self::sorted(graph, prefix, (cells, anchors), fitted)
    }

    fn sorted(
        graph: &mut GraphBuilder,
        prefix: &str,
        (cells, anchors): (Cells, Handle),
        fitted: Fitted,
    ) -> Result<Self, Error> {
        let list = stroke_list::sorted(graph, prefix, &cells, anchors, fitted.widths)?;
        Ok(Self { cells, anchors, fitted, list, detail: DetailMap::of(graph)? })
    }

    /// How far from its anchor a stroke paints, in pixels.
    pub fn reach(&self) -> f32 {
        self.fitted.reach
    }

    /// Makes a pass draw the strokes in their order. Its shader imports `ribbon.wgsl`.
    pub fn draw<'g>(&self, pass: PassBuilder<'g>) -> PassBuilder<'g> {
        film::with_generations(self.detail.bind(self.cells.bind(pass)))
            .read("anchors", self.anchors)
            .read("shapes", self.fitted.shapes)
            .read("widths", self.fitted.widths)
            .read("colors", self.fitted.colors)
            .read("list", self.list)
            .quads(self.cells.entries)
            .reach(self.fitted.reach)
    }

    /// The same for lines, which press the harder for each one that crosses them.
    pub fn press<'g>(&self, pass: PassBuilder<'g>) -> PassBuilder<'g> {
        use wgpu::BlendFactor::One;
        let add = wgpu::BlendComponent { src_factor: One, dst_factor: One, operation: wgpu::BlendOperation::Add };
        let pass = self.draw(pass).blend(wgpu::BlendState { color: add, alpha: add });
        pass.writes(Content::Scalar, wgpu::TextureFormat::R16Float)
    }
}

fn sites(graph: &mut GraphBuilder, part: &str, cells: &Cells) -> Result<Handle, Error> {
    let on_surfaces = cells.pinning.on_surfaces;
    let reach = if on_surfaces { 0.5 * cells.hand.spacing_at(cells.broadest_level()) } else { 0.0 };
    let pass = cells.bind(graph.pass(part)).surface().wgsl(shaders::ANCHORS).constant("ON_SURFACES", on_surfaces);
    let pass = pass.table(cells.table_size()).reach(reach);
    pass.channels(&["x", "y", "presence", "kind"]).reads_per_pixel(if on_surfaces { 40.0 } else { 0.0 }).add()
}
