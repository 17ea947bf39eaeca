//! Flat colour: the picture is redone in a few ready-mixed paints. Brightness, strength and hue are
//! each cut into steps with soft borders (after Winnemöller, Olsen and Gooch 2006), and noise that is
//! fixed to surfaces makes the borders stray.

use painterly_shaders::palette as shaders;

use super::shared::{SEED, anchored, halving, unmarked};
use crate::{Effect, Error, GraphBuilder, Handle, Param, Stage};

pub(super) static EFFECT: Effect = Effect::new(
    "palette",
    "Flat areas in a few tones and hues",
    &[
        Param::integer("tones", [2, 32], 7, "Steps from black to white"),
        Param::integer("hues", [6, 72], 48, "Steps around the colour wheel"),
        Param::number("white", [0.0, 1.0], 0.2, "White mixed into every paint, which makes it pale and chalky"),
        Param::number("wobble", [0.0, 1.0], 0.4, "How far the borders between areas stray"),
        Param::number("graded", [0.0, 1.0], 0.0, "Leaves gentle gradients, such as skin and sky, without steps"),
        SEED,
    ],
    build,
);

fn build(graph: &mut GraphBuilder, stage: &Stage, source: Handle) -> Result<Handle, Error> {
    let noise = anchored::noise(graph, stage)?;
    let calm = halving::reduce(graph, "reduced", source, 8.0)?;
    let scale = graph.length_scale();
    let flat = graph
        .pass("color")
        .wgsl(shaders::PALETTE)
        .read("source", source)
        .read("calm", calm)
        .read("noise", noise)
        .param("scale", scale)
        .params_of(stage, &["tones", "hues", "white", "wobble", "graded"])
        .reach(2.0 * calm.shrink()[0] as f32)
        .add()?;
    unmarked::note_flattened(graph, source, flat);
    Ok(flat)
}
