// Carries a fixed pattern of taps from the unit disc onto the pixel's ellipse, so that the cost is
// the same at every radius. A tap's weights do not depend on the pixel, and it feeds only the few
// sectors around it. `taps.rs` generates `gather` from these pieces.

import painterly::kuwahara::moment::load_moment;
import painterly::kuwahara::sectors::{Ellipse, Sectors};
import pass::params;

struct Sum {
    color: vec4f,
    square: f32,
}

// From the unit disc to offsets in pixels.
fn axes_of(ellipse: Ellipse, radius: f32) -> mat2x2f {
    let along = ellipse.direction;
    return mat2x2f(along * (radius * ellipse.stretch), vec2f(-along.y, along.x) * (radius / ellipse.stretch));
}

fn offset_of(axes: mat2x2f, point: vec2f) -> vec2i {
    return vec2i(round(axes * point));
}

fn tap(pixel: vec2i) -> Sum {
    let moment = load_moment(pixel >> vec2u(params.moments_shift), params.spread_gain);
    return Sum(moment.color, dot(moment.color, moment.color) + moment.variance);
}

fn add(sum: Sum, tap: Sum, weight: f32) -> Sum {
    return Sum(sum.color + weight * tap.color, sum.square + weight * tap.square);
}

fn side_by_side(a: Sum, b: Sum, c: Sum, d: Sum) -> Sectors {
    let channels = transpose(mat4x4f(a.color, b.color, c.color, d.color));
    return Sectors(channels[0], channels[1], channels[2], channels[3], vec4f(a.square, b.square, c.square, d.square));
}
