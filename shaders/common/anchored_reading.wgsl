// Reads the pass that `anchored.wgsl` draws.

import pass::painterly_noise_at;

// Undoes the gain with which the noises were stored.
const ANCHORED_NOISE_GAIN = 2.5;

// Each from about −1 to 1. The quick ones suit displacing edges, and the slow ones changing colour.
struct AnchoredNoise {
    slow: vec2f,
    quick: vec2f,
}

// `position` is in pixels of the frame.
fn anchored_noise_at(position: vec2f) -> AnchoredNoise {
    let noises = (painterly_noise_at(position) - 0.5) * ANCHORED_NOISE_GAIN;
    return AnchoredNoise(noises.rg, noises.ba);
}
