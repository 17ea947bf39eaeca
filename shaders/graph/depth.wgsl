// The pass `input.depth`: distance over the focus distance, and 0 where nothing was drawn.

import painterly::common::color::BRIGHTEST;
import painterly::graph::frame::frame;
import painterly::graph::surface::{is_surface, view_depth};

fn shade(pixel: vec2i) -> vec4f {
    return vec4f(select(0.0, min(view_depth(pixel) / frame.camera.focus, BRIGHTEST), is_surface(pixel)));
}
