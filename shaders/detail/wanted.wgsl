// The map of detail for a style that makes none of its own: the host's picture, as it is.

import painterly::common::color::harmless;
import pass::load_wanted;

fn shade(pixel: vec2i) -> vec4f {
    return vec4f(saturate(harmless(load_wanted(pixel)).r), 1.0, 0.0, 1.0);
}
