//! Decides where detail goes. It leaves the picture as it is, and makes one map that later effects follow.
//!
//! Eyes, letters and joints are corners, which show in the smaller eigenvalue of the structure tensor (Shi
//! and Tomasi 1994). They count for less amid many others, as in grass or fur (Grigorescu, Petkov and
//! Westenberg 2003), and for more on the subject: near the plan's focus in a photo, or the camera's in a scene.

use painterly_shaders::detail as shaders;
use wgpu::TextureFormat;

use super::shared::study::Study;
use super::shared::{SEED, flow, gaussian, halving, plan, unmarked};
use crate::{Caption, Content, Dial, Effect, Error, GraphBuilder, Handle, Hints, Param, Stage};

pub(super) static EFFECT: Effect = Effect::new(
    "detail",
    "Decides where the effects after it paint finely, where broadly, and where not at all",
    &[
        Param::number("amount", [0.0, 1.0], 0.5, "How much of the picture counts as detail").follows(Dial::Detail, 0.5),
        Param::number("focus", [0.0, 1.0], 0.5, "How much detail is kept to the subject"),
        Param::number(
            "vignette",
            [0.0, 1.0],
            0.0,
            "Leaves the picture unfinished toward its border, where little happens",
        )
        .neutral_at(0.0),
        SEED,
    ],
    build,
)
.with_hints(hints);

/// In pixels at the reference height: a texel of the map, and how far a feature's near and wide surroundings go.
const TEXEL: f32 = 8.0;
const NEAR_SIGMA: f32 = 7.0;
const AROUND_SIGMA: f32 = 36.0;

fn hints(_: &Stage) -> Hints {
    const CAPTION: Caption = Caption {
        part: "map",
        title: "Detail map",
        sentence: "Bright where the painting is to be fine, and dark where broad.",
    };
    Hints { captions: &[CAPTION], ..Hints::default() }
}

fn build(graph: &mut GraphBuilder, stage: &Stage, source: Handle) -> Result<Handle, Error> {
    let (study, scale) = (Study::of(graph, source)?, graph.length_scale());
    let tensor_shrink = study.tensor.shrink()[0];
    let shrink = halving::shrink_for(graph, TEXEL).max(tensor_shrink);
    let color = halving::reduce(graph, "studied", study.picture, TEXEL)?;
    let features = flow::with_tensor_scale(graph.pass("features"))
        .wgsl(shaders::FEATURES)
        .read("tensor", study.tensor)
        .read("color", color)
        .param("gradient_scale", scale / study.picture.shrink()[0] as f32)
        .writes(Content::Data, TextureFormat::Rgba16Float)
        .channels(&["corners", "edges", "skin"])
        .shrink([shrink; 2])
        .reach(shrink as f32)
        .add()?;
    let near = gaussian::blur(graph, "near", features, NEAR_SIGMA * scale / shrink as f32, 2.0)?;
    let coarse = halving::reduce(graph, "features", features, 2.0 * TEXEL)?;
    let around = gaussian::blur(graph, "around", coarse, AROUND_SIGMA * scale / coarse.shrink()[0] as f32, 2.0)?;

    let direction = graph.direction().map(|map| halving::reduce(graph, "direction", map, TEXEL)).transpose()?;
    let plan = plan::plan(graph)?;
    let map = graph
        .pass("map")
        .surface()
        .wgsl(shaders::MAP)
        .read("near", near)
        .read("around", around)
        .read_optional("direction", direction)
        .read_optional("plan", plan)
        .params_of(stage, &["amount", "focus", "vignette", "seed"])
        .writes(Content::Scalar, TextureFormat::Rgba16Float)
        .channels(&["fineness", "interest", "clutter", "finish"])
        .shrink([shrink; 2])
        .reach(around.shrink()[0] as f32)
        .add()?;
    study.share(graph, map);
    unmarked::note_unmarked(graph, source);
    Ok(source)
}
