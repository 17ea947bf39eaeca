// What the filters with a neighbourhood of whole pixels share: `blur`, `edges`, `sharpen` and `snn`.

import pass::{HAS_SMALLER, load_smaller};

struct Neighborhood {
    // The direction of a pass along one row or column.
    axis: vec2i,
    // In pixels.
    radius: i32,
    // Weights are exp(falloff · distance²); 0 gives a box.
    falloff: f32,
    // How much of the result is this radius; the rest is `smaller`, the one below it.
    @align(16) share: f32,
}

// A fractional radius is a blend of the two whole radii beside it.
fn blended_with_smaller(pixel: vec2i, color: vec4f, share: f32) -> vec4f {
    return select(color, mix(load_smaller(pixel), color, share), HAS_SMALLER);
}
