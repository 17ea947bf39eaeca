// The loop of every separable blur.

import pass::load_source;

struct BlurSum {
    color: vec4f,
    total: f32,
}

// Adds the two pixels that lie `step` pixels to either side.
fn add_pair(sum: BlurSum, pixel: vec2i, axis: vec2i, step: i32, half_width: i32, falloff: f32) -> BlurSum {
    let weight = select(0.0, exp(falloff * f32(step * step)), step <= half_width);
    return BlurSum(
        sum.color + weight * (load_source(pixel + step * axis) + load_source(pixel - step * axis)),
        sum.total + 2.0 * weight,
    );
}

// The mean of `source` along a line, with weights exp(falloff · distance²). A falloff of 0 gives a box.
fn blur_along(pixel: vec2i, axis: vec2i, half_width: i32, falloff: f32) -> vec4f {
    var sum = BlurSum(load_source(pixel), 1.0);
    var step = 1;
    // The test comes last, since a software driver goes round once more after one that comes first.
    loop {
        sum = add_pair(sum, pixel, axis, step, half_width, falloff);
        continuing {
            step++;
            break if step > half_width;
        }
    }
    return sum.color / sum.total;
}
