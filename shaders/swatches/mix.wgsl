// Spreads the picture's colours over the palette (after Reinhard et al. 2001), mixes each from the paints nearest to
// where it lands, and brings the mixture back to the picture's lightness with black or white. All is in Oklab.

import painterly::common::color::straight;
import painterly::common::oklab::{from_oklab, to_oklab};
import pass::{load_source, params};

struct Params {
    paints: array<vec4f, 24>,
    // The columns of the matrix from the unit circle to the spread of their tints, and the middle of those.
    spread: vec4f,
    middle: vec2f,
    // Their least and greatest lightness.
    range: vec2f,
    count: u32,
    amount: f32,
}

// Most pictures' tints lie around this one, and their lightness within this range.
const USUAL_TINT = vec2f(0.004, 0.012);
const USUAL_RANGE = vec2f(0.27, 0.88);
// A tint this far from the usual one lands half way to the furthest, which lies so many standard deviations out.
const HALF_TINT = 0.037;
const FURTHEST = 2.4;
// What lightness counts for in the choice of paints, and the distance at which a paint counts for little.
const LIGHTNESS_WEIGHT = 0.62;
const NEARNESS = 0.042;
// A paint can be lightened some way before it pales.
const TINTING_STRENGTH = 1.9;
// Between these lightnesses the paint gives way to the bare sheet.
const BARE = vec2f(0.95, 0.99);

fn landing(color: vec3f) -> vec3f {
    let tint = color.yz - USUAL_TINT;
    let deviations = tint * (FURTHEST / (length(tint) + HALF_TINT));
    let rank = saturate((color.x - USUAL_RANGE.x) / (USUAL_RANGE.y - USUAL_RANGE.x));
    return vec3f(
        mix(params.range.x, params.range.y, rank),
        params.middle + mat2x2f(params.spread.xy, params.spread.zw) * deviations,
    );
}

fn mixture_near(wanted: vec3f) -> vec3f {
    var sum = vec4f(0.0);
    for (var index = 0u; index < params.count; index++) {
        let paint = params.paints[index].xyz;
        let gap = (paint - wanted) * vec3f(LIGHTNESS_WEIGHT, 1.0, 1.0) / NEARNESS;
        // This falls off slowly enough that the mixture never jumps, however far apart the paints are.
        sum += vec4f(paint, 1.0) * pow(1.0 + dot(gap, gap), -4.0);
    }
    return sum.xyz / sum.w;
}

fn shade(pixel: vec2i) -> vec4f {
    let source = load_source(pixel);
    let own = to_oklab(saturate(straight(source)));
    let mixture = mixture_near(landing(own));
    let left_by_black = own.x / max(mixture.x, 1e-3);
    let left_by_white = TINTING_STRENGTH * saturate(1.0 - own.x) / max(1.0 - mixture.x, 1e-3);
    let tint = mixture.yz * min(min(left_by_black, left_by_white), 1.0) * (1.0 - smoothstep(BARE.x, BARE.y, own.x));
    return mix(source, vec4f(saturate(from_oklab(vec3f(own.x, tint))), 1.0) * source.a, params.amount);
}
