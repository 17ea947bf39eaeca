//! Which passes tell the story of a style, and of the plain filter.

use painterly_core::{Graph, Stage, Style};

use super::working_style::WorkingStyle;

pub(super) fn enabled(style: &Style) -> impl Iterator<Item = &Stage> {
    style.stages().iter().filter(|stage| stage.is_enabled())
}

pub(super) fn is_kuwahara(stage: &Stage) -> bool {
    stage.effect().name() == "kuwahara"
}

/// The style `kuwahara`, with strokes large enough to be seen in a small cell.
pub(super) fn plain_filter() -> WorkingStyle {
    let mut style = Style::builtin("kuwahara").unwrap_or_default();
    style.set("kuwahara.radius", 32.0).and_then(|()| style.set("kuwahara.tensor_sigma", 12.0)).ok();
    WorkingStyle { name: "kuwahara".into(), ..WorkingStyle::new(style.into()) }
}

/// Its first Kuwahara filter.
pub(crate) fn filter_of(style: &Style) -> Option<&Stage> {
    enabled(style).find(|stage| is_kuwahara(stage))
}

/// Whether it is an anisotropic Kuwahara filter, a tone map and paper, and nothing else.
pub(crate) fn is_plain_chain(style: &Style) -> bool {
    let mut names: Vec<_> = enabled(style).map(|stage| stage.effect().name()).collect();
    names.sort_unstable();
    names == ["kuwahara", "paper", "tonemap"]
        && filter_of(style).is_some_and(|stage| stage.text("mode") == "anisotropic")
}

/// The source, each effect's result, and the inner passes that explain one. Of a plain chain, that is the story.
pub(crate) fn main_passes(style: &Style, graph: &Graph) -> Vec<String> {
    let of_stage = |stage: &Stage| {
        let inner = stage.hints().captions.iter().filter(|caption| !caption.part.is_empty());
        inner.map(|caption| format!("{}.{}", stage.id(), caption.part)).chain([stage.id().into()]).collect::<Vec<_>>()
    };
    let names = std::iter::once("input".into()).chain(enabled(style).flat_map(of_stage));
    names.filter(|name| graph.pass(name).is_ok_and(|pass| pass.name() == name)).collect()
}
