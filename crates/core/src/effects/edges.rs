//! Edges, as the difference between the nearest and the furthest symmetric neighbours.

use super::check_window;
use super::window::{Sweep, Window, blend_whole_radii};
use crate::{Effect, Error, GraphBuilder, Handle, Param, Stage};

pub(super) static EFFECT: Effect = Effect::new(
    "edges",
    "Shows how far the two sides of each edge differ",
    &[
        Param::length("radius", [0.0, 64.0], 3.0, "Size of the window"),
        Param::switch("signed", false, "Shows which side is darker, around middle grey"),
    ],
    build,
);

fn build(graph: &mut GraphBuilder, stage: &Stage, source: Handle) -> Result<Handle, Error> {
    check_window(stage, false)?;
    blend_whole_radii(graph, "", source, stage.number("radius"), |graph, whole| {
        let pass = Window { whole, is_bell: true, amount: 0.0 }.neighbours(graph, Sweep::Cross, source);
        pass.wgsl(painterly_shaders::edges::EDGES).constant("SIGNED", stage.switch("signed")).add()
    })
}
