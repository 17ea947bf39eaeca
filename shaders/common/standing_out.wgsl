// Finds what is too small for strokes and for half-size passes: a pupil, a lash, a tooth.

import painterly::common::color::{luma, straight};
import pass::sample_source;

// Keeps the ratio steady in near-black.
const STANDING_FLOOR = 0.12;

// In stops: how much darker a tone is than the picture `radius` pixels around it.
fn standing_out(position: vec2f, tone: f32, radius: f32) -> f32 {
    let across = radius * vec2f(0.93, 0.37);
    let down = vec2f(-across.y, across.x);
    let around = sample_source(position + across) + sample_source(position - across) + sample_source(position + down)
        + sample_source(position - down);
    return log2((saturate(luma(straight(0.25 * around))) + STANDING_FLOOR) / (tone + STANDING_FLOOR));
}
