// The mean colour of a small neighbourhood and the variance within it. Opaque pictures keep the standard
// deviation in the alpha of `mean`; others have it in a texture of its own, `spread`.

import pass::{OPAQUE, load_mean, load_spread};

struct Moment {
    color: vec4f,
    variance: f32,
}

// The channels that can vary.
fn live_channels(color: vec4f) -> vec4f {
    return vec4f(color.rgb, select(color.a, 0.0, OPAQUE));
}

// With a `spread_gain` of 0, `mean` can be a plain picture.
fn load_moment(pixel: vec2i, spread_gain: f32) -> Moment {
    let texel = load_mean(pixel);
    let spread = spread_gain * select(load_spread(pixel).r, texel.a, OPAQUE);
    return Moment(live_channels(texel), spread * spread);
}
