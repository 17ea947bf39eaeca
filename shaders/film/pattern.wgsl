// Carries a still picture's noise, or the grain of its sheet, along with a film (Bousseau et al. 2007).

import painterly::film::generations::{succession, younger_generation};
import painterly::graph::frame::{frame, painterly_position, painterly_shrink};
import pass::{IS_GRAIN, painterly_origins_at, painterly_shrink_of_still, params, sample_still};

struct Params {
    // For each channel: how far apart two places of the pattern have little in common, in pixels.
    feature_sizes: vec4f,
}

// Where one thing has passed another, a generation's grain is torn. It gives way between these strains.
const STRAIN_FADE_START = 0.5;
const STRAIN_FADE_END = 1.2;

// One bilinear read would make a fine grain shimmer, as it falls now on pixels and now between them.
const TAP_OFFSET = 0.35;

// Around 0. Beyond the frame lies its mirror image.
fn pattern_at(position: vec2f) -> vec4f {
    let mirrored = frame.size * (1.0 - abs(1.0 - 2.0 * fract(0.5 * position / frame.size)));
    let place = mirrored / painterly_shrink_of_still();
    if IS_GRAIN {
        return 0.5 * (sample_still(place - TAP_OFFSET) + sample_still(place + TAP_OFFSET)) - 0.5;
    }
    return sample_still(place) - 0.5;
}

// How much a pattern is stretched or sheared, from how the offset to its origin changes per pixel. A turn is no strain.
fn strain_of(across: vec2f, down: vec2f) -> f32 {
    let axes = mat2x2f(across + vec2f(1.0, 0.0), down + vec2f(0.0, 1.0));
    return length(vec3f(length(axes[0]) - 1.0, length(axes[1]) - 1.0, dot(axes[0], axes[1])));
}

fn shade(texel: vec2i) -> vec4f {
    let position = painterly_position(texel);
    let offsets = painterly_origins_at(position);
    let second = select(1.0 - succession(), succession(), younger_generation() == 1u);
    var shares = vec2f(1.0 - second, second);
    var rest = vec4f(0.0);
    if IS_GRAIN {
        let across = dpdx(offsets) / painterly_shrink().x;
        let down = dpdy(offsets) / painterly_shrink().y;
        let strains = vec2f(strain_of(across.xy, down.xy), strain_of(across.zw, down.zw));
        shares *= 1.0 - smoothstep(vec2f(STRAIN_FADE_START), vec2f(STRAIN_FADE_END), strains);
        rest = pattern_at(position);
    }
    let still_share = 1.0 - shares.x - shares.y;
    let blend = shares.x * pattern_at(position + offsets.xy) + shares.y * pattern_at(position + offsets.zw)
        + still_share * rest;
    // A blend of unlike patterns is paler than each.
    let apart = distance(offsets.xy, offsets.zw) / params.feature_sizes;
    let variance = dot(shares, shares) + still_share * still_share + 2.0 * shares.x * shares.y * exp(-apart * apart);
    return saturate(0.5 + blend * inverseSqrt(variance));
}
