// The filter of Kuwahara et al. 1976: the mean of the calmest of four squares that share the pixel.
// `mean` and `spread` hold the square whose bottom right corner is each pixel, so the four are
// one box filter read at four places.

import painterly::kuwahara::moment::{Moment, load_moment};
import pass::{HAS_SMALLER, OPAQUE, load_smaller, params};

struct Params {
    radius: i32,
    // How much of the result is this radius; the rest is `smaller`, the one below it.
    share: f32,
}

fn calmer(best: Moment, next: Moment) -> Moment {
    let wins = next.variance < best.variance;
    return Moment(select(best.color, next.color, wins), min(best.variance, next.variance));
}

fn shade(pixel: vec2i) -> vec4f {
    var best = load_moment(pixel, true);
    best = calmer(best, load_moment(pixel + vec2i(params.radius, 0), true));
    best = calmer(best, load_moment(pixel + vec2i(0, params.radius), true));
    best = calmer(best, load_moment(pixel + vec2i(params.radius), true));
    let color = vec4f(best.color.rgb, select(best.color.a, 1.0, OPAQUE));
    return select(color, mix(load_smaller(pixel), color, params.share), HAS_SMALLER);
}
