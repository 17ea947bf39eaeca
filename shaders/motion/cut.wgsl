// One texel: 1 if most of the picture is nowhere to be found in the frame before.

import pass::{sample_motion, size_motion};

const SAMPLES_A_SIDE = 32;
// The mean likeness of the patches, below which the frames belong to different shots.
const CUT_LIKENESS = 0.6;
// So much of the picture always counts as matched, so that a blank one is no cut.
const BENEFIT_OF_DOUBT = 0.02;

fn shade(texel: vec2i) -> vec4f {
    let pitch = vec2f(size_motion()) / f32(SAMPLES_A_SIDE);
    var sum = vec2f(BENEFIT_OF_DOUBT * f32(SAMPLES_A_SIDE * SAMPLES_A_SIDE));
    for (var row = 0; row < SAMPLES_A_SIDE; row++) {
        for (var column = 0; column < SAMPLES_A_SIDE; column++) {
            let found = sample_motion((vec2f(f32(column), f32(row)) + 0.5) * pitch);
            sum += vec2f(found.z, 1.0) * found.w;
        }
    }
    return vec4f(f32(sum.x < CUT_LIKENESS * sum.y));
}
