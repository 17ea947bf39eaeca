// One direction of a separable Gaussian blur.

import painterly::common::blur_along::blur_along;
import pass::params;

struct Params {
    axis: vec2i,
    half_width: i32,
    // −1 / 2σ²
    falloff: f32,
}

fn shade(pixel: vec2i) -> vec4f {
    return blur_along(pixel, params.axis, params.half_width, params.falloff);
}
