// One direction of a separable blur that keeps what it smooths away, as variance.

struct Params {
    channel_weights: vec4f,
    axis: vec2i,
    // Source pixels per pixel of this pass.
    stride: vec2i,
    // The window, in steps along `axis`.
    first: i32,
    last: i32,
    // Weights are exp(falloff · distance²) around the window's middle; 0 gives a box.
    falloff: f32,
    spread_gain: f32,
}

fn shade(pixel: vec2i) -> vec4f {
    let base = pixel * params.stride;
    let middle = 0.5 * f32(params.first + params.last);
    // Sums are taken around one of the samples, so that a small variance is not lost beside a large mean.
    let start = load_moment(base + params.axis * params.first, params.spread_gain);
    var total = exp(params.falloff * (f32(params.first) - middle) * (f32(params.first) - middle));
    var sum = vec4f(0.0);
    var squares = total * start.variance;
    for (var step = params.first + 1; step <= params.last; step++) {
        let moment = load_moment(base + params.axis * step, params.spread_gain);
        let weight = exp(params.falloff * (f32(step) - middle) * (f32(step) - middle));
        let difference = moment.color - start.color;
        total += weight;
        sum += weight * difference;
        squares += weight * (dot(params.channel_weights * difference, difference) + moment.variance);
    }
    let shift = sum / total;
    let spread = sqrt(max(squares / total - dot(params.channel_weights * shift, shift), 0.0));
    if WRITES_SPREAD {
        return vec4f(spread);
    }
    let mean = start.color + shift;
    return vec4f(mean.rgb, select(mean.a, spread, OPAQUE));
}
