// Draws each stroke of a contour, and adds up how hard they press.

import painterly::strokes::cells::Layers;
import painterly::strokes::handover::share_at;
import painterly::strokes::ribbon::{Vertex, across_ribbon, corner_of, ribbon_of};
import painterly::strokes::stroke::parabola_at;
import pass::params;

struct Params {
    layers: Layers,
    seed: u32,
    pressure: f32,
}

struct Mark {
    @builtin(position) clip: vec4f,
    @location(0) place: vec2f,
    // The ribbon's half length and half width in pixels, its sag, and how hard it presses.
    @location(1) @interpolate(flat, either) ribbon: vec4f,
    @location(2) @interpolate(flat, either) half_widths: vec3f,
    @location(3) @interpolate(flat, either) seam: vec2f,
}

// In widths: the point of each end.
const TIP = 2.5;
// The usual stroke presses this hard, so that it covers fully.
const FULL_PRESSURE = 1.5;

@vertex fn vertex(index: Vertex) -> Mark {
    let ribbon = ribbon_of(index);
    if ribbon.anchor.presence == 0.0 {
        return Mark();
    }
    let corner = corner_of(ribbon, index);
    let pressure = FULL_PRESSURE * mix(1.0, ribbon.color.r, params.pressure);
    let shape = vec4f(max(length(ribbon.along), 1e-3), length(ribbon.across), ribbon.sag, pressure);
    return Mark(corner.clip, corner.place, shape, ribbon.half_widths, ribbon.seam);
}

@fragment fn fragment(mark: Mark) -> @location(0) vec4f {
    let across = across_ribbon(mark.place, mark.ribbon.z);
    let to_end = (1.0 - abs(mark.place.x)) * mark.ribbon.x;
    let half_width =
        max(parabola_at(mark.half_widths, mark.place.x), 0.0) * saturate(to_end / (2.0 * TIP * mark.half_widths.y + 1.0));
    let distance = abs(across) * mark.ribbon.y;
    // The part of the pixel that lies within the line.
    let cover = max(min(distance + 0.5, half_width) - max(distance - 0.5, -half_width), 0.0);
    return vec4f(cover * mark.ribbon.w * share_at(mark.seam, across));
}
