//! The effect's parameters, and the choice of filter.

use super::modes::{is_anisotropic, is_exact, is_round};
use super::{classic, coarse, pyramid, roughen, sectors};
use crate::effects::shared::limits::{MAX_RADIUS, MAX_VISITED_RADIUS, check_length};
use crate::effects::shared::unmarked;
use crate::{Caption, Dial, Effect, Error, GraphBuilder, Handle, Hints, Param, Stage};

pub static EFFECT: Effect = Effect::new(
    "kuwahara",
    "Flattens detail into strokes, and keeps edges",
    &[
        Param::choice(
            "mode",
            &["anisotropic", "generalized", "classic"],
            "Shape of the neighbourhood: an ellipse that follows the picture, a disc, or four squares",
        ),
        Param::length("radius", [0.0, 64.0], 6.0, "Size of the strokes: 0 passes the picture through").follows(Dial::Detail, -0.6).neutral_at(0.0),
        Param::number("hardness", [0.0, 100.0], 8.0, "How strictly the calmest sector wins").when(is_round),
        Param::number("threshold", [0.001, 0.5], 0.0115, "Spread below which sectors count as equally calm")
            .when(is_round),
        Param::choice(
            "weights",
            &["polynomial", "cosine", "gaussian", "uniform"],
            "How sectors share the neighbourhood",
        )
        .when(is_round),
        Param::number("sharpness", [1.0, 18.0], 8.0, "Narrowness of cosine sectors")
            .when(|stage| is_round(stage) && stage.text("weights") == "cosine"),
        Param::number("eccentricity", [0.0, 2.0], 1.0, "How far strokes stretch along edges").when(is_anisotropic),
        Param::length("tensor_sigma", [0.0, 16.0], 2.0, "Smoothness of the stroke direction").when(is_anisotropic),
        Param::choice("derivative", &["sobel", "isotropic"], "Gradient filter: isotropic favours no direction")
            .when(is_anisotropic),
        Param::choice(
            "quality",
            &["balanced", "fast", "exact", "coarse"],
            "Exact reads every pixel of the neighbourhood; the others cost the same at every radius, and coarse works at half size",
        )
        .when(is_round),
        Param::integer("iterations", [1, 4], 1, "Repeats the filter with one flow field"),
        Param::integer("levels", [1, 5], 1, "Scales to filter at: more flatten large calm areas further")
            .when(is_round),
        Param::number(
            "depth_scale",
            [-2.0, 2.0],
            0.0,
            "Where there is depth, above 0 widens the radius behind the subject, and below 0 narrows it",
        )
        .when(is_round),
        Param::number("noise", [0.0, 1.0], 0.0, "Roughens smooth places first, so that the filter makes dabs there too")
            .neutral_at(0.0),
    ],
    build,
)
.with_hints(hints);

const SOBEL_TENSOR: Caption = Caption {
    part: "tensor",
    title: "Sobel tensor",
    sentence: "Sobel gradients give each pixel's edge a direction (hue) and a strength (brightness).",
};
const TENSOR: Caption = Caption {
    part: "tensor",
    title: "Tensor",
    sentence: "Gradients give each pixel's edge a direction (hue) and a strength (brightness).",
};
const BLURRED_TENSOR: Caption = Caption {
    part: "tensor_blurred",
    title: "Blurred tensor",
    sentence: "A blur lets neighbours agree, so that noise no longer decides the direction.",
};
const FLOW: Caption = Caption {
    part: "flow",
    title: "Flow",
    sentence: "The way that the strokes will run: red is horizontal, and cyan vertical.",
};
const RESULT: Caption = Caption {
    part: "",
    title: "Kuwahara",
    sentence: "Each pixel takes the colour of the calmest part of its surroundings.",
};

fn hints(stage: &Stage) -> Hints {
    let is_coarse = stage.text("quality") == "coarse";
    Hints {
        draft: (!is_coarse).then_some(("quality", "fast")),
        smooths: is_coarse && is_round(stage),
        captions: if stage.text("derivative") == "sobel" {
            &[SOBEL_TENSOR, BLURRED_TENSOR, FLOW, RESULT]
        } else {
            &[TENSOR, BLURRED_TENSOR, FLOW, RESULT]
        },
        ..Hints::default()
    }
}

fn build(graph: &mut GraphBuilder, stage: &Stage, source: Handle) -> Result<Handle, Error> {
    let amount = stage.number("noise");
    let roughened = roughen::roughen(graph, source, stage.number("radius").min(MAX_RADIUS), amount)?;
    let start = graph.one_of(if amount > 0.0 { roughened } else { source }, &[roughened]);
    let result = filter(graph, stage, start)?;
    unmarked::note_simplified(graph, source, result);
    Ok(result)
}

fn filter(graph: &mut GraphBuilder, stage: &Stage, source: Handle) -> Result<Handle, Error> {
    let radius = sectors::largest_radius(graph, stage);
    check_length(stage, "radius", radius, MAX_RADIUS, "lower it")?;
    if !is_round(stage) {
        return iterate(stage, source, |part, picture| classic::filter(graph, part, picture, stage.number("radius")));
    }
    if is_exact(stage) {
        check_length(stage, "radius", radius, MAX_VISITED_RADIUS, "lower it, or use `quality: balanced`")?;
    }
    check_length(stage, "tensor_sigma", stage.number("tensor_sigma"), MAX_RADIUS, "lower it")?;
    let reduced = if stage.text("quality") == "coarse" { coarse::reduce(graph, source)? } else { source };
    let mut stage = stage.clone();
    stage.scale_lengths((reduced.shrink()[0] as f32).recip());
    let level = pyramid::finest_level(graph, &stage, reduced)?;
    let prefix = if reduced == source { "" } else { "coarse_" };
    let filtered = iterate(&stage, level.picture, |part, picture| {
        sectors::filter(graph, &stage, &format!("{prefix}{part}"), picture, level.flow)
    })?;
    if reduced == source { Ok(filtered) } else { coarse::enlarge(graph, source, filtered, stage.number("radius")) }
}

/// Runs `filter` on its own result. It is given the prefix for its passes' names.
fn iterate(
    stage: &Stage,
    source: Handle,
    mut filter: impl FnMut(&str, Handle) -> Result<Handle, Error>,
) -> Result<Handle, Error> {
    let count = stage.number("iterations") as u32;
    (1..=count)
        .try_fold(source, |picture, n| filter(&if n < count { format!("round{n}_") } else { String::new() }, picture))
}
