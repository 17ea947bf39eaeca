// Where the washes end, before the sheet does. The edge is made of broad sweeps of the brush.

import painterly::common::noise::picture_noise2;
import painterly::graph::frame::frame;
import pass::{HAS_BORDER, IS_SCENE, OPAQUE, WRAP};

// The sweeps rise by this slope. Their sizes are parts of the picture's shorter side.
const SWEEP_SLOPE = 0.25;
const SWEEP_SIZE = vec2f(0.42, 0.085);
const RIPPLE_SIZE = vec2f(0.06, 0.022);
// In margins: the edge's usual place, and how far sweeps and ripples move it.
const EDGE_TERMS = vec3f(0.95, 0.55, 0.08);
// A scene's darks reach this much further, between these densities, so that the edge does not cut the subject.
const OVERREACH = 0.6;
const DARK_DENSITIES = vec2f(0.8, 1.3);
// The result rises by 1 over this part of the shorter side.
const RISE = 0.03;

// Positive within the border. `position` is in the whole picture, and `width` a part of its shorter side.
fn inside_border(position: vec2f, width: f32, seed: u32, density: f32) -> f32 {
    // A seamless texture has no border, and a cut-out has its own.
    if WRAP || !OPAQUE || !bool(HAS_BORDER) {
        return 1.0;
    }
    let side = min(frame.picture_size.x, frame.picture_size.y);
    let margin = width * side;
    let inset = min(position, frame.picture_size - position);
    let rounding = 2.0 * margin;
    let distance = rounding - length(max(rounding - inset, vec2f(0.0))) + max(min(inset.x, inset.y) - rounding, 0.0);
    let slanted = position + SWEEP_SLOPE * vec2f(-position.y, position.x);
    let sweeps = picture_noise2(slanted, side * SWEEP_SIZE, seed).x;
    let ripples = picture_noise2(slanted, side * RIPPLE_SIZE, seed + 1u).x;
    let overreach = select(0.0, OVERREACH * smoothstep(DARK_DENSITIES.x, DARK_DENSITIES.y, density), IS_SCENE);
    let edge = margin * (dot(EDGE_TERMS, vec3f(1.0, sweeps, ripples)) - overreach);
    return (distance - edge) / (RISE * side) + saturate(1.0 - margin);
}
