//! Composes the colour: tones gather into masses, darks and greys get a hue, and hues lean toward a few pigments.
//!
//! Every step is smooth, so that it cuts no contours into a gradient. The masses and the chief hues come from the plan.

use painterly_shaders::pigments as shaders;
use wgpu::TextureFormat;

use super::shared::{SEED, anchored, gaussian, halving, plan, study};
use crate::{Content, Dial, Effect, Error, GraphBuilder, Handle, Param, Stage};

pub(super) static EFFECT: Effect = Effect::new(
    "pigments",
    "Mixes the picture anew from a few pigments, with coloured darks and clear masses of tone",
    &[
        Param::choice(
            "set",
            &["earth", "bright"],
            "The pigments: ochres and muted blues, or the impressionists' pure ones",
        ),
        Param::number(
            "limit",
            [0.0, 1.0],
            0.5,
            "How far hues lean toward the picture's chief ones, and toward the pigments",
        )
        .neutral_at(0.0),
        Param::number(
            "masses",
            [0.0, 1.0],
            0.5,
            "Gathers tones into lights and darks, and parts shapes from their ground",
        )
        .neutral_at(0.0),
        Param::number("richness", [0.0, 1.0], 0.4, "Strengthens weak colours")
            .follows(Dial::Color, 0.3)
            .neutral_at(0.0),
        Param::number("temperature", [0.0, 1.0], 0.4, "Makes lights warm and shade cool")
            .follows(Dial::Color, 0.3)
            .neutral_at(0.0),
        Param::number("key", [0.0, 1.0], 0.2, "Lightens the shade").neutral_at(0.0),
        Param::switch("adapt", false, "Brings large dark areas up toward a middle tone, as the eye does"),
        Param::number(
            "modelling",
            [0.0, 1.0],
            0.5,
            "Sets planes off from each other, and darkens recesses; without depth, only those of skin",
        )
        .neutral_at(0.0),
        Param::number("drift", [0.0, 1.0], 0.4, "Lets tone and warmth wander across a large area").neutral_at(0.0),
        Param::number("spotlight", [0.0, 1.0], 0.0, "Gathers the light in the middle of the picture").neutral_at(0.0),
        Param::length("wobble", [0.0, 16.0], 0.0, "How far shapes stray, as they do when drawn by eye").neutral_at(0.0),
        Param::color("darkest", [0x1c, 0x1a, 0x2c], "The colour that takes the place of black"),
        Param::color("lightest", [0xff, 0xfa, 0xec], "The colour that takes the place of white"),
        SEED,
    ],
    build,
);

/// In pixels at the reference height: a texel of the picture's broad tones, and their blur.
const BROAD_TEXEL: f32 = 8.0;
const BROAD_SIGMA: f32 = 14.0;
/// Likewise: the blur of the tones to which the eye adapts, and how far a plane is compared with its surroundings.
const WIDE_SIGMA: f32 = 44.0;
const MODELLING_RADIUS: f32 = 24.0;

fn build(graph: &mut GraphBuilder, stage: &Stage, source: Handle) -> Result<Handle, Error> {
    let reduced = halving::reduce(graph, "reduced", source, BROAD_TEXEL)?;
    let shrink = reduced.shrink()[0] as f32;
    let broad = gaussian::blur(graph, "broad", reduced, BROAD_SIGMA * graph.length_scale() / shrink, 2.0)?;
    let wide = stage.switch("adapt").then(|| wide_tones(graph, reduced)).transpose()?;
    let modelling = graph.frame().has_depth.then(|| modelling(graph)).transpose()?;
    let (noise, plan, direction) = (anchored::noise(graph, stage)?, plan::plan(graph)?, graph.direction());
    graph
        .pass("color")
        .wgsl(shaders::MIX)
        .constant("SET", stage.choice_index("set"))
        .read("source", source)
        .read("broad", broad)
        .read("noise", noise)
        .read_optional("plan", plan)
        .read_optional("direction", direction)
        .read_optional("wide", wide)
        .read_optional("modelling", modelling)
        .params_of(
            stage,
            &[
                "limit",
                "masses",
                "richness",
                "temperature",
                "key",
                "modelling",
                "drift",
                "spotlight",
                "wobble",
                "darkest",
                "lightest",
            ],
        )
        .reach(2.0 * shrink + 3.0 * stage.number("wobble"))
        .add()
}

fn wide_tones(graph: &mut GraphBuilder, reduced: Handle) -> Result<Handle, Error> {
    let coarse = halving::reduce(graph, "reduced", reduced, 2.0 * BROAD_TEXEL)?;
    gaussian::blur(graph, "wide", coarse, WIDE_SIGMA * graph.length_scale() / coarse.shrink()[0] as f32, 2.0)
}

fn modelling(graph: &mut GraphBuilder) -> Result<Handle, Error> {
    const PAIRS: u32 = 6;
    let (shrink, radius) = (halving::shrink_for(graph, study::PIXEL), MODELLING_RADIUS * graph.length_scale());
    let pass = graph.pass("forms").surface().wgsl(shaders::FORMS);
    let pass =
        pass.writes(Content::Data, TextureFormat::Rg16Float).channels(&["facing", "nearness"]).shrink([shrink; 2]);
    let forms = pass.reach(2.0).add()?;
    graph
        .pass("modelling")
        .wgsl(shaders::MODELLING)
        .constant("PAIRS", PAIRS)
        .read("forms", forms)
        .param("radius", radius / shrink as f32)
        .writes(Content::Data, TextureFormat::R16Float)
        .channels(&["stops"])
        .shrink([shrink; 2])
        .reach(radius + shrink as f32)
        .add()
}
