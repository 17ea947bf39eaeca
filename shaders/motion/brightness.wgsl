// A level of the pyramid in which motion is sought: brightness (r), and its slope per pixel of the level (gb).

import painterly::common::color::luma;
import painterly::graph::frame::painterly_shrink;
import pass::{IS_COLOR, OPAQUE, painterly_shrink_of_source, sample_source};

// From the middle, in pixels of the source.
const TAP_OFFSET = 0.75;
// Brighter highlights would outweigh all else in their patch.
const BRIGHTEST_TRACKED = 1.5;
// What coverage adds, so that a black cut-out can be followed too.
const COVERAGE_WEIGHT = 0.25;

fn brightness_at(position: vec2f) -> f32 {
    let color = sample_source(position);
    if IS_COLOR {
        return min(luma(color.rgb), BRIGHTEST_TRACKED) + select(COVERAGE_WEIGHT * color.a, 0.0, OPAQUE);
    }
    return color.r;
}

fn shade(pixel: vec2i) -> vec4f {
    // Pixels of the source in one of this level's: 1 or 2.
    let ratio = painterly_shrink().x / painterly_shrink_of_source().x;
    let centre = (vec2f(pixel) + 0.5) * ratio;
    let top = vec2f(
        brightness_at(centre + vec2f(-TAP_OFFSET, -TAP_OFFSET)),
        brightness_at(centre + vec2f(TAP_OFFSET, -TAP_OFFSET)),
    );
    let bottom = vec2f(
        brightness_at(centre + vec2f(-TAP_OFFSET, TAP_OFFSET)),
        brightness_at(centre + vec2f(TAP_OFFSET, TAP_OFFSET)),
    );
    let columns = 0.5 * (top + bottom);
    let rise = vec2f(columns.y - columns.x, dot(bottom - top, vec2f(0.5)));
    return vec4f(dot(columns, vec2f(0.5)), rise * (ratio / (2.0 * TAP_OFFSET)), 1.0);
}
