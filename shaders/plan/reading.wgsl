// Reads the table that `tally.wgsl` draws. Without one, nothing moves.

import painterly::plan::columns::{FOCUS_COLUMN, FULL_CIRCLE, RANGE_COLUMN, STEPS};
import pass::{HAS_PLAN, load_plan, sample_plan};

const DARKS_SHARE = 0.25;

fn plan_at(part: f32) -> vec4f {
    return sample_plan(vec2f(0.5 + saturate(part) * f32(STEPS - 1), 0.5));
}

// In radians: how far a tint would turn to meet the picture's chief hue near it.
fn turn_to_palette(tint: vec2f) -> f32 {
    return plan_at(0.5 + atan2(tint.y, tint.x + 1e-9) / FULL_CIRCLE).x;
}

// How far a tone would move to join the mass of tones near it.
fn way_to_mass(tone: f32) -> f32 {
    return plan_at(tone).y;
}

// How far a tone would move for the subject to span the whole range. Black and white stay.
fn way_to_full_range(tone: f32) -> f32 {
    let range = load_plan(vec2i(RANGE_COLUMN, 0));
    // Darks that went as far as the lights would turn to mud.
    let gap = tone - range.x;
    return range.y * max(gap, DARKS_SHARE * gap) * 4.0 * tone * (1.0 - tone);
}

// The subject's mean tone (x), and the factor by which its contrast falls short of the whole range (y).
fn middle_and_gain() -> vec2f {
    return select(vec2f(0.5, 0.0), load_plan(vec2i(RANGE_COLUMN, 0)).xy, HAS_PLAN) + vec2f(0.0, 1.0);
}

// How far the focus lies from where it usually does. The picture is 1 across.
fn shift_of_focus() -> vec2f {
    return load_plan(vec2i(FOCUS_COLUMN, 0)).xy;
}

// The share of the picture's border that is white already.
fn bare_border() -> f32 {
    return load_plan(vec2i(FOCUS_COLUMN, 0)).z;
}
