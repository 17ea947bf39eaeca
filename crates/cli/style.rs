//! `painterly style`: prints a style, its graph or one of its shaders, or the declarations of all effects. `painterly styles`: lists them.

use std::collections::BTreeSet;

use painterly_assets::Access;
use painterly_core::{Effect, Graph, Param, ParamKind, Style, Unit};
use painterly_export::ConfigFolder;
use painterly_frames::{Error, Look, Request, ShotOptions};
use serde_json::json;

use crate::args::{StyleArgs, StylesArgs};
use crate::{opening, terminal};

pub fn run(args: &StyleArgs) -> anyhow::Result<()> {
    terminal::print(&if args.list {
        Style::builtin_names().collect::<Vec<_>>().join("\n")
    } else if args.effects {
        Effect::builtin().iter().map(|effect| table(effect)).collect::<Vec<_>>().join("\n")
    } else {
        let mut look = opening::look(args.name.as_deref().unwrap_or(args.look.name()), &args.look.assignments()?)?;
        let shows_passes = args.graph || args.wgsl.is_some();
        if !look.style.shader_names().is_empty() {
            look.read_pictures(&args.allow.access())?;
        }
        args.look.load_shaders()?;
        match (shows_passes.then(|| graph_of(&look)).transpose()?, &args.wgsl) {
            (Some(graph), Some(name)) => wgsl(&graph, name)?,
            (Some(graph), None) => dot(&graph),
            (None, _) => look.style.to_json(),
        }
    })
}

/// For the first built-in scene at 1080p. A scene has all the passes that a picture has, and some more.
fn graph_of(look: &Look) -> Result<Graph, Error> {
    let source = opening::source_quietly(&opening::path_or_builtin(None), &Access::default())?;
    Request::new(&source, &ShotOptions::default().shot_of(&source), look).graph()
}

fn wgsl(graph: &Graph, name: &str) -> Result<String, Error> {
    let pass = graph.pass(name).map_err(Error::usage)?;
    pass.wgsl().ok_or_else(|| Error::Usage(format!("`{name}` is not drawn, so it has no shader; name another pass")))
}

/// A pass that nothing reads is dashed. Names hold no quotation marks or backslashes.
fn dot(graph: &Graph) -> String {
    let mut lines = vec!["digraph painterly {".to_owned(), "    node [shape=box];".into()];
    for pass in graph.passes() {
        let (name, [width, height], format) = (pass.name(), pass.size(), pass.format());
        let style = if pass.runs() { "solid" } else { "dashed" };
        lines.push(format!(r#"    "{name}" [label="{name}\n{width}×{height} {format:?}", style={style}];"#));
        let inputs: BTreeSet<_> = pass.inputs().into_iter().collect();
        lines.extend(inputs.iter().map(|input| format!(r#"    "{input}" -> "{name}";"#)));
    }
    lines.join("\n") + "\n}"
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
