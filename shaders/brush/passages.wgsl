// A painter covers empty ground with a few large passages, each mixed apart: lighter or darker, warmer or cooler,
// lively or calm. Their borders are made by the strokes, which take their passage from their anchor.

import painterly::common::anchored_reading::anchored_noise_at;
import painterly::common::color::luma;
import painterly::common::tint::tinted;
import painterly::detail::reading::Detail;
import pass::params;

// At the most `passages`: how far tone and tint differ from the picture's.
const PASSAGE_TONE = 0.1;
const PASSAGE_TINT = vec2f(0.085, 0.012);
// One passage gives way to the next at these values of the noise, within this softness.
const PASSAGE_BORDERS = vec2f(-0.22, 0.22);
const PASSAGE_SOFTNESS = 0.1;
// Between these tones they give up getting lighter, which would end in white.
const LIGHT_TONES = vec2f(0.7, 1.0);
// What is left of them where there is something to paint.
const AMID_THINGS = 0.2;
const CALM_NOISE = vec2f(-0.45, 0.25);

struct Passage {
    // What it adds to a colour.
    shift: vec3f,
    // From 0 to 1: how far its strokes melt into each other.
    calm: f32,
}

fn stepped(noise: f32) -> f32 {
    let steps = smoothstep(PASSAGE_BORDERS - PASSAGE_SOFTNESS, PASSAGE_BORDERS + PASSAGE_SOFTNESS, vec2f(noise));
    return steps.x + steps.y - 1.0;
}

// `color` is premultiplied, and `position` in pixels of the frame.
fn passage_at(position: vec2f, color: vec4f, detail: Detail) -> Passage {
    let noise = anchored_noise_at(position).slow;
    let amount = params.passages * mix(1.0, AMID_THINGS, detail.interest);
    let room = min(sqrt(max(luma(color.rgb), 0.0) * color.a), color.a);
    let tint = PASSAGE_TINT * vec2f(stepped(0.6 * noise.x + 0.8 * noise.y), noise.y);
    let shift = tinted(PASSAGE_TONE * (stepped(noise.x) - smoothstep(LIGHT_TONES.x, LIGHT_TONES.y, luma(color.rgb))), tint) * amount * room;
    return Passage(shift, saturate(1.5 * amount) * smoothstep(CALM_NOISE.x, CALM_NOISE.y, noise.y));
}
