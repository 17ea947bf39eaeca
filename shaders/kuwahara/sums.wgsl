// Adds moments up into one. Sums are taken around one of the samples, so that a small variance is not lost beside
// a large mean.

import painterly::kuwahara::moment::Moment;
import pass::{OPAQUE, WRITES_SPREAD};

struct Sums {
    // How much each channel's variance counts.
    channel_weights: vec4f,
    start: vec4f,
    total: f32,
    differences: vec4f,
    // Of squared differences, and of the moments' own variances.
    squares: f32,
}

fn sums_from(moment: Moment, weight: f32, channel_weights: vec4f) -> Sums {
    return Sums(channel_weights, moment.color, weight, vec4f(0.0), weight * moment.variance);
}

fn add(sums: Sums, moment: Moment, weight: f32) -> Sums {
    let difference = moment.color - sums.start;
    let square = dot(sums.channel_weights * difference, difference) + moment.variance;
    return Sums(
        sums.channel_weights,
        sums.start,
        sums.total + weight,
        sums.differences + weight * difference,
        sums.squares + weight * square,
    );
}

// What `moment.wgsl` reads back.
fn texel_of(sums: Sums) -> vec4f {
    let shift = sums.differences / sums.total;
    let spread = sqrt(max(sums.squares / sums.total - dot(sums.channel_weights * shift, shift), 0.0));
    if WRITES_SPREAD {
        return vec4f(spread);
    }
    let mean = sums.start + shift;
    return vec4f(mean.rgb, select(mean.a, spread, OPAQUE));
}
