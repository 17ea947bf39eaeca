// How unlike a patch of a level is to the patch of the frame before that lies `shift` away, as a variance.

import pass::{sample_before, sample_now};

// The patch has so many taps a side, this many pixels apart.
const GUESS_TAPS = 3;
const GUESS_PITCH = 3.0;
// The part of a change of exposure that is no mismatch.
const EXPOSURE_TOLERANCE = 0.8;
// The variance of a brightness that rounding alone leaves.
const LEAST_NOISE = 1e-6;

fn mismatch(centre: vec2f, shift: vec2f) -> f32 {
    var sums = vec2f(0.0);
    for (var tap = 0; tap < GUESS_TAPS * GUESS_TAPS; tap++) {
        let position =
            centre + GUESS_PITCH * (vec2f(vec2i(tap % GUESS_TAPS, tap / GUESS_TAPS)) - 0.5 * f32(GUESS_TAPS - 1));
        let gap = sample_before(position + shift).r - sample_now(position).r;
        sums += vec2f(gap, gap * gap);
    }
    let means = sums / f32(GUESS_TAPS * GUESS_TAPS);
    return means.y - EXPOSURE_TOLERANCE * means.x * means.x + LEAST_NOISE;
}
