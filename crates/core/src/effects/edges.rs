//! Edges, as the difference between the nearest and the furthest symmetric neighbours
//! (Harwood et al. 1987, in a variation by Job van der Zwan).

use super::shared::limits::check_radius;
use super::shared::neighborhood::{Neighborhood, Sweep, blend_whole_radii};
use crate::{Effect, Error, GraphBuilder, Handle, Param, Stage};

pub(super) static EFFECT: Effect = Effect::new(
    "edges",
    "Shows how far the two sides of each edge differ",
    &[
        Param::length("radius", [0.0, 64.0], 3.0, "Size of the neighbourhood"),
        Param::switch("signed", false, "Shows which side is darker, around middle grey"),
    ],
    build,
);

fn build(graph: &mut GraphBuilder, stage: &Stage, source: Handle) -> Result<Handle, Error> {
    check_radius(stage, false)?;
    blend_whole_radii(graph, "", source, stage.number("radius"), |graph, whole| {
        let pass = Neighborhood { whole, is_bell: true }.symmetric_pass(graph, Sweep::Cross, source);
        pass.wgsl(painterly_shaders::edges::EDGES).constant("SIGNED", stage.switch("signed")).add()
    })
}
