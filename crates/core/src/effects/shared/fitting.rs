//! Fits a stroke to the picture at each anchor. `strokes/fit.wgsl` says how.

use painterly_shaders::strokes as shaders;
use wgpu::TextureFormat::Rgba16Float;

use super::cells::{Cells, Hand};
use super::flow::{self, TensorSettings};
use super::halving;
use super::study::{DetailMap, Study};
use crate::{Error, GraphBuilder, Handle, PassBuilder};

/// The most that a stroke reaches from its middle, in the usual half lengths of its layer, and of level 0.
const LONGEST: f32 = 1.6;
/// How far from its anchor a stroke usually comes to lie at most, in spacings.
const STRAYING: f32 = 0.5;

/// What strokes are fitted to.
#[derive(Clone, Copy)]
pub struct Subject {
    /// The picture at about a half and a quarter of its size, for the finer and the broader layers.
    pub fine: Handle,
    pub broad: Handle,
    tensor: Handle,
    pub detail: DetailMap,
}

impl Subject {
    pub fn of(graph: &mut GraphBuilder, source: Handle, hand: Hand) -> Result<Self, Error> {
        let fine = halving::reduce(graph, "reduced", source, 2.0)?;
        let broad = halving::reduce(graph, "reduced", fine, 4.0)?;
        let sigma = 0.3 * hand.size / broad.shrink()[0] as f32;
        let settings = TensorSettings { side_weight: flow::SOBEL, sigma, half_size: true };
        Ok(Self {
            fine,
            broad,
            tensor: flow::blurred_tensor(graph, "", broad, settings)?,
            detail: DetailMap::of(graph)?,
        })
    }

    /// With a `canvas`, strokes go where that differs from the subject.
    pub fn fitter(self, canvas: Option<Handle>) -> impl Fitter {
        move |graph: &mut GraphBuilder, prefix: &str, cells: &Cells, anchors| {
            fit(graph, prefix, (cells, anchors), self, canvas)
        }
    }
}

/// Gives each of some anchors its stroke, in passes whose names start with a prefix.
pub trait Fitter: FnOnce(&mut GraphBuilder, &str, &Cells, Handle) -> Result<Fitted, Error> {}
impl<F: FnOnce(&mut GraphBuilder, &str, &Cells, Handle) -> Result<Fitted, Error>> Fitter for F {}

/// The tables of `strokes/stroke.wgsl`.
#[derive(Clone, Copy)]
pub struct Fitted {
    pub shapes: Handle,
    pub widths: Handle,
    pub colors: Handle,
    /// How far from its anchor a stroke paints, in pixels.
    pub reach: f32,
}

impl Fitted {
    /// Adds a pass, called `PREFIXshapes`, that fills all three.
    pub fn drawn_by(pass: PassBuilder, prefix: &str, reach: f32) -> Result<Self, Error> {
        let names = ["widths", "colors"].map(|part| format!("{prefix}{part}"));
        let pass = pass.instances(3, 1).channels(&["offset_x", "offset_y", "half_length_x", "half_length_y"]);
        let (shapes, [widths, colors]) = pass.add_with(names.each_ref().map(|name| (name.as_str(), Rgba16Float)))?;
        Ok(Self { shapes, widths, colors, reach })
    }
}

fn longest(hand: Hand, broadest_level: f32) -> f32 {
    LONGEST * 0.5 * hand.length * hand.width_at(broadest_level.max(0.0))
}

fn reach(hand: Hand, broadest_level: f32) -> f32 {
    longest(hand, broadest_level).max(hand.width_at(broadest_level)) + STRAYING * hand.spacing_at(broadest_level)
}

fn fit(
    graph: &mut GraphBuilder,
    prefix: &str,
    (cells, anchors): (&Cells, Handle),
    subject: Subject,
    canvas: Option<Handle>,
) -> Result<Fitted, Error> {
    let (hand, level) = (cells.hand, cells.broadest_level());
    let (study, direction) = (graph.shared::<Study>(), graph.direction());
    let pass = flow::with_tensor_scale(subject.detail.bind(cells.bind(graph.pass(&format!("{prefix}shapes")))))
        .surface()
        .wgsl(shaders::FIT)
        .read("anchors", anchors)
        .read("fine", subject.fine)
        .read_optional("broad", canvas.is_none().then_some(subject.broad))
        .read_optional("canvas", canvas)
        .read("tensor", subject.tensor)
        .read_optional("fine_tensor", study.map(|study| study.tensor))
        .read_optional("direction", direction)
        .param("size", hand.size)
        .param("longest", longest(hand, level))
        .param("length", hand.length)
        .param("finest", hand.finest)
        .param("tolerance", hand.tolerance)
        .param("detail", hand.detail)
        .param("curve", hand.curve)
        .param("order", hand.order)
        .param("looseness", hand.looseness)
        .param("boldness", hand.boldness)
        .param("touches", hand.touches)
        .table(cells.table_size())
        // A canvas depends on far more of the picture than a stroke does, and is looked at only near the anchor.
        .reach(if canvas.is_some() { hand.size } else { reach(hand, level) })
        .reads_per_pixel(60.0);
    Fitted::drawn_by(pass, prefix, reach(hand, level))
}
