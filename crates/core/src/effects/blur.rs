//! The plain separable blur, to compare the others with.

use super::window::{Sweep, Window, blend_whole_radii};
use super::{KERNEL, check_window};
use crate::{Effect, Error, GraphBuilder, Handle, Param, Stage};

pub(super) static EFFECT: Effect = Effect::new(
    "blur",
    "Smooths everything, edges too",
    &[Param::length("radius", [0.0, 64.0], 4.0, "Size of the window"), KERNEL],
    build,
);

fn build(graph: &mut GraphBuilder, stage: &Stage, source: Handle) -> Result<Handle, Error> {
    check_window(stage, true)?;
    blend_whole_radii(graph, "", source, stage.number("radius"), |graph, whole| {
        let window = Window { whole, is_bell: stage.text("kernel") == "bell", amount: 0.0 };
        let mut blur = |picture, sweep| window.blur(graph, sweep, picture).wgsl(painterly_shaders::blur::PLAIN).add();
        [Sweep::AlongX, Sweep::AlongY].into_iter().try_fold(source, &mut blur)
    })
}
