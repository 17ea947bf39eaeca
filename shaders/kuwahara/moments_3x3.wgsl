// The smallest blur of `moments.wgsl`, in both directions at once: nine reads cost less than a second pass.

import pass::{load_source, params};

struct Params {
    // The weight of a neighbour along one axis. The middle has the rest.
    side_weight: f32,
}

// The weighted mean (0) and mean square (1) of the differences from the centre, along one row.
fn row_sums(pixel: vec2i, centre: vec4f) -> mat2x4f {
    let left = load_source(pixel - vec2i(1, 0)) - centre;
    let middle = load_source(pixel) - centre;
    let right = load_source(pixel + vec2i(1, 0)) - centre;
    let side = params.side_weight;
    return side * mat2x4f(left + right, left * left + right * right)
        + (1.0 - 2.0 * side) * mat2x4f(middle, middle * middle);
}

fn shade(pixel: vec2i) -> vec4f {
    let centre = load_source(pixel);
    let beside = row_sums(pixel - vec2i(0, 1), centre) + row_sums(pixel + vec2i(0, 1), centre);
    let sums = params.side_weight * beside + (1.0 - 2.0 * params.side_weight) * row_sums(pixel, centre);
    let spread = sqrt(max(dot(sums[1] - sums[0] * sums[0], vec4f(1.0)), 0.0));
    return vec4f(centre.rgb + sums[0].rgb, spread);
}
