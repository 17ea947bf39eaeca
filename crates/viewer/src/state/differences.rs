//! Says what sets one style apart from another, in a few words for each.

use painterly_core::{Dial, Stage, Style, Value};
use painterly_frames::without_folders;

use super::story::enabled;
use super::wording::{in_words, short_number};

/// More than this would not fit on a label.
const MOST_NAMED: usize = 3;

/// Such as "radius 6" and "radius 12". `None` if the two are alike.
pub(super) fn labels(styles: [&Style; 2]) -> Option<[String; 2]> {
    let [a, b] = styles;
    let turned = Dial::ALL.iter().filter(|dial| a.dial(**dial) != b.dial(**dial));
    let mut found: Vec<[String; 2]> = turned
        .map(|dial| styles.map(|style| format!("{} {:.0} %", in_words(dial.param().name()), 100.0 * style.dial(*dial))))
        .collect();
    for stage in enabled(a) {
        match counterpart(stage, b) {
            Some(other) => found.extend(of_stage([stage, other], a)),
            None => found.push(["with", "without"].map(|word| format!("{word} {}", stage.id()))),
        }
    }
    let added = enabled(b).filter(|stage| counterpart(stage, a).is_none());
    found.extend(added.map(|stage| ["without", "with"].map(|word| format!("{word} {}", stage.id()))));
    found.extend(of_order(a, b));
    let waves = styles.map(|style| style.modulations().iter().map(|wave| in_words(&wave.target)).collect::<Vec<_>>());
    if a.modulations() != b.modulations() {
        found.push(
            waves.map(|on| if on.is_empty() { "no wave".into() } else { format!("a wave on {}", on.join(", ")) }),
        );
    }
    if a.reference_height() != b.reference_height() {
        let height = |style: &Style| style.reference_height().map_or("none".into(), |height| height.to_string());
        found.push(styles.map(|style| format!("reference height {}", height(style))));
    }

    let more = found.len().checked_sub(MOST_NAMED).filter(|more| *more > 0).map(|more| format!("and {more} more"));
    let label = |side: usize| {
        let named = found.iter().take(MOST_NAMED).map(|pair| pair[side].clone());
        named.chain(more.clone()).collect::<Vec<_>>().join(", ")
    };
    (!found.is_empty()).then(|| [0, 1].map(label))
}

fn counterpart<'a>(stage: &Stage, style: &'a Style) -> Option<&'a Stage> {
    enabled(style).find(|other| other.id() == stage.id() && other.effect() == stage.effect())
}

/// A parameter is named with its effect only if another effect of the style has one like it.
fn of_stage(stages: [&Stage; 2], style: &Style) -> Vec<[String; 2]> {
    let [a, b] = stages;
    let params = a.effect().params().iter().filter(|param| param.applies_to(a) || param.applies_to(b));
    let changed = params.map(|param| param.name()).filter(|name| a.get(name) != b.get(name));
    let describe = |name: &str| {
        let is_shared = enabled(style).any(|other| other.id() != a.id() && other.get(name).is_some());
        let prefix = if is_shared { format!("{} ", a.id()) } else { String::new() };
        stages.map(|stage| format!("{prefix}{} {}", in_words(name), stage.get(name).map(short).unwrap_or_default()))
    };
    changed.map(describe).collect()
}

fn of_order(a: &Style, b: &Style) -> Option<[String; 2]> {
    let shared = |own, other| enabled(own).filter(move |stage| counterpart(stage, other).is_some()).map(Stage::id);
    let (first, second) = shared(a, b).zip(shared(b, a)).find(|(first, second)| first != second)?;
    Some([format!("{first} before {second}"), format!("{second} before {first}")])
}

fn short(value: &Value) -> String {
    match value {
        Value::Number(number) => short_number((*number).into()),
        Value::Switch(is_on) => if *is_on { "on" } else { "off" }.into(),
        other => without_folders(&other.to_string()).into(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_kind_of_difference_is_named() {
        let plain = Style::builtin("kuwahara").unwrap();
        let against = |change: &dyn Fn(&mut Style)| {
            let mut other = plain.clone();
            change(&mut other);
            labels([&plain, &other]).map(|pair| pair.join(" | "))
        };
        let with = |path: &str, value: &str| against(&|style| style.set(path, value).unwrap()).unwrap();
        assert_eq!(against(&|_| ()), None);
        assert_eq!(with("kuwahara.tensor_sigma", "0"), "tensor blur 7 | tensor blur 0");
        assert_eq!(with("kuwahara.levels", "2"), "kuwahara levels 1 | kuwahara levels 2");
        assert_eq!(with("paper.enabled", "false"), "with paper | without paper");
        assert_eq!(with("stroke_size", "1.5"), "stroke size 100 % | stroke size 150 %");
        let moved = against(&|style| style.move_to("tonemap", 0).unwrap()).unwrap();
        assert_eq!(moved, "kuwahara before tonemap | tonemap before kuwahara");
        let all = against(&|style| Dial::ALL.iter().for_each(|dial| style.set(dial.param().name(), 0.5).unwrap()));
        assert!(all.unwrap().ends_with("detail 50 %, and 1 more"));
    }
}
