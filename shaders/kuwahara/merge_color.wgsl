// A level's input: its own picture where the coarser level found detail, that level's result where it was calm.
// After Kyprianidis 2011.

import painterly::graph::frame::painterly_position;
import pass::{load_source, painterly_coarser_at, painterly_spread_at, params};

struct Params {
    gain: f32,
    bias: f32,
}

fn shade(pixel: vec2i) -> vec4f {
    let position = painterly_position(pixel);
    let detail = saturate(params.gain * painterly_spread_at(position).r - params.bias);
    return mix(painterly_coarser_at(position), load_source(pixel), detail);
}
