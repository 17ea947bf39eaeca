// Draws the anchored noise out into slanted streaks, and keeps them to where the picture is smooth.

import painterly::common::anchored_reading::anchored_noise_at;
import painterly::graph::frame::painterly_position;
import pass::{painterly_guide_at, params};

struct Params {
    // Half the length of a streak, in pixels.
    reach: f32,
}

// In radians: their usual slant, and how far that drifts.
const SLANT = -0.8;
const DRIFT = 0.7;
// Between these changes of colour over a streak, the picture has texture enough of its own.
const SMOOTH = 0.02;
const TEXTURED = 0.07;
// Some passages stay calm, so that the ground is not busy all over.
const CALM_NOISE = vec2f(-0.9, 0.5);
const CALMEST = 0.35;

fn seen_at(position: vec2f) -> vec4f {
    return saturate(painterly_guide_at(position));
}

// A slope cancels out between opposite taps. So may texture, by chance, but seldom at three distances.
fn bend_at(position: vec2f, step: vec2f) -> f32 {
    let own = 2.0 * seen_at(position);
    var most = 0.0;
    for (var far = 0.5; far <= 1.5; far += 0.5) {
        most = max(most, distance(own, seen_at(position + far * step) + seen_at(position - far * step)));
    }
    return most;
}

fn shade(texel: vec2i) -> vec4f {
    let position = painterly_position(texel);
    let noise = anchored_noise_at(position);
    let angle = SLANT + DRIFT * noise.slow.x;
    let step = vec2f(cos(angle), sin(angle)) * (0.5 * params.reach);
    var streaks = noise.quick;
    for (var tap = 1.0; tap <= 2.0; tap += 1.0) {
        streaks += anchored_noise_at(position + tap * step).quick + anchored_noise_at(position - tap * step).quick;
    }
    let bends = vec2f(bend_at(position, step), bend_at(position, vec2f(-step.y, step.x)));
    // An edge bends one way, and texture both.
    let smoothness = 1.0 - smoothstep(SMOOTH, TEXTURED, sqrt(bends.x * bends.y));
    let liveliness = mix(CALMEST, 1.0, smoothstep(CALM_NOISE.x, CALM_NOISE.y, noise.slow.y));
    return vec4f(streaks.yx * 0.25, streaks * 0.3) * (smoothness * liveliness);
}
