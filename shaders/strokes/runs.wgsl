// Measures the patch of colour that a stroke lies in, by walking outward for as long as the colour stays the same.

import painterly::strokes::cells::Layer;
import painterly::strokes::looking::{likeness, picture_at};
import painterly::strokes::stroke::beside;

const TAPS_ALONG = 8;
const TAPS_ACROSS = 4;
// Widths are measured at five stations, from this far behind the middle to this far ahead of it.
const LAST_STATION = 0.84;

// A parabola: at `along` pixels from the centre it lies `curvature · along²` to the side.
struct Spine {
    centre: vec2f,
    direction: vec2f,
    curvature: f32,
}

// What a stroke is fitted to.
struct Patch {
    color: vec4f,
    tolerance: f32,
}

// How far a patch goes on, and the sum of its colours with their number.
struct Run {
    length: f32,
    colors: vec4f,
    count: f32,
}

fn on_spine(spine: Spine, along: f32) -> vec2f {
    return spine.centre + spine.direction * along + beside(spine.direction) * (spine.curvature * along * along);
}

// `reach` is negative for the way back. A tap counts only as far as all before it did.
fn run_along(spine: Spine, reach: f32, own: Patch, layer: Layer) -> Run {
    var run = Run(0.0, vec4f(0.0), 0.0);
    var is_on = 1.0;
    for (var tap = 1; tap <= TAPS_ALONG; tap++) {
        let seen = picture_at(on_spine(spine, reach * f32(tap) / f32(TAPS_ALONG)), layer);
        is_on *= likeness(seen, own.color, own.tolerance);
        run.colors += is_on * seen;
        run.count += is_on;
    }
    run.length = abs(reach) * (run.count + 0.5) / (f32(TAPS_ALONG) + 0.5);
    return run;
}

// The part of `reach` for which the patch goes on from a station.
fn run_across(station: vec2f, reach: vec2f, own: Patch, layer: Layer) -> f32 {
    var count = 0.5;
    var is_on = 1.0;
    for (var tap = 1; tap <= TAPS_ACROSS; tap++) {
        let seen = picture_at(station + reach * (f32(tap) / (f32(TAPS_ACROSS) + 0.5)), layer);
        is_on *= likeness(seen, own.color, own.tolerance);
        count += is_on;
    }
    return count / (f32(TAPS_ACROSS) + 0.5);
}

// The two edges, each at one end, in the middle and at the other end. A hand's edge is a simple curve, so they are
// the parabolas of least squares through the stations.
fn edges_of(spine: Spine, ends: vec2f, half_width: f32, own: Patch, layer: Layer) -> mat2x3f {
    let reach = beside(spine.direction) * half_width;
    var edges = mat2x3f();
    for (var index = -2; index <= 2; index++) {
        let t = 0.5 * f32(index);
        let station = on_spine(spine, mix(ends.x, ends.y, 0.5 + 0.5 * LAST_STATION * t));
        // By the polynomials that are orthogonal on five even steps: 1, t and t² − ½.
        let weights = 0.2 + vec3f(-0.4, 0.0, 0.4) * t + vec3f(1.0, -1.0, 1.0) * ((t * t - 0.5) / 1.75);
        edges += mat2x3f(
            weights * run_across(station, -reach, own, layer),
            weights * run_across(station, reach, own, layer),
        );
    }
    return edges * half_width;
}
