// Draws each stroke of a contour, and adds up how hard they press.

import painterly::strokes::cells::{Layers, PAINT_TRAITS, traits_of};
import painterly::strokes::handover::share_at;
import painterly::strokes::ribbon::{Vertex, across_ribbon, corner_of, ribbon_of};
import painterly::strokes::stroke::parabola_at;
import pass::params;

struct Params {
    layers: Layers,
    seed: u32,
    pressure: f32,
    // In pixels.
    wobble: f32,
}

struct Mark {
    @builtin(position) clip: vec4f,
    @location(0) place: vec2f,
    // The ribbon's half length and half width in pixels, its sag, and how hard it presses.
    @location(1) @interpolate(flat, either) ribbon: vec4f,
    // Its half widths in pixels, and where it lies in the hand's tremor.
    @location(2) @interpolate(flat, either) body: vec4f,
    // Its seam, and the phases of that tremor.
    @location(3) @interpolate(flat, either) seam_and_phases: vec4f,
}

// In widths: the point of each end.
const TIP = 1.0;
// The usual stroke presses this hard, so that it covers fully.
const FULL_PRESSURE = 1.3;
// The hand trembles by this part of the wobble, in two waves of so many radians in a spacing.
const TREMOR = 0.25;
const WAVES = vec2f(0.8, 2.6);
// At the most `pressure`: how far the nib opens and closes on its way.
const FLEXING = 0.42;

@vertex fn vertex(index: Vertex) -> Mark {
    var ribbon = ribbon_of(index);
    if ribbon.anchor.presence == 0.0 {
        return Mark();
    }
    let room = 1.0 + (TREMOR * params.wobble + FLEXING * ribbon.half_widths.y) / length(ribbon.across);
    ribbon.across *= room;
    ribbon.sag /= room;
    let corner = corner_of(ribbon, index);
    let pressure = FULL_PRESSURE * mix(1.0, ribbon.color.r, params.pressure);
    let shape = vec4f(max(length(ribbon.along), 1e-3), length(ribbon.across), ribbon.sag, pressure);
    // The tremor is pinned to the anchor, and must not change when the stroke turns end for end.
    let chance = traits_of(ribbon.anchor, PAINT_TRAITS);
    let lean = clamp(4.0 * dot(ribbon.along, chance.zw) / shape.x, -1.0, 1.0);
    let body = vec4f(ribbon.half_widths, dot(ribbon.middle - ribbon.position, ribbon.along) / shape.x);
    return Mark(corner.clip, corner.place, shape, body, vec4f(ribbon.seam, 3.0 * chance.xy * lean));
}

@fragment fn fragment(mark: Mark) -> @location(0) vec4f {
    let from_anchor = (mark.body.w + mark.place.x * mark.ribbon.x) / params.layers[0].spacing;
    let phases = from_anchor * WAVES + mark.seam_and_phases.zw;
    let across = across_ribbon(mark.place, mark.ribbon.z);
    let to_end = (1.0 - abs(mark.place.x)) * mark.ribbon.x;
    let flexing = 1.0 + FLEXING * params.pressure * dot(cos(phases * vec2f(0.7, 1.3)), vec2f(0.6, 0.4));
    let half_width = max(parabola_at(mark.body.xyz, mark.place.x), 0.0) * flexing
        * saturate(to_end / (2.0 * TIP * mark.body.y + 1.0));
    let distance = abs(across * mark.ribbon.y - TREMOR * params.wobble * dot(sin(phases), vec2f(0.75, 0.25)));
    // The part of the pixel that lies within the line.
    let cover = max(min(distance + 0.5, half_width) - max(distance - 0.5, -half_width), 0.0);
    return vec4f(cover * saturate(mark.ribbon.w * flexing) * share_at(mark.seam_and_phases.xy, across));
}
