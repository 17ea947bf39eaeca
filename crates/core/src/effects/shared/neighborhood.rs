//! What the filters with neighbourhoods of whole pixels share: `snn`, `edges`, `sharpen`, `blur` and classic `kuwahara`.

use super::AXES;
use crate::{Error, GraphBuilder, Handle, Param, PassBuilder};

pub const KERNEL: Param =
    Param::choice("kernel", &["bell", "box"], "Weights that fall off with distance, or equal ones");
pub const TWO_PASS: Param = Param::switch("two_pass", false, "Rows and then columns: much faster at a large radius");

/// A bell's weights are `exp(BELL_FALLOFF · (distance / radius)²)`: the radius is three sigmas.
const BELL_FALLOFF: f32 = -4.5;

/// One of the two whole radii beside a fractional one.
#[derive(Clone, Copy)]
pub struct WholeRadius<'a> {
    /// For the names of its passes.
    pub prefix: &'a str,
    pub radius: u32,
    /// The last pass mixes in the result of the radius below, so that an animated radius does not step.
    pub smaller: Handle,
    pub share: f32,
}

impl WholeRadius<'_> {
    pub fn read_smaller<'g>(&self, pass: PassBuilder<'g>) -> PassBuilder<'g> {
        pass.read_when("smaller", Some(self.smaller), self.share < 1.0)
    }
}

pub fn blend_whole_radii(
    graph: &mut GraphBuilder,
    prefix: &str,
    source: Handle,
    radius: f32,
    filter: impl Fn(&mut GraphBuilder, WholeRadius) -> Result<Handle, Error>,
) -> Result<Handle, Error> {
    let below =
        WholeRadius { prefix: &format!("{prefix}smaller_"), radius: radius as u32, smaller: source, share: 1.0 };
    let (smaller, share) = (filter(graph, below)?, if radius.fract() > 0.0 { radius.fract() } else { 1.0 });
    filter(graph, WholeRadius { prefix, radius: radius.ceil() as u32, smaller, share })
}

/// Which pixels a pass looks at.
#[derive(Clone, Copy, PartialEq)]
pub enum Sweep {
    Cross,
    Pair,
    /// The first of two passes.
    AlongX,
    AlongY,
}

impl Sweep {
    /// The passes of a filter that looks at its whole neighbourhood at once, or at a row and then a column.
    pub fn all(at_once: Self, two_pass: bool) -> Vec<Self> {
        if two_pass { vec![Self::AlongX, Self::AlongY] } else { vec![at_once] }
    }

    /// The texels that one look at the neighbourhood reads.
    pub fn reads(self, radius: u32) -> f32 {
        let side = 2.0 * radius as f32 + 1.0;
        if matches!(self, Self::Cross | Self::Pair) { side * side } else { side }
    }
}

#[derive(Clone, Copy)]
pub struct Neighborhood<'a> {
    pub whole: WholeRadius<'a>,
    pub is_bell: bool,
}

impl Neighborhood<'_> {
    /// A pass for WGSL that imports from `neighbours/select.wgsl`.
    pub fn symmetric_pass<'g>(&self, graph: &'g mut GraphBuilder, sweep: Sweep, source: Handle) -> PassBuilder<'g> {
        let selection = match sweep {
            Sweep::Cross => "CROSS",
            Sweep::Pair => "PAIR",
            Sweep::AlongX | Sweep::AlongY => "LINE",
        };
        self.pass(graph, sweep, source).constant("SELECTION", selection)
    }

    /// A pass with the inputs and the parameters of `common/neighborhood.wgsl`.
    pub fn pass<'g>(&self, graph: &'g mut GraphBuilder, sweep: Sweep, source: Handle) -> PassBuilder<'g> {
        let WholeRadius { prefix, radius, share, .. } = self.whole;
        let is_last = sweep != Sweep::AlongX;
        let falloff = if self.is_bell { BELL_FALLOFF / (radius.max(1) as f32).powi(2) } else { 0.0 };
        let pass = graph.pass(&format!("{prefix}{}", if is_last { "color" } else { "x" })).read("source", source);
        let pass = if is_last { self.whole.read_smaller(pass) } else { pass.read_optional("smaller", None) };
        pass.param("neighborhood.axis", AXES[usize::from(is_last)])
            .param("neighborhood.radius", radius)
            .param("neighborhood.falloff", falloff)
            .param("neighborhood.share", share)
            // A row and then a column reach no further than either does.
            .reach(if is_last { radius as f32 } else { 0.0 })
            .reads_per_pixel(sweep.reads(radius))
    }
}
