// The table from which strokes take their bristles, drawn once. Each row has four smooth noises from 0 to 1,
// and joins up with itself.

import painterly::common::noise::{hash, randoms};
import pass::{STREAK_CELLS, STREAK_TEXELS};

fn knot(cell: f32, row: i32) -> vec4f {
    return randoms(hash(vec3i(i32(cell) % STREAK_CELLS, row, 0), 0u));
}

fn shade(texel: vec2i) -> vec4f {
    let at = (f32(texel.x) + 0.5) * f32(STREAK_CELLS) / f32(STREAK_TEXELS);
    return mix(knot(floor(at), texel.y), knot(floor(at) + 1.0, texel.y), smoothstep(0.0, 1.0, fract(at)));
}
