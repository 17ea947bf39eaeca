// A level's input: its own picture where the coarser level found detail, that level's result where it was calm.
// After Kyprianidis 2011.

import pass::{load_source, params, sample_coarser, sample_spread};

struct Params {
    gain: f32,
    bias: f32,
}

fn shade(pixel: vec2i) -> vec4f {
    let position = 0.5 * (vec2f(pixel) + 0.5);
    let detail = saturate(params.gain * sample_spread(position).r - params.bias);
    return mix(sample_coarser(position), load_source(pixel), detail);
}
