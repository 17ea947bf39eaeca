//! Unsharp masking, and Job van der Zwan's two ways of sharpening with symmetric neighbours.

use painterly_shaders::{blur, sharpen as shaders};

use super::shared::limits::check_radius;
use super::shared::neighborhood::{Neighborhood, Sweep, TWO_PASS, blend_whole_radii};
use crate::{Effect, Error, GraphBuilder, Handle, Param, PassBuilder, Stage};

pub(super) static EFFECT: Effect = Effect::new(
    "sharpen",
    "Steepens edges",
    &[
        Param::length("radius", [0.0, 64.0], 3.0, "Size of the neighbourhood"),
        Param::number("amount", [0.0, 10.0], 1.0, "How far pixels are pushed"),
        Param::choice(
            "method",
            &["no_halo", "symmetric", "unsharp"],
            "Pushes pixels toward their own side of an edge, away from the other side, or away from the mean",
        ),
        TWO_PASS,
    ],
    build,
);

/// What the brightest light that the core takes encodes to.
const BRIGHTEST_ENCODED: f32 = 107.0;

fn build(graph: &mut GraphBuilder, stage: &Stage, source: Handle) -> Result<Handle, Error> {
    let (method, two_pass) = (stage.text("method"), stage.switch("two_pass"));
    check_radius(stage, two_pass || method == "unsharp")?;
    let amount = stage.number("amount") * if two_pass { 0.5 } else { 1.0 };
    let ceiling = if graph.is_scene_referred() { BRIGHTEST_ENCODED } else { 1.0 };
    let push = |pass: PassBuilder| pass.param("amount", amount).param("ceiling", ceiling).add();
    blend_whole_radii(graph, "", source, stage.number("radius"), |graph, whole| {
        let neighborhood = Neighborhood { whole, is_bell: true };
        let unsharp = |graph: &mut GraphBuilder, sweep, to_blur, original| {
            push(neighborhood.pass(graph, sweep, to_blur).wgsl(shaders::UNSHARP).read("original", original))
        };
        if method == "unsharp" && !two_pass {
            let rows = neighborhood.pass(graph, Sweep::AlongX, source).wgsl(blur::LINE).add()?;
            return unsharp(graph, Sweep::AlongY, rows, source);
        }
        Sweep::all(Sweep::Cross, two_pass).into_iter().try_fold(source, |picture, sweep| match method {
            "unsharp" => unsharp(graph, sweep, picture, picture),
            _ => {
                let pass = neighborhood.symmetric_pass(graph, sweep, picture).wgsl(shaders::SYMMETRIC);
                push(pass.constant("NO_HALO", method == "no_halo"))
            }
        })
    })
}
