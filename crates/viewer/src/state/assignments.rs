//! A style in few words, as both a command line and a link have it.

use painterly_core::{Dial, Stage, Style};
use painterly_frames::Look;

/// The style's JSON.
pub(crate) fn on_one_line(style: &Style) -> String {
    let json = style.to_json();
    serde_json::from_str::<serde_json::Value>(&json).map_or(json, |value| value.to_string())
}

/// The assignments that lead from the stored style to this look, where those can say it all.
pub(crate) fn edits_to(look: &Look) -> Option<Vec<String>> {
    assignments(Look::open(look.origin()?).ok()?.style, &look.style)
}

fn assignments(mut stored: Style, wanted: &Style) -> Option<Vec<String>> {
    // Each with its default, which is all that a stored shader leaves a value to.
    let of_stage = |stage: &Stage| {
        let params = stage.effect().params().iter().map(|param| (param.name(), param.default_value()));
        params
            .chain([("enabled", true.into())])
            .map(|(name, usual)| (format!("{}.{name}", stage.id()), usual))
            .collect::<Vec<_>>()
    };
    let dials = Dial::ALL.iter().map(|dial| (dial.param().name().to_owned(), dial.param().default_value()));
    let palette = (Style::PALETTE.to_owned(), Vec::new().into());
    let mut assignments = Vec::new();
    for (path, usual) in dials.chain([palette]).chain(wanted.stages().iter().flat_map(of_stage)) {
        let value = wanted.get(&path).ok()?;
        if stored.get(&path).unwrap_or(&usual).to_string() != value.to_string() {
            stored.set(&path, value.clone()).ok()?;
            assignments.push(format!("{path}={value}"));
        }
    }
    (stored == *wanted).then_some(assignments)
}
