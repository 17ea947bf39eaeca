// Carries a fixed pattern of taps from the unit disc onto the pixel's ellipse, so that the cost is the same at
// every radius. The taps lie on sixteen spokes: one along each sector's axis, and one on each border between
// two sectors. Their weights do not depend on the pixel, and a border is summed once for both its sectors.

import painterly::graph::frame::painterly_shrink;
import painterly::kuwahara::moment::pick_moment;
import painterly::kuwahara::sectors::{Disc, Ellipse, Filter, Sectors, filtered};
import pass::{HAS_SPREADS, IS_FINE, IS_WIDE, painterly_shrink_of_mean, params, size_mean};

struct Params {
    settings: Filter,
    // From the centre of the unit disc outward: where the taps on each kind of spoke lie, their weights
    // in the sectors that they touch, and in the next ones.
    axis_distances: vec3f,
    border_distances: vec3f,
    axis_weights: vec3f,
    border_weights: vec3f,
    beside_axis_weights: vec3f,
    beyond_border_weights: vec3f,
    // In every sector: the weight of the centre, and of each of the taps around it.
    centre_weight: f32,
    ring_weight: f32,
}

const SQRT_HALF = 0.70710678;
// Turns the sum of two neighbouring axes into a unit vector between them: 1 / (2 cos 22.5°).
const BISECTING = 0.5411961;

struct Sum {
    color: vec4f,
    square: f32,
}

const NO_SUM = Sum(vec4f(0.0), 0.0);

// What the taps on one sector's axis, and on its border with the next, give to the sectors around.
struct Wedge {
    before: Sum,
    own: Sum,
    next: Sum,
    after_next: Sum,
    // Near the centre, all sectors overlap.
    all: Sum,
}

// Places are from 0 to 1 across the picture.
fn tap(place: vec2f) -> Sum {
    let moment = pick_moment(place, HAS_SPREADS != 0);
    return Sum(moment.color, dot(moment.color, moment.color) + moment.variance);
}

fn times(sum: Sum, weight: f32) -> Sum {
    return Sum(weight * sum.color, weight * sum.square);
}

fn plus(a: Sum, b: Sum) -> Sum {
    return Sum(a.color + b.color, a.square + b.square);
}

// The weighted sum of a spoke's taps. `count` of them take part, from the centre outward.
fn along_spoke(taps: array<Sum, 3>, weights: vec3f, count: i32) -> Sum {
    var sum = times(taps[0], weights.x);
    if count > 1 {
        sum = plus(sum, times(taps[1], weights.y));
    }
    if count > 2 {
        sum = plus(sum, times(taps[2], weights.z));
    }
    return sum;
}

fn taps_on(centre: vec2f, spoke: vec2f, distances: vec3f, count: i32) -> array<Sum, 3> {
    var taps = array(tap(centre + distances.x * spoke), NO_SUM, NO_SUM);
    if count > 1 {
        taps[1] = tap(centre + distances.y * spoke);
    }
    if count > 2 {
        taps[2] = tap(centre + distances.z * spoke);
    }
    return taps;
}

fn wedge(centre: vec2f, axis: vec2f, next_axis: vec2f) -> Wedge {
    // As in `taps.rs`.
    const AXIS_TAPS = select(1, 3, IS_FINE);
    const BORDER_TAPS = select(2, 3, IS_FINE);
    let on_axis = taps_on(centre, axis, params.axis_distances, AXIS_TAPS);
    let on_border = taps_on(centre, BISECTING * (axis + next_axis), params.border_distances, BORDER_TAPS);
    let border = along_spoke(on_border, params.border_weights, BORDER_TAPS);
    let own = plus(border, along_spoke(on_axis, params.axis_weights, AXIS_TAPS));
    // Only wide sectors reach the outer taps of their neighbours.
    let beside = along_spoke(on_axis, params.beside_axis_weights, select(1, AXIS_TAPS, IS_WIDE));
    if IS_WIDE {
        let beyond = along_spoke(on_border, params.beyond_border_weights, BORDER_TAPS);
        return Wedge(plus(beside, beyond), own, plus(beside, border), beyond, on_axis[0]);
    }
    return Wedge(beside, own, plus(beside, border), NO_SUM, on_axis[0]);
}

fn sector(all: Sum, second_before: Wedge, before: Wedge, own: Wedge, next: Wedge) -> Sum {
    let sum = plus(plus(all, own.own), plus(before.next, next.before));
    if IS_WIDE {
        return plus(sum, second_before.after_next);
    }
    return sum;
}

fn side_by_side(a: Sum, b: Sum, c: Sum, d: Sum) -> Sectors {
    let channels = transpose(mat4x4f(a.color, b.color, c.color, d.color));
    return Sectors(channels[0], channels[1], channels[2], channels[3], vec4f(a.square, b.square, c.square, d.square));
}

fn gather(pixel: vec2i, ellipse: Ellipse, radius: f32) -> Disc {
    let pixel_size = painterly_shrink() / (painterly_shrink_of_mean() * vec2f(size_mean()));
    let centre = (vec2f(pixel) + 0.5) * pixel_size;
    let along = ellipse.direction * (radius * ellipse.stretch) * pixel_size;
    let across = vec2f(-ellipse.direction.y, ellipse.direction.x) * (radius / ellipse.stretch) * pixel_size;
    let rising = SQRT_HALF * (across + along);
    let falling = SQRT_HALF * (across - along);

    let w0 = wedge(centre, along, rising);
    let w1 = wedge(centre, rising, across);
    let w2 = wedge(centre, across, falling);
    let w3 = wedge(centre, falling, -along);
    let w4 = wedge(centre, -along, -rising);
    let w5 = wedge(centre, -rising, -across);
    let w6 = wedge(centre, -across, -falling);
    let w7 = wedge(centre, -falling, along);

    let ring = plus(plus(plus(plus(plus(plus(plus(w0.all, w1.all), w2.all), w3.all), w4.all), w5.all), w6.all), w7.all);
    let all = plus(times(tap(centre), params.centre_weight), times(ring, params.ring_weight));
    return Disc(
        side_by_side(
            sector(all, w6, w7, w0, w1),
            sector(all, w7, w0, w1, w2),
            sector(all, w0, w1, w2, w3),
            sector(all, w1, w2, w3, w4),
        ),
        side_by_side(
            sector(all, w2, w3, w4, w5),
            sector(all, w3, w4, w5, w6),
            sector(all, w4, w5, w6, w7),
            sector(all, w5, w6, w7, w0),
        ),
    );
}

fn shade(pixel: vec2i) -> vec4f {
    return filtered(pixel, params.settings);
}
