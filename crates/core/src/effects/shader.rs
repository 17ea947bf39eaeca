//! The effect `shader` until its file has been supplied. `Style::set_shader` then puts another in its place.

use crate::{Effect, Param};

pub(super) static EFFECT: Effect = Effect::new(
    "shader",
    "Runs a WGSL file of your own, whose `struct Params` gives the further parameters",
    &[Param::shader("file", "The shader, as a path beside the style file")],
    |graph, stage, source| match stage.text("file") {
        "" => Ok(source),
        file => Err(graph.error(format!("it needs the text of `{file}`; supply that with `Style::set_shader`"))),
    },
);
