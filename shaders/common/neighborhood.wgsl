// What the filters with a neighbourhood of whole pixels share: `blur`, `edges`, `sharpen` and `snn`.

import pass::{load_smaller, params};

struct Params {
    // The direction of a pass along one row or column.
    axis: vec2i,
    // In pixels.
    radius: i32,
    // Weights are exp(falloff · distance²); 0 gives a box.
    falloff: f32,
    // How much of the result is this radius; the rest is `smaller`, the one below it.
    share: f32,
    // For `sharpen`: how far pixels are pushed, and the brightest value that they may reach.
    amount: f32,
    ceiling: f32,
}

// A fractional radius is a blend of the two whole radii beside it.
fn blended_with_smaller(pixel: vec2i, color: vec4f) -> vec4f {
    return select(color, mix(load_smaller(pixel), color, params.share), params.share < 1.0);
}
