//! Transparent washes, after Bousseau et al. 2006: all is a change of pigment density.
//!
//! It adds glazes: tone is built up in a few flat washes, and each dries with a rim of its own.

use painterly_shaders::{common, watercolor as shaders};

use super::{MAX_RADIUS, SEED, anchored, check_length, gaussian, halving, paper};
use crate::{Effect, Error, GraphBuilder, Handle, Param, Stage};

pub(super) static EFFECT: Effect = Effect::new(
    "watercolor",
    "Transparent washes with dried edges, on bare paper",
    &[
        Param::number("dilution", [0.0, 1.0], 0.5, "Lifts the picture toward the paper, and leaves highlights bare"),
        Param::number("glazes", [0.0, 1.0], 0.6, "Breaks smooth shading into washes laid one over another"),
        Param::number("edge_darkening", [0.0, 2.0], 1.0, "Pigment that gathers at the rim of a wash"),
        Param::number("turbulence", [0.0, 2.0], 1.0, "Slow unevenness of density and hue"),
        Param::number("granulation", [0.0, 2.0], 1.0, "Pigment that settles in the paper's valleys"),
        Param::length("wobble", [0.0, 16.0], 4.0, "How far edges stray"),
        Param::number("bleeding", [0.0, 1.0], 0.6, "In wet patches, darker pigment spreads over its neighbours"),
        Param::number("border", [0.0, 0.3], 0.06, "Bare paper around the wash, as a part of the shorter side"),
        SEED,
    ],
    build,
);

/// In pixels at the reference height: the blotches of turbulence, a dried rim, and the spread of wet pigment.
const BLOTCH: f32 = 330.0;
const RIM: f32 = 2.6;
const SPREAD: f32 = 15.0;

fn build(graph: &mut GraphBuilder, stage: &Stage, source: Handle) -> Result<Handle, Error> {
    let [dilution, glazes, edge_darkening, turbulence, granulation, wobble, bleeding, border, seed] =
        ["dilution", "glazes", "edge_darkening", "turbulence", "granulation", "wobble", "bleeding", "border", "seed"]
            .map(|name| stage.number(name));
    check_length(stage, "wobble", wobble, MAX_RADIUS, "lower it")?;
    let has_depth = graph.frame().has_depth;
    let noise = anchored::noise(graph, stage, BLOTCH)?;
    let sheet = paper::shared_sheet(graph, "cold_press")?;
    let (noise_shrink, scale) = (graph.info(noise).shrink()[0] as f32, graph.length_scale());

    let wash = graph
        .pass("wash")
        .wgsl(common::NOISE)
        .wgsl(shaders::PIGMENT)
        .wgsl(shaders::WASH)
        .constant("IS_SCENE", has_depth);
    let wash = wash.read("source", source).read("noise", noise).read("sheet", sheet);
    let wash = wash.params(&[noise_shrink, dilution, glazes, wobble, border, seed]).reach(3.0 * wobble + 1.0).add()?;

    let mut blurred = |part: &str, picture, pixel_length, sigma: f32| {
        let reduced = halving::reduce(graph, &format!("{part}_reduced"), picture, pixel_length)?;
        let shrink = graph.info(reduced).shrink()[0] as f32;
        Ok::<_, Error>((gaussian::blur(graph, part, reduced, sigma * scale / shrink, 2.0)?, shrink))
    };
    let (near, near_shrink) = blurred("near", wash, 2.0, RIM)?;
    let (far, far_shrink) = blurred("far", near, 8.0, SPREAD)?;

    let dry = graph.pass("color").wgsl(shaders::PIGMENT).wgsl(shaders::DRY);
    let dry = dry.read("wash", wash).read("near", near).read("far", far).read("noise", noise).read("sheet", sheet);
    let params =
        [noise_shrink, near_shrink, far_shrink, edge_darkening, turbulence, granulation, bleeding, SPREAD * scale];
    dry.params(&params).reach(2.0 * (far_shrink + SPREAD * scale)).add()
}
