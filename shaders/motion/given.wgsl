// The host's motion vectors, in the form that estimated ones have.

import painterly::common::color::painterly_harmless_signed;
import painterly::graph::frame::frame;
import pass::{params, sample_vectors};

struct Params {
    // Pixels of the frame in a texel of this pass.
    shrink: f32,
}

fn shade(texel: vec2i) -> vec4f {
    let given = sample_vectors((vec2f(texel) + 0.5) * params.shrink);
    let motion = painterly_harmless_signed(given).xy * frame.motion_scale;
    return vec4f(clamp(motion, -frame.size, frame.size), 1.0, 0.0);
}
