//! Symmetric nearest neighbour smoothing (Harwood et al. 1987), with Job van der Zwan's variations.

use painterly_shaders::snn as shaders;

use super::shared::limits::{check_length, check_radius};
use super::shared::neighborhood::{KERNEL, Neighborhood, Sweep, TWO_PASS, blend_whole_radii};
use crate::{Dial, Effect, Error, GraphBuilder, Handle, Param, Stage};

pub(super) static EFFECT: Effect = Effect::new(
    "snn",
    "Smooths with the neighbours on the pixel's own side of an edge",
    &[
        Param::length("radius", [0.0, 64.0], 4.0, "Size of the neighbourhood; at most 12 for a median")
            .follows(Dial::Detail, -0.6),
        Param::choice("selection", &["cross", "pair"], "Picks one of each four symmetric neighbours, or of each two")
            .when(|stage| !stage.switch("two_pass")),
        KERNEL.when(|stage| stage.text("statistic") == "mean"),
        Param::choice("pick", &["nearest", "furthest"], "The neighbour most like the pixel, or least"),
        Param::choice("statistic", &["mean", "median"], "How the picks are combined"),
        TWO_PASS,
    ],
    build,
);

/// A median looks at its neighbourhood once for each round of a bisection.
const MAX_MEDIAN_RADIUS: f32 = 12.0;
const USUAL_MEDIAN_ROUNDS: f32 = 10.0;

fn build(graph: &mut GraphBuilder, stage: &Stage, source: Handle) -> Result<Handle, Error> {
    let (radius, is_median) = (stage.number("radius"), stage.text("statistic") == "median");
    check_radius(stage, stage.switch("two_pass"))?;
    if is_median {
        check_length(stage, "radius", radius, MAX_MEDIAN_RADIUS, "lower it, or use `statistic: mean`")?;
    }
    let (statistic, looks) = if is_median { (shaders::MEDIAN, USUAL_MEDIAN_ROUNDS) } else { (shaders::MEAN, 1.0) };
    let selection = if stage.text("selection") == "cross" { Sweep::Cross } else { Sweep::Pair };
    blend_whole_radii(graph, "", source, radius, |graph, whole| {
        let neighborhood = Neighborhood { whole, is_bell: stage.text("kernel") == "bell" };
        Sweep::all(selection, stage.switch("two_pass")).into_iter().try_fold(source, |picture, sweep| {
            let pass = neighborhood.symmetric_pass(graph, sweep, picture).wgsl(statistic);
            let pass = pass.constant("FURTHEST", stage.text("pick") == "furthest");
            pass.reads_per_pixel(looks * sweep.reads(whole.radius)).add()
        })
    })
}
