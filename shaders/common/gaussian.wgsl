// One direction of a separable Gaussian blur.

import painterly::common::blur_along::{BlurSum, add_pair, blur_along};
import pass::{STEPS, load_source, params};

struct Params {
    axis: vec2i,
    half_width: i32,
    // −1 / 2σ²
    falloff: f32,
}

// Most blurs are narrow, and `STEPS` is then enough for one without a loop. Otherwise it is 0.
fn shade(pixel: vec2i) -> vec4f {
    if STEPS == 0 {
        return blur_along(pixel, params.axis, params.half_width, params.falloff);
    }
    var sum = BlurSum(load_source(pixel), 1.0);
    for (var step = 1; step <= STEPS; step++) {
        sum = add_pair(sum, pixel, params.axis, step, params.half_width, params.falloff);
    }
    return sum.color / sum.total;
}
