//! Composes the colour: tones gather into masses, darks and greys get a hue, and hues lean toward a few pigments.
//!
//! Every step is smooth, so that it cuts no contours into a gradient. The pigments are fixed, and not
//! drawn from the picture, since they must be the same in every tile and in every frame.

use painterly_shaders::pigments as shaders;

use super::shared::{gaussian, halving};
use crate::{Effect, Error, GraphBuilder, Handle, Param, Stage};

pub(super) static EFFECT: Effect = Effect::new(
    "pigments",
    "Mixes the picture anew from a few pigments, with coloured darks and clear masses of tone",
    &[
        Param::choice("set", &["earth", "bright"], "The pigments: ochres and muted blues, or the impressionists' pure ones"),
        Param::number("limit", [0.0, 1.0], 0.5, "How far hues lean toward the pigments").neutral_at(0.0),
        Param::number("masses", [0.0, 1.0], 0.5, "Gathers tones into lights and darks, and parts shapes from their ground")
            .neutral_at(0.0),
        Param::number("richness", [0.0, 1.0], 0.4, "Strengthens weak colours").neutral_at(0.0),
        Param::number("temperature", [0.0, 1.0], 0.4, "Makes lights warm and shade cool").neutral_at(0.0),
        Param::number("key", [0.0, 1.0], 0.2, "Lightens the shade").neutral_at(0.0),
        Param::color("darkest", [0x1c, 0x1a, 0x2c], "The colour that takes the place of black"),
        Param::color("lightest", [0xff, 0xfa, 0xec], "The colour that takes the place of white"),
    ],
    build,
);

/// In pixels at the reference height: a texel of the picture's broad tones, and their blur.
const BROAD_TEXEL: f32 = 8.0;
const BROAD_SIGMA: f32 = 14.0;

fn build(graph: &mut GraphBuilder, stage: &Stage, source: Handle) -> Result<Handle, Error> {
    let reduced = halving::reduce(graph, "reduced", source, BROAD_TEXEL)?;
    let shrink = reduced.shrink()[0] as f32;
    let broad = gaussian::blur(graph, "broad", reduced, BROAD_SIGMA * graph.length_scale() / shrink, 2.0)?;
    graph
        .pass("color")
        .wgsl(shaders::MIX)
        .constant("SET", stage.choice_index("set"))
        .read("source", source)
        .read("broad", broad)
        .param("broad_shrink", shrink)
        .params_of(stage, &["limit", "masses", "richness", "temperature", "key", "darkest", "lightest"])
        .reach(shrink)
        .add()
}
