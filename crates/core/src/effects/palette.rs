//! Flat colour: the picture is redone in a few ready-mixed paints.

use painterly_shaders::palette as shaders;

use super::{SEED, anchored, halving};
use crate::{Effect, Error, GraphBuilder, Handle, Param, Stage};

pub(super) static EFFECT: Effect = Effect::new(
    "palette",
    "Flat areas in a few tones and hues",
    &[
        Param::integer("tones", [2, 32], 7, "Steps from black to white"),
        Param::integer("hues", [6, 72], 48, "Steps around the colour wheel"),
        Param::number("white", [0.0, 1.0], 0.2, "White mixed into every paint, which makes it pale and chalky"),
        Param::number("wobble", [0.0, 1.0], 0.4, "How far the borders between areas stray"),
        SEED,
    ],
    build,
);

/// How slowly the borders stray, in pixels at the reference height.
const WANDER: f32 = 300.0;

fn build(graph: &mut GraphBuilder, stage: &Stage, source: Handle) -> Result<Handle, Error> {
    let noise = anchored::noise(graph, stage, WANDER)?;
    let [tones, hues, white, wobble] = ["tones", "hues", "white", "wobble"].map(|name| stage.number(name));
    let calm = halving::reduce(graph, "reduced", source, 8.0)?;
    let [noise_shrink, calm_shrink] = [noise, calm].map(|handle| graph.info(handle).shrink()[0] as f32);
    let params = [noise_shrink, calm_shrink, tones, hues, white, wobble];
    let pass =
        graph.pass("color").wgsl(shaders::PALETTE).read("source", source).read("calm", calm).read("noise", noise);
    let flat = pass.params(&params).reach(2.0 * calm_shrink).reads_per_pixel(7.0).add()?;
    graph.flattened = Some((flat, source));
    Ok(flat)
}
