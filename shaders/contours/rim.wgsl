// Marks the outer rim of the subject with a line one pixel wide. A host tells what the subject is by its albedo's
// alpha, a cut-out by its own, and any other scene by having depth there.

import painterly::graph::frame::frame;
import painterly::graph::surface::is_surface;
import pass::{HAS_FIGURE, load_figure};

fn is_inside(pixel: vec2i) -> bool {
    return select(is_surface(min(pixel, vec2i(frame.size) - 1)), load_figure(pixel).a > 0.5, HAS_FIGURE);
}

fn shade(pixel: vec2i) -> vec4f {
    let own = is_inside(pixel);
    return vec4f(f32(own != is_inside(pixel + vec2i(1, 0)) || own != is_inside(pixel + vec2i(0, 1))));
}
