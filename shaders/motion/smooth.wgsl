// Lets patches that agree vote on each other's motion, so that sure ones steady the rest, and outlines stay sharp.

import pass::{HAS_CUT, load_cut, load_patches, params};

struct Params {
    // Pixels of the frame in one of the level's.
    shrink: f32,
}

const RADIUS = 2;
// Two motions agree to within about this many pixels of the level: if this patch is sure of its own, and if not.
const AGREEMENT_PX = vec2f(0.35, 3.0);
// The say of a patch that has nothing to match, and how steeply a poor match loses it.
const LEAST_SAY = 1e-3;
const LIKENESS_POWER = 8.0;
// Slower motion than the first of these is taken for noise, and faster than the second is left as it is.
const STILL_PX = vec2f(0.02, 0.06);

fn say_of(found: vec4f) -> f32 {
    return found.w * pow(found.z, LIKENESS_POWER) + LEAST_SAY;
}

fn shade(texel: vec2i) -> vec4f {
    let own = load_patches(texel);
    let agreement = params.shrink * mix(AGREEMENT_PX.y, AGREEMENT_PX.x, sqrt(say_of(own)));
    var sum = vec3f(0.0);
    for (var y = -RADIUS; y <= RADIUS; y++) {
        for (var x = -RADIUS; x <= RADIUS; x++) {
            let other = load_patches(texel + vec2i(x, y));
            let gap = (other.xy - own.xy) / agreement;
            let closeness = 1.0 + dot(gap, gap);
            sum += vec3f(other.xy, 1.0) * (say_of(other) / (closeness * closeness));
        }
    }
    let motion = sum.xy / sum.z;
    if HAS_CUT {
        let is_moving = smoothstep(STILL_PX.x, STILL_PX.y, length(motion) / params.shrink);
        return vec4f(motion * is_moving, mix(1.0, own.z, own.w), load_cut(vec2i(0)).r);
    }
    return vec4f(motion, own.zw);
}
