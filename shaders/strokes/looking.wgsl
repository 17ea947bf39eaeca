// How a stroke looks at the picture. Positions are in pixels of the frame.

import painterly::common::color::luma;
import painterly::strokes::cells::Layer;
import pass::{HAS_BROAD, painterly_broad_at, painterly_fine_at, params};

// Strokes that are wider than this part of the style's size look at the smaller copy of the picture.
const BROAD_WIDTH = 0.354;
const BRIGHTEST_PAINT = 2.5;
// A painter minds value more than hue, and a step in the dark more than one in the light.
const TINT_WEIGHT = 0.4;
const KEENNESS_IN_BLACK = 1.45;
const KEENNESS_IN_WHITE = 0.85;
const SIXTH_TURN = mat2x2f(0.5, 0.8660254, -0.8660254, 0.5);
const EIGHTH_TURN = mat2x2f(0.7071068, 0.7071068, -0.7071068, 0.7071068);

fn picture_at(position: vec2f, layer: Layer) -> vec4f {
    if HAS_BROAD && layer.width > BROAD_WIDTH * params.size {
        return min(painterly_broad_at(position), vec4f(BRIGHTEST_PAINT));
    }
    return min(painterly_fine_at(position), vec4f(BRIGHTEST_PAINT));
}

// About 1 from black to white.
fn size_of_gap(gap: vec4f) -> f32 {
    let tone = luma(gap.rgb);
    let tint = gap.rgb - tone;
    return sqrt(tone * tone + TINT_WEIGHT * dot(tint, tint) + gap.a * gap.a);
}

// The factor on gaps from this colour.
fn keenness_at(color: vec4f) -> f32 {
    return mix(KEENNESS_IN_BLACK, KEENNESS_IN_WHITE, saturate(luma(color.rgb) + 1.0 - color.a));
}

// 1 for a colour that belongs to the same patch, and 0 for one that plainly does not.
fn likeness(seen: vec4f, color: vec4f, tolerance: f32) -> f32 {
    return 1.0 - smoothstep(0.25 * tolerance, 1.8 * tolerance, size_of_gap(seen - color));
}
