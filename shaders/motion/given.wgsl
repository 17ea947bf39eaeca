// The host's motion vectors, in the form that estimated ones have.

import painterly::common::color::painterly_harmless_signed;
import painterly::graph::frame::{frame, painterly_position};
import pass::painterly_vectors_at;

fn shade(texel: vec2i) -> vec4f {
    let given = painterly_vectors_at(painterly_position(texel));
    let motion = painterly_harmless_signed(given).xy * frame.motion_scale;
    return vec4f(clamp(motion, -frame.size, frame.size), 1.0, 0.0);
}
