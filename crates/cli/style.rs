//! `painterly style`: prints a style, or the declarations of all effects.

use painterly_core::{Effect, Param, ParamKind, Style, Unit};

use crate::args::{StyleArgs, open_look};
use crate::terminal;

pub fn run(args: &StyleArgs) -> anyhow::Result<()> {
    terminal::print(&if args.list {
        Style::builtin_names().collect::<Vec<_>>().join("\n")
    } else if args.effects {
        Effect::builtin().iter().map(|effect| table(effect)).collect::<Vec<_>>().join("\n")
    } else {
        open_look(args.name.as_ref().unwrap_or(&args.look.style), &args.look.set)?.style.to_json()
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
