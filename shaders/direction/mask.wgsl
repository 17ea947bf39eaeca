// The host's mask times each object's coverage. A map of dials is not antialiased, so its edges are smoothed.

import painterly::common::color::harmless;
import pass::{HAS_MASK, load_mask, sample_direction};

// Four bilinear reads this far from a pixel's middle make a narrow tent.
const OFFSET = 0.3;

fn shade(pixel: vec2i) -> vec4f {
    var sum = 0.0;
    for (var corner = 0; corner < 4; corner++) {
        let side = vec2f(f32(corner & 1), f32(corner >> 1u)) * 2.0 - 1.0;
        sum += sample_direction(vec2f(pixel) + 0.5 + OFFSET * side).a;
    }
    return vec4f(0.25 * sum * select(1.0, saturate(harmless(load_mask(pixel)).r), HAS_MASK));
}
