// Carries a still picture's noises along with a film (Bousseau et al. 2007).

import painterly::film::generations::{succession, younger_generation};
import painterly::graph::frame::frame;
import pass::{params, sample_origins, sample_still};

struct Params {
    // Pixels of the frame in a texel of this pass and of `still`, and in one of `origins`.
    shrink: f32,
    origins_shrink: f32,
    // The largest blotches, in pixels.
    size: f32,
}

// In those blotches: how far apart two places of each noise have little in common.
const LIKENESS_REACH = vec4f(0.45, 0.45, 0.09, 0.09);

// Around 0. Beyond the frame lies its mirror image.
fn noise_at(position: vec2f) -> vec4f {
    let mirrored = frame.size * (1.0 - abs(1.0 - 2.0 * fract(0.5 * position / frame.size)));
    return sample_still(mirrored / params.shrink) - 0.5;
}

fn shade(texel: vec2i) -> vec4f {
    let position = (vec2f(texel) + 0.5) * params.shrink;
    let ways = sample_origins(position / params.origins_shrink);
    let second = select(1.0 - succession(), succession(), younger_generation() == 1u);
    let blend = mix(noise_at(position + ways.xy), noise_at(position + ways.zw), second);
    // A blend of two unlike noises is paler than either.
    let apart = distance(ways.xy, ways.zw) / (params.size * LIKENESS_REACH);
    let variance = 1.0 - 2.0 * second * (1.0 - second) * (1.0 - exp(-apart * apart));
    return saturate(0.5 + blend * inverseSqrt(variance));
}
