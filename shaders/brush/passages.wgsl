// A painter covers empty ground with a few large passages, each mixed apart: lighter or darker, warmer or cooler,
// lively or calm. Their borders are made by the strokes, which take their passage from their anchor.

import painterly::common::anchored_reading::anchored_noise_at;
import painterly::common::color::luma;
import painterly::common::tint::tinted;
import painterly::detail::reading::Detail;
import pass::{IS_SCENE, params};

// At the most `passages`: how far tone and tint differ from the picture's.
const PASSAGE_TONE = 0.1;
const PASSAGE_TINT = vec2f(0.085, 0.012);
// One passage gives way to the next at these values of the noise, within this softness.
const PASSAGE_BORDERS = vec2f(-0.22, 0.22);
const PASSAGE_SOFTNESS = 0.1;
// Between these tones they give up getting lighter, which would end in white.
const LIGHT_TONES = vec2f(0.78, 1.05);
// What is left of them where a photo has something to paint, and all over a scene.
const AMID_THINGS = 0.2;
const THROUGHOUT = 0.7;
// A blend of the two noises, so that warmth has borders of its own.
const WARMTH_NOISE = vec2f(0.6, 0.8);
// A passage gets calm over this range of the noise.
const CALM_NOISE = vec2f(-0.55, 0.25);
const CALM_GAIN = 1.5;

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
    // In a scene the map moves with what is in front, and would drag the passages along.
    let amount = params.passages * select(mix(1.0, AMID_THINGS, detail.interest), THROUGHOUT, IS_SCENE);
    let room = min(sqrt(max(luma(color.rgb), 0.0) * color.a), color.a);
    let tone = amount * stepped(noise.x)
        - params.passages * (1.0 - detail.skin) * smoothstep(LIGHT_TONES.x, LIGHT_TONES.y, luma(color.rgb));
    let tint = amount * vec2f(stepped(dot(WARMTH_NOISE, noise)), noise.y);
    let calm = saturate(CALM_GAIN * amount) * smoothstep(CALM_NOISE.x, CALM_NOISE.y, noise.y);
    return Passage(tinted(PASSAGE_TONE * tone, PASSAGE_TINT * tint) * room, calm);
}
