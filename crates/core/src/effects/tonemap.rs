//! Exposure, a tone curve and grading.

use encase::ShaderType;
use painterly_shaders::{common, tonemap as shaders};

use super::choice_index;
use crate::{Effect, Error, GraphBuilder, Handle, Param, Stage, Unit};

pub(super) static EFFECT: Effect = Effect::new(
    "tonemap",
    "Exposure, a tone curve and colour grading",
    &[
        Param::number("exposure", [-10.0, 10.0], 0.0, "Brightens or darkens the light").measured_in(Unit::Stops),
        Param::choice(
            "operator",
            &["auto", "none", "neutral", "aces", "agx", "reinhard"],
            "The tone curve: auto is neutral for a render or an HDR picture, and none for an ordinary one",
        ),
        Param::number("contrast", [0.25, 2.0], 1.0, "Contrast around middle grey"),
        Param::number("saturation", [0.0, 3.0], 1.0, "Strength of colour: 0 is grey"),
        Param::integer("levels", [0, 32], 0, "Number of brightness steps, with soft edges: 0 is off"),
        Param::switch("dither", false, "Adds faint noise that hides banding in 8-bit output"),
    ],
    build,
)
.unmasked();

#[derive(ShaderType)]
struct Params {
    gain: f32,
    contrast: f32,
    saturation: f32,
    levels: f32,
}

fn build(graph: &mut GraphBuilder, stage: &Stage, source: Handle) -> Result<Handle, Error> {
    // The shader's operators are the options after `auto`, of which `none` and `neutral` come first.
    let operator = choice_index(stage, "operator").checked_sub(1).unwrap_or(usize::from(graph.is_scene_referred()));
    if operator != 0 {
        graph.mark_tone_mapped();
    }
    let levels = stage.number("levels");
    graph
        .pass("color")
        .wgsl(common::NOISE)
        .wgsl(shaders::OPERATORS)
        .wgsl(shaders::TONEMAP)
        .constant("OPERATOR", operator)
        .constant("QUANTISE", levels > 0.0)
        .constant("DITHER", stage.switch("dither"))
        .read("source", source)
        .uniforms(&Params {
            gain: stage.number("exposure").exp2(),
            contrast: stage.number("contrast"),
            saturation: stage.number("saturation"),
            levels,
        })
        .add()
}
