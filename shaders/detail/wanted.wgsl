// The map of detail for a style that makes none of its own: only the host has a say.

import painterly::detail::wish::wish_at;

fn shade(pixel: vec2i) -> vec4f {
    return vec4f(wish_at(pixel), 1.0, 0.0, 1.0);
}
