//! `painterly style`: prints a style, or the declarations of all effects. `painterly styles`: lists them.

use painterly_core::{Effect, Param, ParamKind, Style, Unit};
use painterly_export::ConfigFolder;
use serde_json::json;

use crate::args::{StyleArgs, StylesArgs};
use crate::{opening, terminal};

pub fn run(args: &StyleArgs) -> anyhow::Result<()> {
    terminal::print(&if args.list {
        Style::builtin_names().collect::<Vec<_>>().join("\n")
    } else if args.effects {
        Effect::builtin().iter().map(|effect| table(effect)).collect::<Vec<_>>().join("\n")
    } else {
        opening::look(args.name.as_ref().unwrap_or(&args.look.style), &args.look.set)?.style.to_json()
    })
}

pub fn list(args: &StylesArgs) -> anyhow::Result<()> {
    let saved = ConfigFolder::of_user().map(|config| config.styles()).unwrap_or_default();
    let saved = saved.iter().map(|(name, path)| (name.as_str(), Some(path.to_string_lossy())));
    let styles = Style::builtin_names().map(|name| (name, None)).chain(saved);
    terminal::print(&if args.json {
        format!("{:#}", json!(styles.map(|(name, file)| json!({ "name": name, "file": file })).collect::<Vec<_>>()))
    } else {
        styles.map(|(name, _)| name).collect::<Vec<_>>().join("\n")
    })
}

fn table(effect: &Effect) -> String {
    let rows: String = effect.params().iter().map(row).collect();
    format!(
        "### `{}`\n\n{}.\n\n| parameter | values | default | |\n|---|---|---|---|\n{rows}",
        effect.name(),
        effect.help()
    )
}

fn row(param: &Param) -> String {
    let values = match param.kind() {
        ParamKind::Number { min, max, unit: Unit::Pixels, .. } => format!("{min} to {max} pixels"),
        ParamKind::Number { min, max, unit: Unit::Stops, .. } => format!("{min} to {max} stops"),
        ParamKind::Number { min, max, unit: Unit::Degrees, .. } => format!("{min} to {max} degrees"),
        ParamKind::Number { min, max, .. } => format!("{min} to {max}"),
        ParamKind::Integer { min, max, .. } => format!("{min} to {max}, whole"),
        ParamKind::Choice(options) => options.join(", "),
        _ => param.allowed(),
    };
    format!("| `{}` | {values} | {} | {} |\n", param.name(), param.default_value(), param.help())
}
