// Warps the picture a little, and varies its value and its warmth, by the pass `streaks`.

import painterly::common::color::luma;
import painterly::common::tint::tinted;
import pass::{painterly_streaks_at, params, sample_source};

struct Params {
    amount: f32,
    // In pixels.
    warp: f32,
}

// At the most `noise`, as parts of the colour.
const VALUE_SCATTER = 0.13;
const WARMTH_SCATTER = 0.05;

fn shade(pixel: vec2i) -> vec4f {
    let position = vec2f(pixel) + 0.5;
    let streaks = params.amount * painterly_streaks_at(position);
    let color = sample_source(position + params.warp * streaks.xy);
    let warmth = tinted(0.0, vec2f(WARMTH_SCATTER * streaks.w * luma(color.rgb), 0.0));
    return vec4f(max(color.rgb * (1.0 + VALUE_SCATTER * streaks.z) + warmth, vec3f(0.0)), color.a);
}
