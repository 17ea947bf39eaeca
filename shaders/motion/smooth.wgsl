// Lets patches that agree vote on each other's motion, so that sure ones steady the rest, and outlines stay sharp.

import pass::{HAS_CUT, load_cut, load_patches, params};

struct Params {
    // A pixel of the level, in pixels of the frame.
    level_pixel: f32,
}

const RADIUS = 2;
// Two motions agree to within about this many pixels of the level: if this patch is sure of its own, and if not.
const CONFIDENT_TOLERANCE_PX = 0.35;
const UNSURE_TOLERANCE_PX = 3.0;
// The confidence of a patch that has nothing to match, and how steeply a poor match loses it.
const MIN_CONFIDENCE = 1e-3;
const LIKENESS_POWER = 8.0;
// Slower motion than the first of these is taken for noise, and faster than the second is left as it is.
const DEAD_ZONE_START_PX = 0.02;
const DEAD_ZONE_END_PX = 0.06;

fn confidence_of(found: vec4f) -> f32 {
    return found.w * pow(found.z, LIKENESS_POWER) + MIN_CONFIDENCE;
}

fn shade(texel: vec2i) -> vec4f {
    let own = load_patches(texel);
    let agreement = params.level_pixel * mix(UNSURE_TOLERANCE_PX, CONFIDENT_TOLERANCE_PX, sqrt(confidence_of(own)));
    var sum = vec3f(0.0);
    for (var y = -RADIUS; y <= RADIUS; y++) {
        for (var x = -RADIUS; x <= RADIUS; x++) {
            let other = load_patches(texel + vec2i(x, y));
            let gap = (other.xy - own.xy) / agreement;
            let closeness = 1.0 + dot(gap, gap);
            sum += vec3f(other.xy, 1.0) * (confidence_of(other) / (closeness * closeness));
        }
    }
    let motion = sum.xy / sum.z;
    if HAS_CUT {
        let is_moving = smoothstep(DEAD_ZONE_START_PX, DEAD_ZONE_END_PX, length(motion) / params.level_pixel);
        return vec4f(motion * is_moving, mix(1.0, own.z, own.w), load_cut(vec2i(0)).r);
    }
    return vec4f(motion, own.zw);
}
