// The colours on a brush. No two strokes are mixed quite alike, and none is mixed through.

import painterly::common::color::luma;
import painterly::common::tint::{tint_of, tinted};
import painterly::strokes::cells::{Anchor, traits_of};
import painterly::strokes::cells::{PAINT_TRAITS, SECOND_PAINT_TRAITS};
import pass::params;

const BRIGHTEST_PAINT = 2.5;

// At the most `variation`: how much lighter or darker, warmer or cooler, and greener or more violet a stroke is.
const TONE_SCATTER = 0.24;
const TINT_SCATTER = vec2f(0.1, 0.018);
// Black varies by this part of what white does.
const SCATTER_IN_BLACK = 0.26;
// At the most `broken`: how far a hue turns, in radians; how much its strength changes; and the tint that a grey gets.
const HUE_TURN = 0.38;
const STRENGTH_SCATTER = 0.5;
const STRAY_TINT = vec2f(0.2, 0.05);

fn mixed_by_hand(color: vec4f, chance: vec4f, amount: f32) -> vec3f {
    let tone = luma(color.rgb);
    let room = mix(min(tone, color.a), color.a, SCATTER_IN_BLACK) * amount;
    // Most strokes are near the true colour, and a few far from it.
    let rare = chance * abs(chance);
    let tint = tint_of(color.rgb);
    let turn = HUE_TURN * params.broken * amount * chance.z;
    let turned = mat2x2f(cos(turn), sin(turn), -sin(turn), cos(turn)) * tint
        * (1.0 + STRENGTH_SCATTER * params.broken * amount * chance.w);
    let strayed =
        (params.variation * TINT_SCATTER * vec2f(chance.y, rare.z) + params.broken * STRAY_TINT * rare.yw) * room;
    return clamp(
        tinted(tone + TONE_SCATTER * params.variation * rare.x * room, turned + strayed),
        vec3f(0.0),
        vec3f(BRIGHTEST_PAINT),
    );
}

// The main colour, and a second one that clings to some bristles.
fn load_brush(color: vec4f, anchor: Anchor, scatter: f32) -> mat2x3f {
    return mat2x3f(
        mixed_by_hand(color, traits_of(anchor, PAINT_TRAITS), scatter),
        mixed_by_hand(color, traits_of(anchor, SECOND_PAINT_TRAITS), scatter),
    );
}
