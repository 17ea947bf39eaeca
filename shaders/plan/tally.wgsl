// Adds up the votes. Each column gets the way from its hue and its tone to the mean of those near it. The last two get
// the way from the usual focus to this picture's with the share of the border that is bare, and the subject's mean tone
// with the contrast that it lacks.

import painterly::plan::columns::{FOCUS_COLUMN, RANGE_COLUMN};
import pass::{load_votes, size_votes};

// So many texels always vote for no change, so that a rare hue or tone stays as it is, and a blank picture's focus too.
const HUE_INERTIA = 3.0;
const TONE_INERTIA = 120.0;
const FOCUS_INERTIA = 3.0;
// The standard deviation of the tones of a subject that goes from black to white.
const FULL_SPREAD = 0.25;
const MOST_STRETCH = 0.7;

fn shade(texel: vec2i) -> vec4f {
    var sum = vec4f(0.0);
    for (var y = 0; y < size_votes().y; y++) {
        sum += load_votes(vec2i(texel.x, y));
    }
    if texel.x == FOCUS_COLUMN {
        return vec4f(sum.xy / (sum.z + FOCUS_INERTIA), sum.w, 1.0);
    }
    if texel.x == RANGE_COLUMN {
        let moments = (sum.xy + FOCUS_INERTIA * vec2f(0.5, 0.25 + FULL_SPREAD * FULL_SPREAD)) / (sum.z + FOCUS_INERTIA);
        let spread = sqrt(max(moments.y - moments.x * moments.x, 1e-4));
        return vec4f(moments.x, clamp(FULL_SPREAD / spread - 1.0, 0.0, MOST_STRETCH), 0.0, 1.0);
    }
    return vec4f(sum.yw / (sum.xz + vec2f(HUE_INERTIA, TONE_INERTIA)), 0.0, 1.0);
}
