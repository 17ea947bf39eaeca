//! Exposure, a tone curve and grading, in one pass on straight, linear colour. `operators.wgsl` names
//! the source of each curve.

use painterly_shaders::tonemap as shaders;

use crate::{Caption, Dial, Effect, Error, GraphBuilder, Handle, Hints, Param, Stage, Unit};

pub(super) static EFFECT: Effect = Effect::new(
    "tonemap",
    "Exposure, a tone curve and colour grading",
    &[
        Param::number("exposure", [-10.0, 10.0], 0.0, "Brightens or darkens the light")
            .neutral_at(0.0)
            .measured_in(Unit::Stops),
        Param::choice(
            "operator",
            &["auto", "none", "neutral", "aces", "agx", "reinhard"],
            "The tone curve: auto is neutral for a render or an HDR picture, and none for an ordinary one",
        ),
        Param::number("contrast", [0.25, 2.0], 1.0, "Contrast around middle grey").neutral_at(1.0),
        Param::number("saturation", [0.0, 3.0], 1.0, "Strength of colour: 0 is grey")
            .follows(Dial::Color, 0.8)
            .neutral_at(1.0),
        Param::integer("levels", [0, 32], 0, "Number of brightness steps, with soft edges: 0 is off"),
        Param::switch("dither", false, "Adds faint noise that hides banding in 8-bit output"),
    ],
    build,
)
.with_hints(hints)
.unmasked();

fn hints(_: &Stage) -> Hints {
    const CAPTION: Caption = Caption {
        part: "",
        title: "Tone map",
        sentence: "A curve fits the light to the screen, and the colour is graded.",
    };
    Hints { captions: &[CAPTION], ..Hints::default() }
}

fn build(graph: &mut GraphBuilder, stage: &Stage, source: Handle) -> Result<Handle, Error> {
    // The shader's operators are the options after `auto`, of which `none` and `neutral` come first.
    let operator = stage.choice_index("operator").checked_sub(1).unwrap_or(usize::from(graph.is_scene_referred()));
    if operator != 0 {
        graph.mark_tone_mapped();
    }
    graph
        .pass("color")
        .wgsl(shaders::TONEMAP)
        .constant("OPERATOR", operator)
        .constant("QUANTISE", stage.number("levels") > 0.0)
        .constant("DITHER", stage.switch("dither"))
        .read("source", source)
        .param("gain", stage.number("exposure").exp2())
        .params_of(stage, &["contrast", "saturation", "levels"])
        .add()
}
