//! The plain separable blur, to compare the others with.

use super::shared::limits::check_radius;
use super::shared::neighborhood::{KERNEL, Neighborhood, Sweep, blend_whole_radii};
use crate::{Dial, Effect, Error, GraphBuilder, Handle, Param, Stage};

pub(super) static EFFECT: Effect = Effect::new(
    "blur",
    "Smooths everything, edges too",
    &[Param::length("radius", [0.0, 64.0], 4.0, "Size of the neighbourhood").follows(Dial::Detail, -0.6), KERNEL],
    build,
);

fn build(graph: &mut GraphBuilder, stage: &Stage, source: Handle) -> Result<Handle, Error> {
    check_radius(stage, true)?;
    blend_whole_radii(graph, "", source, stage.number("radius"), |graph, whole| {
        let neighborhood = Neighborhood { whole, is_bell: stage.text("kernel") == "bell" };
        let mut blur =
            |picture, sweep| neighborhood.pass(graph, sweep, picture).wgsl(painterly_shaders::blur::LINE).add();
        [Sweep::AlongX, Sweep::AlongY].into_iter().try_fold(source, &mut blur)
    })
}
