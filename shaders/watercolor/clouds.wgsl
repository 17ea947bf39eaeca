// Smooth noises with the size of a brushload of water, made by blurring the anchored ones.

import painterly::common::anchored_reading::ANCHORED_NOISE_GAIN;
import painterly::detail::reading::Detail;
import pass::painterly_clouds_at;

// Each gains what the blur has taken from it.
const CLOUD_GAINS = vec4f(1.7, 1.7, 3.6, 3.6);
const PLAIN_SHARE = 0.55;

// Four of them, from −1 to 1. The first two are the broader, and a plain place has little of the others.
fn clouds_at(position: vec2f, detail: Detail) -> vec4f {
    let small = mix(PLAIN_SHARE, 1.0, saturate(2.0 * (detail.fineness + detail.clutter + detail.skin)));
    return vec4f(1.0, 1.0, small, small)
        * tanh((painterly_clouds_at(position) - 0.5) * (ANCHORED_NOISE_GAIN * CLOUD_GAINS));
}
