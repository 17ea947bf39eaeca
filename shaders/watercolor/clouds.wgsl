// Smooth noises with the size of a brushload of water, made by blurring the anchored ones.

import painterly::common::anchored_reading::ANCHORED_NOISE_GAIN;
import pass::painterly_clouds_at;

// Each gains what the blur has taken from it.
const CLOUD_GAINS = vec4f(1.7, 1.7, 3.6, 3.6);

// Four of them, from −1 to 1. The first two are the broader.
fn clouds_at(position: vec2f) -> vec4f {
    return tanh((painterly_clouds_at(position) - 0.5) * (ANCHORED_NOISE_GAIN * CLOUD_GAINS));
}
