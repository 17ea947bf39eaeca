// One direction of a separable blur that keeps what it smooths away, as variance.

import painterly::kuwahara::moment::{Moment, load_moment};
import painterly::kuwahara::sums::{Sums, add, sums_from, texel_of};
import pass::{FROM_PIXELS, STEPS, params};

struct Params {
    channel_weights: vec4f,
    axis: vec2i,
    // Source pixels per pixel of this pass.
    stride: vec2i,
    // The span, in steps along `axis`.
    first: i32,
    last: i32,
    // Weights are exp(falloff · distance²) around the span's middle.
    falloff: f32,
}

fn moment_at(pixel: vec2i, step: i32) -> Moment {
    return load_moment(pixel * params.stride + params.axis * step, !FROM_PIXELS);
}

fn weight_at(step: i32) -> f32 {
    let distance = f32(step) - 0.5 * f32(params.first + params.last);
    return select(0.0, exp(params.falloff * distance * distance), step <= params.last);
}

fn add_step(sums: Sums, pixel: vec2i, step: i32) -> Sums {
    return add(sums, moment_at(pixel, step), weight_at(step));
}

// For a short span, `STEPS` is enough to do without a loop. Otherwise it is 0.
fn shade(pixel: vec2i) -> vec4f {
    var sums = sums_from(moment_at(pixel, params.first), weight_at(params.first), params.channel_weights);
    if STEPS > 0 {
        for (var step = 1; step < STEPS; step++) {
            sums = add_step(sums, pixel, params.first + step);
        }
        return texel_of(sums);
    }
    var step = params.first + 1;
    loop {
        sums = add_step(add_step(sums, pixel, step), pixel, step + 1);
        continuing {
            step += 2;
            break if step > params.last;
        }
    }
    return texel_of(sums);
}
