//! What the filters with whole-pixel windows share: `snn`, `edges`, `sharpen`, `blur` and classic `kuwahara`.

use encase::ShaderType;
use glam::IVec2;
use painterly_shaders::{blur, common, neighbours};

use crate::{Error, GraphBuilder, Handle, PassBuilder};

/// One of the two whole radii beside a fractional one.
#[derive(Clone, Copy)]
pub(super) struct Whole<'a> {
    /// For the names of its passes.
    pub prefix: &'a str,
    pub radius: u32,
    /// The last pass mixes in the result of the radius below, so that an animated radius does not step.
    pub smaller: Handle,
    pub share: f32,
}

pub(super) fn blend_whole_radii(
    graph: &mut GraphBuilder,
    prefix: &str,
    source: Handle,
    radius: f32,
    filter: impl Fn(&mut GraphBuilder, Whole) -> Result<Handle, Error>,
) -> Result<Handle, Error> {
    let alone = Whole { prefix, radius: radius.floor() as u32, smaller: source, share: 1.0 };
    let smaller = filter(graph, Whole { prefix: &format!("{prefix}smaller_"), ..alone })?;
    graph.keep_ready(smaller);
    let between = Whole { radius: radius.ceil() as u32, smaller, share: radius.fract(), ..alone };
    filter(graph, if radius.fract() > 0.0 { between } else { alone })
}

/// Which pixels a pass looks at.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sweep {
    Cross,
    Pair,
    /// The first of two passes.
    AlongX,
    AlongY,
}

impl Sweep {
    /// The passes of a filter that looks at its whole window at once, or at a row and then a column.
    pub fn all(whole_window: Self, two_pass: bool) -> Vec<Self> {
        if two_pass { vec![Self::AlongX, Self::AlongY] } else { vec![whole_window] }
    }

    /// The texels that one look at the window reads.
    pub fn reads(self, radius: u32) -> f32 {
        let side = 2.0 * radius as f32 + 1.0;
        if matches!(self, Self::Cross | Self::Pair) { side * side } else { side }
    }
}

#[derive(ShaderType)]
struct Params {
    axis: IVec2,
    radius: i32,
    falloff: f32,
    share: f32,
    amount: f32,
    ceiling: f32,
}

#[derive(Clone, Copy)]
pub(super) struct Window<'a> {
    pub whole: Whole<'a>,
    pub is_bell: bool,
    /// For `sharpen`.
    pub amount: f32,
}

impl Window<'_> {
    /// A pass that selects symmetric neighbours. Its WGSL still needs `filtered`.
    pub fn neighbours<'g>(&self, graph: &'g mut GraphBuilder, sweep: Sweep, source: Handle) -> PassBuilder<'g> {
        let selection = match sweep {
            Sweep::Cross => "CROSS",
            Sweep::Pair => "PAIR",
            Sweep::AlongX | Sweep::AlongY => "LINE",
        };
        self.pass(graph, sweep, source).wgsl(neighbours::SELECT).constant("SELECTION", selection)
    }

    /// A pass that blurs along one axis. Its WGSL still needs `finished`.
    pub fn blur<'g>(&self, graph: &'g mut GraphBuilder, sweep: Sweep, source: Handle) -> PassBuilder<'g> {
        self.pass(graph, sweep, source).wgsl(common::BLUR_ALONG).wgsl(blur::LINE)
    }

    fn pass<'g>(&self, graph: &'g mut GraphBuilder, sweep: Sweep, source: Handle) -> PassBuilder<'g> {
        let Whole { prefix, radius, smaller, share } = self.whole;
        let is_last = sweep != Sweep::AlongX;
        let params = Params {
            axis: if is_last { IVec2::Y } else { IVec2::X },
            radius: radius as i32,
            falloff: if self.is_bell { -4.5 / (radius.max(1) as f32).powi(2) } else { 0.0 },
            share: if is_last { share } else { 1.0 },
            amount: self.amount,
            // What the brightest light that the core takes encodes to.
            ceiling: if graph.is_scene_referred() { 107.0 } else { 1.0 },
        };
        let pass = graph.pass(&format!("{prefix}{}", if is_last { "color" } else { "x" })).wgsl(common::WINDOW);
        let pass =
            pass.read("source", source).read("smaller", if is_last { smaller } else { source }).uniforms(&params);
        // A row and then a column reach no further than the window.
        pass.reach(if sweep == Sweep::AlongX { 0.0 } else { radius as f32 }).reads_per_pixel(sweep.reads(radius) + 1.0)
    }
}
