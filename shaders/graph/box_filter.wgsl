// Resamples along one axis. Each source texel counts by how much of it lies inside the result's texel.

import pass::{load_source, params};

struct Params {
    // (1, 0) or (0, 1).
    axis: vec2i,
    // Source texels to one of the result.
    ratio: f32,
}

fn shade(pixel: vec2i) -> vec4f {
    let start = f32(dot(pixel, params.axis)) * params.ratio;
    let end = start + params.ratio;
    let line = pixel * params.axis.yx;
    var sum = vec4f(0.0);
    for (var texel = floor(start); texel < end; texel += 1.0) {
        let overlap = min(texel + 1.0, end) - max(texel, start);
        sum += overlap * load_source(line + i32(texel) * params.axis);
    }
    return sum / params.ratio;
}
