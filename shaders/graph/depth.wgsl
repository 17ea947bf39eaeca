// The pass `input.depth`: distance over the focus distance, and 0 where nothing was drawn.

import painterly::common::color::BRIGHTEST;
import painterly::graph::frame::frame;
import painterly::graph::surface::{is_surface, view_depth};
import pass::REMAINDER_SCALE;

// The bits of a float that a half float keeps.
const HALF_FLOAT_BITS = 0xffffe000u;

fn shade(pixel: vec2i) -> vec4f {
    let depth = select(0.0, min(view_depth(pixel) / frame.camera.focus, BRIGHTEST), is_surface(pixel));
    let rounded = bitcast<f32>(bitcast<u32>(depth) & HALF_FLOAT_BITS);
    return vec4f(rounded, (depth - rounded) * REMAINDER_SCALE, 0.0, 1.0);
}
