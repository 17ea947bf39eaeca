// Parallel lines that stay on their surfaces: slices through the world. As a surface recedes,
// every other line thins away (as in Praun et al. 2001), so they keep their distance on screen.

import painterly::graph::frame::{frame, picture_position};
import painterly::graph::surface::{anchor_position, is_surface, side_on_surface};
import pass::{HAS_DEPTH, WRAP};

// Off every axis, so that no wall or floor lies within one slice.
const SLICE_NORMAL = vec3f(0.62, -0.66, 0.42);
const SQRT_2 = 1.414;

// How much of the pixel the nearest line covers. `pitch` is the distance between lines, in pixels.
fn hatch_line(phase: f32, pitch: f32, width: f32, fading: f32) -> f32 {
    let is_odd = fract(0.5 * round(phase)) > 0.25;
    let own_width = width * select(1.0, 1.0 - fading, is_odd);
    return saturate(0.5 * own_width + 0.5 - abs(phase - round(phase)) * pitch) * saturate(own_width);
}

fn hatch(pixel: vec2i, spacing: f32, width: f32, jitter: f32) -> f32 {
    let cell = select(
        vec2f(SQRT_2 * spacing),
        frame.picture_size / max(round(frame.picture_size / (SQRT_2 * spacing)), vec2f(1.0)),
        WRAP,
    );
    var phase = dot(picture_position(pixel), 1.0 / cell);
    var pitch = spacing;
    var fading = 0.0;
    if HAS_DEPTH {
        let slice = dot(anchor_position(pixel), SLICE_NORMAL);
        let beside = vec2f(
            dot(anchor_position(pixel + vec2i(side_on_surface(pixel, vec2i(1, 0)), 0)), SLICE_NORMAL),
            dot(anchor_position(pixel + vec2i(0, side_on_surface(pixel, vec2i(0, 1)))), SLICE_NORMAL),
        );
        let rate = max(length(beside - slice), 1e-20);
        let level = log2(spacing * rate);
        if is_surface(pixel) {
            phase = slice * exp2(-floor(level));
            pitch = exp2(floor(level)) / rate;
            fading = fract(level);
        }
    }
    return hatch_line(phase + jitter / pitch, pitch, width, fading);
}
