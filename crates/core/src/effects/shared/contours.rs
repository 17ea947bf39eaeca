//! Finds contours, and draws them as strokes. Breaks are found one pixel wide (in colour as by Canny 1986) and spread
//! by a blur. Each anchor near one then follows it, and makes one swing of the pen of what it has found.

use painterly_shaders::contours as shaders;
use wgpu::TextureFormat;

use super::cells::{Cells, Hand, Layer};
use super::fitting::Fitted;
use super::flow::{self, TensorSettings};
use super::strokes::Strokes;
use super::study::DetailMap;
use super::values::Values;
use super::{gaussian, halving, unmarked};
use crate::{Content, Error, GraphBuilder, Handle};

/// In pixels at the reference height: the finest change of colour that counts, and the blur of what a stroke follows.
const COLOR_SIGMA: f32 = 1.8;
const RIDGE_SIGMA: f32 = 1.95;
/// Likewise: the distance between anchors, and the unit of a stroke's tables, by about which one may lag in a film.
const SPACING: f32 = 11.0;
const UNIT: f32 = 3.0;

/// How readily each kind of break is a contour, from 0 to 1.
#[derive(Clone, Copy)]
pub struct Kinds {
    pub silhouettes: f32,
    pub creases: f32,
    pub colors: f32,
    /// Whether there are none of those, but only the outer rim of the subject.
    pub is_rim: bool,
}

/// How contours are drawn. Lengths are in pixels.
#[derive(Clone, Copy)]
pub struct Pen {
    pub width: f32,
    /// The most that a stroke reaches from its middle, and how far it may miss.
    pub half_length: f32,
    pub wobble: f32,
    /// From 0 to 1: how much a line swells and thins.
    pub pressure: f32,
    /// From 0 to 1: how many faint lines feel for the contour, and run past it.
    pub searching: f32,
    pub seed: f32,
}

/// The most by which an object's dial widens a line.
const LARGEST_SIZE: f32 = 3.0;

/// What is left to do of a blur of `sigma` pixels, in the texels of a picture that halving has blurred a little already.
fn remaining_blur(sigma: f32, shrink: f32) -> f32 {
    ((sigma / shrink).powi(2) - if shrink > 1.0 { 0.25 } else { 0.0 }).max(0.1).sqrt()
}

/// The pass `breaks`.
pub fn breaks(graph: &mut GraphBuilder, source: Handle, kinds: Kinds) -> Result<Handle, Error> {
    if kinds.is_rim {
        let figure = graph.host_albedo().or((!graph.frame().is_opaque()).then_some(source));
        let pass = graph.pass("breaks").surface().wgsl(shaders::RIM).read_optional("figure", figure);
        return pass.writes(Content::Scalar, TextureFormat::R8Unorm).reach(1.0).add();
    }
    let scale = graph.length_scale();
    let unflattened = unmarked::for_edges(graph, source);
    let reduced = halving::reduce(graph, "edges_reduced", unflattened, 2.0)?;
    let color_shrink = reduced.shrink()[0] as f32;
    let color_sigma = (COLOR_SIGMA * scale).max(0.8);
    let softened = gaussian::blur(graph, "softened", reduced, remaining_blur(color_sigma, color_shrink), 2.0)?;
    let settings = TensorSettings { side_weight: flow::SOBEL, sigma: 0.0, half_size: false };
    let gradient = flow::tensor(graph, "color_", softened, settings)?;

    flow::with_tensor_scale(graph.pass("breaks"))
        .surface()
        .wgsl(shaders::BREAKS)
        .read_when("tensor", Some(gradient), kinds.colors > 0.0)
        .param("sigma", color_sigma)
        .param("scale", scale)
        .param("silhouettes", kinds.silhouettes)
        .param("creases", kinds.creases)
        .param("colors", kinds.colors)
        .writes(Content::Scalar, TextureFormat::R8Unorm)
        .reach(3.0 * color_shrink + 3.0)
        .add()
}

/// The pass `contours`, which holds how hard the pen has pressed.
pub fn draw(graph: &mut GraphBuilder, source: Handle, breaks: Handle, pen: Pen) -> Result<Handle, Error> {
    let scale = graph.length_scale();
    let reduced = halving::reduce(graph, "breaks", breaks, 2.0)?;
    let (shrink, sigma) = (reduced.shrink()[0] as f32, (RIDGE_SIGMA * scale).max(0.8));
    let ridges = gaussian::blur(graph, "ridges", reduced, remaining_blur(sigma, shrink), 2.0)?;
    let settings = TensorSettings { side_weight: flow::SOBEL, sigma: 1.6 * sigma / shrink, half_size: true };
    let tensor = flow::blurred_tensor(graph, "ridge_", ridges, settings)?;
    let (values, detail) = (Values::of(graph, source)?, DetailMap::of(graph)?);

    // In a small picture the anchors stay far enough apart to be seen.
    let spacing = (SPACING * scale).max(4.0);
    let direction = graph.direction();
    let widest = pen.width * if direction.is_some() { LARGEST_SIZE } else { 1.0 };
    let reach = (1.25 + 0.5 * pen.searching) * pen.half_length + spacing + widest + 2.0 * pen.wobble;
    let trace = |graph: &mut GraphBuilder, prefix: &str, cells: &Cells, anchors| {
        let pass = cells.bind(graph.pass(&format!("{prefix}shapes")));
        let pass = flow::with_tensor_scale(detail.bind(values.bind(pass)))
            .wgsl(shaders::TRACE)
            .read("anchors", anchors)
            .read("ridges", ridges)
            .read_optional("direction", direction)
            .read("tensor", tensor)
            .param("sigma", sigma)
            .param("width", pen.width)
            .param("half_length", pen.half_length)
            .param("wobble", pen.wobble)
            .param("pressure", pen.pressure)
            .param("searching", pen.searching);
        Fitted::drawn_by(pass.table(cells.table_size()).reach(reach).reads_per_pixel(20.0), prefix, reach)
    };
    let hand = Hand { size: spacing * UNIT / SPACING, spread: SPACING / UNIT, seed: pen.seed, ..Hand::default() };
    let strokes = Strokes::steady(graph, "contour_", hand, &[Layer::at(0.0)], trace)?;
    let pass = strokes.press(graph.pass("contours")).wgsl(shaders::PEN);
    pass.param("pressure", pen.pressure).param("wobble", pen.wobble).add()
}
