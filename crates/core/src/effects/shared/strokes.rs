//! Places strokes that stay on their surfaces, for `brush` and `hatching` to draw.
//!
//! As in Meier 1996, a stroke is a flat mark on the screen, pinned to a point of a surface, so it can
//! overshoot a silhouette. As in Hertzmann 1998, finer layers go only where there is detail. Unlike in
//! Meier's work there is no mesh: the points are found in the depth buffer (see `anchors.wgsl`).

use painterly_shaders::strokes as shaders;

use super::carried::Carried;
use super::cells::{Cells, DENSEST_LENGTH, Hand};
use super::flow::{self, TensorSettings};
use super::stroke_list::StrokeList;
use super::study::{DetailMap, Study};
use super::{film, halving};
use crate::{Content, Error, GraphBuilder, Handle, PassBuilder};

/// How much longer than usual a stroke can get: by chance, and also on a surface seen aslant.
const MAX_STRETCH: [f32; 2] = [1.4, 2.2];

const ADD: wgpu::BlendComponent = wgpu::BlendComponent {
    src_factor: wgpu::BlendFactor::One,
    dst_factor: wgpu::BlendFactor::One,
    operation: wgpu::BlendOperation::Add,
};

/// The tables of a picture's strokes.
pub struct Strokes {
    cells: Cells,
    anchors: Handle,
    shapes: Handle,
    list: StrokeList,
    /// The picture at about half size, from which strokes take their colour.
    color: Handle,
    pub detail: DetailMap,
    /// In a film, the colour that each stroke holds on to.
    held_colors: Option<Handle>,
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
        let (study, detail) = (graph.shared::<Study>(), DetailMap::of(graph)?);

        let motion = graph.motion();
        let sites = cells
            .bind(graph.pass(if motion.is_some() { "sites" } else { "anchors" }))
            .surface()
            .wgsl(shaders::ANCHORS)
            .table(cells.table_size())
            .reach(0.5 * spacing)
            .reads_per_pixel(if has_depth { 40.0 } else { 0.0 })
            .add()?;
        let carried = motion.map(|motion| Carried::from_sites(graph, cells, sites, motion, color)).transpose()?;
        let (cells, anchors) = carried.map_or((cells, sites), |carried| (carried.cells, carried.anchors));
        let request = graph.host_detail().filter(|_| hand.requested_size.is_some());
        let part = if carried.is_some() { "fresh_shapes" } else { "shapes" };
        let shapes = flow::with_tensor_scale(detail.bind(cells.bind(graph.pass(part))))
            .surface()
            .wgsl(shaders::SHAPES)
            .constant("MAX_STRETCH", format!("{stretch:?}"))
            .read("anchors", anchors)
            .read("tensor", broad)
            .read_optional("fine_tensor", study.map(|study| study.tensor))
            .read("guide", guide)
            .read_optional("request", request)
            .param("requested_level", hand.layers as f32)
            .param("guide_shrink", guide_shrink)
            .param("fine_shrink", study.map_or(2, |study| study.tensor.shrink()[0]))
            .param("width", 1.0 / hand.sparseness())
            .param("length", hand.length / hand.sparseness())
            .param("detail", hand.detail)
            .param("curve", hand.curve)
            .param("order", hand.order)
            .param("boldness", hand.boldness)
            .param("touches", hand.touches)
            .table(cells.table_size())
            .reach(0.55 * spacing + 2.0 * guide_shrink)
            .reads_per_pixel(if has_depth { 54.0 } else { 27.0 } + f32::from(request.is_some()))
            .add()?;
        let reach = hand.size * stretch * (0.5 * hand.length + 0.2) + 0.45 * spacing;
        let held_colors = carried.map(|carried| carried.colors(graph)).transpose()?;
        let shapes = carried.map_or(Ok(shapes), |carried| carried.shapes(graph, shapes))?;
        let list = StrokeList::of(graph, &cells, anchors, (!hand.needs_every_anchor).then_some(shapes))?;
        Ok(Self { cells, anchors, shapes, list, color, detail, held_colors, reach })
    }

    /// Makes a pass draw the strokes. Its shader imports `ribbon.wgsl`.
    pub fn draw<'g>(&self, pass: PassBuilder<'g>) -> PassBuilder<'g> {
        film::with_generations(self.detail.bind(self.cells.bind(pass)))
            .read("anchors", self.anchors)
            .read("shapes", self.shapes)
            .read("list", self.list.entries)
            .quads(self.list.count)
            .blend(wgpu::BlendState { color: ADD, alpha: ADD })
            .writes(Content::Sum, wgpu::TextureFormat::Rgba16Float)
            .reach(self.reach)
    }

    /// The same, for a shader that looks at the picture's colour, and makes `reads` reads for each pixel of a stroke.
    pub fn draw_in_color<'g>(&self, pass: PassBuilder<'g>, reads: f32) -> PassBuilder<'g> {
        let Hand { layers, length, curve, .. } = self.cells.hand;
        let overlap = (1.0 + layers as f32) * length.min(DENSEST_LENGTH) * (1.0 + 0.3 * curve);
        self.draw(pass)
            .surface()
            .read("color", self.color)
            .read_optional("held_colors", self.held_colors)
            .param("color_shrink", self.color.shrink()[0])
            .reads_per_pixel(overlap * reads)
    }
}
