// The loop of every separable blur.

import pass::load_source;

// The mean of `source` along a line, with weights exp(falloff · distance²). A falloff of 0 gives a box.
fn blur_along(pixel: vec2i, axis: vec2i, half_width: i32, falloff: f32) -> vec4f {
    var sum = load_source(pixel);
    var total = 1.0;
    for (var step = 1; step <= half_width; step++) {
        let weight = exp(falloff * f32(step * step));
        sum += weight * (load_source(pixel + step * axis) + load_source(pixel - step * axis));
        total += 2.0 * weight;
    }
    return sum / total;
}
