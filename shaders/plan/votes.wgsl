// Each row of the overview votes. For a hue (xy) and a tone (zw), it gives the weight of those near it, and their
// weighted distance from it. For the focus it gives the weighted place (xy), for the range the weighted tone and
// its square (xy), and for both the weight (z) and how much of its border is bare white (w).

import painterly::common::color::{luma, straight};
import painterly::common::tint::tint_of;
import painterly::plan::columns::{FOCUS_COLUMN, STEPS, hue_of_column, tone_of_column};
import pass::{load_overview, size_overview};

// The larger, the nearer a hue or a tone must lie to count.
const HUE_NARROWNESS = 9.0;
const TONE_NARROWNESS = 90.0;
// The eye expects the subject about here, and within about this distance. The picture is 1 across.
const USUAL_FOCUS = vec2f(0.5, 0.42);
const USUAL_SPREAD = 0.3;
// A step of this much to the next texels draws the eye half as much as any can.
const STRIKING = 0.25;
const BARE = vec2f(0.9, 0.98);

fn color_at(texel: vec2i) -> vec4f {
    return saturate(load_overview(texel));
}

// The texels of the border add up to 1 if all are white.
fn bareness_at(texel: vec2i) -> f32 {
    let last = size_overview() - 1;
    let color = color_at(texel);
    let is_border = any(texel == vec2i(0)) || any(texel == last);
    let is_bare = smoothstep(BARE.x, BARE.y, min(min(color.r, color.g), color.b));
    return f32(is_border) * is_bare / f32(2 * (last.x + last.y));
}

fn focus_vote(texel: vec2i, column: i32) -> vec4f {
    let own = color_at(texel);
    let across = 2.0 * own - color_at(texel - vec2i(1, 0)) - color_at(texel + vec2i(1, 0));
    let down = 2.0 * own - color_at(texel - vec2i(0, 1)) - color_at(texel + vec2i(0, 1));
    // A corner stands out along both axes, and a straight edge mostly along one.
    let contrast = length(across) * length(down);
    let place = (vec2f(texel) + 0.5) / vec2f(size_overview());
    let from_usual = (place - USUAL_FOCUS) / USUAL_SPREAD;
    let tone = luma(straight(own));
    return vec4f(select(vec2f(tone, tone * tone), place - USUAL_FOCUS, column == FOCUS_COLUMN), 1.0, 0.0)
        * (exp(-dot(from_usual, from_usual)) * contrast / (contrast + STRIKING * STRIKING));
}

fn color_vote(color: vec4f, column: i32) -> vec4f {
    let tint = tint_of(color.rgb);
    let strength = length(tint);
    let toward = vec2f(cos(hue_of_column(column)), sin(hue_of_column(column)));
    let turn = tint * mat2x2f(toward, vec2f(-toward.y, toward.x)) / max(strength, 1e-4);
    let gap = luma(straight(color)) - tone_of_column(column);
    return vec4f(
        vec2f(1.0, turn.y) * strength * exp(HUE_NARROWNESS * (turn.x - 1.0)),
        vec2f(1.0, gap) * color.a * exp(-TONE_NARROWNESS * gap * gap),
    );
}

fn shade(texel: vec2i) -> vec4f {
    var sum = vec4f(0.0);
    for (var x = 0; x < size_overview().x; x++) {
        if texel.x >= STEPS {
            sum += focus_vote(vec2i(x, texel.y), texel.x) + vec4f(0.0, 0.0, 0.0, bareness_at(vec2i(x, texel.y)));
        } else {
            sum += color_vote(color_at(vec2i(x, texel.y)), texel.x);
        }
    }
    return sum;
}
