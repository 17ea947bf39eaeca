// Each stroke of the younger generation is laid in from one side to the other, at a time of its own, while the
// older stroke of its kind is taken off in the same way. If the two lie in one place, together they stay one stroke.

import painterly::film::generations::{succession, younger_generation};
import painterly::strokes::cells::{Anchor, traits_of};
import painterly::strokes::cells::MANNER_TRAITS;
import pass::IS_FILM;

// The part of a generation's time that one stroke takes.
const HANDOVER_TIME = 0.25;
// Half the width of the seam, in half widths of the stroke.
const SEAM = 0.15;

// Where a stroke ends, beside its middle line in half widths (x), and on which side of that it lies: −1 or 1 (y).
fn seam_of(anchor: Anchor, generation: u32) -> vec2f {
    const WHOLE = vec2f(1.0 + SEAM, -1.0);
    if !IS_FILM {
        return WHOLE;
    }
    let start = (0.5 + 0.5 * traits_of(anchor, MANNER_TRAITS).w) * (1.0 - HANDOVER_TIME);
    let progress = saturate((succession() - start) / HANDOVER_TIME);
    return vec2f(mix(-WHOLE.x, WHOLE.x, progress), select(1.0, -1.0, generation == younger_generation()));
}

// From where to where a stroke shows, beside its middle line. It does not if the first is the greater.
fn span_of(seam: vec2f) -> vec2f {
    return select(vec2f(-1.0, min(seam.x + SEAM, 1.0)), vec2f(max(seam.x - SEAM, -1.0), 1.0), seam.y > 0.0);
}

// The share of a point that belongs to this stroke, from 0 to 1. The other generation's has the rest.
fn share_at(seam: vec2f, across: f32) -> f32 {
    if !IS_FILM {
        return 1.0;
    }
    return saturate(0.5 + 0.5 * seam.y * (across - seam.x) / SEAM);
}
