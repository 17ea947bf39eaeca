// The table from which strokes take their bristles, drawn once. A stroke runs along x. The channels are the furrows of
// single hairs, the clumps that they gather in, the tremor of an edge, and where a second colour clings.

import painterly::common::noise::{hash, randoms};

// Of about −1 to 1. `cell` is in texels.
fn noise(texel: vec2i, cell: vec2f, seed: u32) -> f32 {
    let point = (vec2f(texel) + 0.5) / cell;
    // Each row has its knots in other places, so that no columns show.
    let rows = i32(point.y) + vec2i(0, 1);
    var values: vec2f;
    for (var side = 0; side < 2; side++) {
        let along = point.x + randoms(hash(vec3i(0, rows[side], 1), seed)).x;
        let knots = vec2f(
            randoms(hash(vec3i(i32(along), rows[side], 0), seed)).x,
            randoms(hash(vec3i(i32(along) + 1, rows[side], 0), seed)).x,
        );
        values[side] = mix(knots.x, knots.y, smoothstep(0.0, 1.0, fract(along)));
    }
    return 2.0 * mix(values.x, values.y, smoothstep(0.0, 1.0, fract(point.y))) - 1.0;
}

fn shade(texel: vec2i) -> vec4f {
    let hairs = 0.6 * noise(texel, vec2f(24.0, 3.6), 1u) + 0.4 * noise(texel, vec2f(38.0, 8.0), 2u);
    let clumps = 0.5 * noise(texel, vec2f(50.0, 13.0), 3u) + 0.5 * noise(texel, vec2f(66.0, 36.0), 4u);
    let tremor = 0.4 * noise(texel, vec2f(3.5, 14.0), 5u) + 0.6 * noise(texel, vec2f(13.0, 50.0), 6u);
    let clinging = 0.35 * noise(texel, vec2f(30.0, 7.0), 7u) + 0.65 * noise(texel, vec2f(44.0, 28.0), 8u);
    return 0.5 + 0.5 * vec4f(hairs, clumps, tremor, clinging);
}
