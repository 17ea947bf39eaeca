// The mean colour of a small neighbourhood and the variance within it. Opaque pictures keep the standard
// deviation in the alpha of `mean`; others have it in a texture of its own, `spread`.

import pass::{OPAQUE, load_mean, load_spread, painterly_pick_mean, painterly_pick_spread};

struct Moment {
    color: vec4f,
    variance: f32,
}

// The channels that can vary.
fn live_channels(color: vec4f) -> vec4f {
    return vec4f(color.rgb, select(color.a, 0.0, OPAQUE));
}

// Without a spread, `mean` can be a plain picture.
fn moment_of(mean: vec4f, spread: vec4f, has_spread: bool) -> Moment {
    if !has_spread {
        return Moment(live_channels(mean), 0.0);
    }
    let deviation = select(spread.r, mean.a, OPAQUE);
    return Moment(live_channels(mean), deviation * deviation);
}

fn load_moment(pixel: vec2i, has_spread: bool) -> Moment {
    return moment_of(load_mean(pixel), load_spread(pixel), has_spread);
}

// At a place from 0 to 1 across the picture.
fn pick_moment(place: vec2f, has_spread: bool) -> Moment {
    return moment_of(painterly_pick_mean(place), painterly_pick_spread(place), has_spread);
}
