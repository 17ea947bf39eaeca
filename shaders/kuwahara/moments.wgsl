// One direction of a separable blur that keeps what it smooths away, as variance.

import painterly::kuwahara::moment::load_moment;
import pass::{FROM_PIXELS, IS_BOX, OPAQUE, WRITES_SPREAD, params};

struct Params {
    channel_weights: vec4f,
    axis: vec2i,
    // Source pixels per pixel of this pass.
    stride: vec2i,
    // The span, in steps along `axis`.
    first: i32,
    last: i32,
    // Weights are exp(falloff · distance²) around the span's middle, unless `IS_BOX`.
    falloff: f32,
}

// Sums are taken around one of the samples, so that a small variance is not lost beside a large mean.
struct Sums {
    total: f32,
    differences: vec4f,
    squares: vec4f,
    variance: f32,
}

fn add(sums: Sums, base: vec2i, step: i32, start: vec4f) -> Sums {
    let moment = load_moment(base + params.axis * step, f32(!FROM_PIXELS));
    let distance = f32(step) - 0.5 * f32(params.first + params.last);
    let weight = select(exp(params.falloff * distance * distance), 1.0, IS_BOX) * f32(step <= params.last);
    let difference = moment.color - start;
    let weighted = weight * difference;
    return Sums(sums.total + weight, sums.differences + weighted, sums.squares + weighted * difference, sums.variance + weight * moment.variance);
}

fn shade(pixel: vec2i) -> vec4f {
    let base = pixel * params.stride;
    let start = load_moment(base + params.axis * params.first, 0.0);
    var sums = add(Sums(), base, params.first, start.color);
    // Two steps a round, since going round costs a software driver as much as a step.
    for (var step = params.first + 1; step <= params.last; step += 2) {
        sums = add(add(sums, base, step, start.color), base, step + 1, start.color);
    }
    let shift = sums.differences / sums.total;
    let variance = dot(params.channel_weights, sums.squares / sums.total - shift * shift) + sums.variance / sums.total;
    let spread = sqrt(max(variance, 0.0));
    if WRITES_SPREAD {
        return vec4f(spread);
    }
    let mean = start.color + shift;
    return vec4f(mean.rgb, select(mean.a, spread, OPAQUE));
}
