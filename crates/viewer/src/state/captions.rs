//! Passes in plain words.

use painterly_core::{Content, Graph, Stage};
use painterly_frames::legend;

use super::story::is_kuwahara;
use super::wording::capitalized;

/// Below this radius in pixels, a filter's window holds no neighbour.
const LEAST_RADIUS: f32 = 0.5;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Caption {
    pub title: String,
    pub sentence: String,
    /// Why it does nothing, if so.
    pub idleness: Option<&'static str>,
}

/// `stages` are the style's, with their lengths as they are in the graph's frame.
pub(crate) fn caption(stages: &[Stage], graph: &Graph, name: &str) -> Caption {
    let (id, part) = name.split_once('.').unwrap_or((name, ""));
    let (stage, pass) = (stages.iter().find(|stage| stage.id() == id), graph.pass(name).ok());
    let effect = stage.map_or(id, |stage| stage.effect().name());
    let declared = stage.map_or(&[][..], |stage| stage.hints().captions).iter().find(|caption| caption.part == part);
    let known = declared.map(|caption| (caption.title, caption.sentence)).or(of_the_source(name));
    let (title, sentence) = match (known, stage) {
        (Some((title, sentence)), _) if effect == id => (title.into(), sentence.into()),
        (Some((title, sentence)), _) => (format!("{title} ({id})"), sentence.into()),
        (None, Some(stage)) if part.is_empty() => (capitalized(id), format!("{}.", stage.effect().help())),
        (None, _) => {
            let content = pass.map_or(Content::Color, |pass| pass.content());
            (capitalized(&name.replace('.', ": ").replace('_', " ")), capitalized(legend(content)))
        }
    };
    let has_no_window = |stage: &Stage| is_kuwahara(stage) && part.is_empty() && stage.number("radius") < LEAST_RADIUS;
    let is_unblurred =
        |stage: &Stage| is_kuwahara(stage) && part == "tensor_blurred" && stage.number("tensor_sigma") == 0.0;
    let idleness = if pass.is_some() && stage.is_some_and(is_unblurred) {
        Some("Does nothing: the tensor blur is set to 0.")
    } else if pass.is_some_and(|pass| pass.is_idle()) {
        Some("Does nothing at this size: the blur is narrower than a pixel.")
    } else if stage.is_some_and(has_no_window) {
        Some("Does nothing at this size: the radius is under half a pixel.")
    } else {
        None
    };
    Caption { title, sentence, idleness }
}

/// For the flow without the tensor blur and with it, and then for the filter's result likewise.
pub(crate) fn of_tensor_blur(idleness: Option<&'static str>) -> [Caption; 4] {
    let caption =
        |title: &str, sentence: &str, idleness| Caption { title: title.into(), sentence: sentence.into(), idleness };
    [
        caption(
            "Directions without the tensor blur",
            "Each pixel decides alone, noise and all. Red is horizontal, and cyan vertical.",
            None,
        ),
        caption("Directions with the tensor blur", "Neighbours agree, so the directions follow the forms.", idleness),
        caption("Painted without it", "Strokes turn at every speck, so they stay short and edges fray.", None),
        caption("Painted with it", "Strokes run together along edges, which come out long and clean.", idleness),
    ]
}

fn of_the_source(name: &str) -> Option<(&'static str, &'static str)> {
    Some(match name {
        "input" => ("Source", "The picture as it comes in, before any paint."),
        "input.depth" => ("Depth", "How far away each surface is: bright is near."),
        "input.normals" => ("Normals", "Which way each surface faces."),
        _ => return None,
    })
}
