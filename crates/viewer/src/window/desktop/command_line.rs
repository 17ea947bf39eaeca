//! The shell command that does what a batch does.

use std::path::Path;

use painterly_assets::Source;
use painterly_export::{Batch, shell_line};
use painterly_frames::{Look, setting_text};

use crate::state::assignments::{edits_to, on_one_line};

/// For a project that holds all there is to say.
pub(super) fn project_command(project: &Path, output: &Path) -> String {
    shell_line(vec!["painterly".into(), "render".into(), whole_path(project), "-o".into(), whole_path(output)])
}

pub(super) fn command_line(batch: &Batch) -> String {
    let options = &batch.options;
    let mut words = vec!["painterly".to_owned(), "render".into()];
    words.extend(batch.inputs.iter().map(|input| whole_path(input.path())));
    let mut add =
        |flag: &str, value: Option<String>| words.extend(value.into_iter().flat_map(|value| [flag.into(), value]));
    let (style, assignments) = style_arguments(&batch.look);
    add("--style", Some(style));
    assignments.into_iter().for_each(|assignment| add("--set", Some(assignment)));
    batch.access.folders.iter().for_each(|folder| add("--allow", Some(whole_path(folder))));
    add("--pass", batch.pass.clone());
    let (switches, settings): (Vec<_>, Vec<_>) = options.settings().partition(|(_, value)| value.is_boolean());
    settings.iter().for_each(|(name, value)| add(&format!("--{name}"), Some(setting_text(value))));
    options.pictures().for_each(|(name, file)| add(&format!("--{name}"), Some(whole_path(file))));
    add("--frame-range", batch.animation.range.as_ref().map(|range| format!("{}..{}", range.start(), range.end())));
    add("-o", Some(whole_path(&batch.output)));
    words.extend(switches.iter().map(|(name, is_on)| format!("--{}{name}", if *is_on == true { "" } else { "no-" })));
    words.extend(batch.is_raw.then(|| "--raw".into()));
    shell_line(words)
}

/// So that the command works in any folder, and no name is taken for a flag.
fn whole_path(path: &Path) -> String {
    let absolute = std::path::absolute(path).ok().filter(|_| Source::builtin_name(path).is_none());
    absolute.as_deref().unwrap_or(path).to_string_lossy().into()
}

/// The stored style with `--set` for each change, where that can say it all; or else the style's JSON itself.
fn style_arguments(look: &Look) -> (String, Vec<String>) {
    let edited = look.origin().and_then(|origin| {
        Some((look.file().map_or_else(|| origin.to_string_lossy().into(), whole_path), edits_to(look)?))
    });
    edited.unwrap_or_else(|| (on_one_line(&look.with_whole_paths().unwrap_or_else(|_| look.style.clone())), Vec::new()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn changed_values_become_assignments_and_a_changed_chain_becomes_json() {
        let mut look = Look::open("ink".as_ref()).unwrap();
        look.assign("outline.ink=#102030").unwrap();
        look.assign("paper.enabled=false").unwrap();
        assert_eq!(
            style_arguments(&look),
            ("ink".into(), vec!["outline.ink=#102030".into(), "paper.enabled=false".into()])
        );

        look.style.move_to("paper", 0).unwrap();
        let (json, assignments) = style_arguments(&look);
        assert_eq!((Look::open(json.as_ref()).unwrap().style, assignments), (look.style, vec![]));
    }
}
