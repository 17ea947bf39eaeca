// The map of detail for a style that makes none of its own. Where the host gives ½, it is as if there were no map.

import painterly::detail::finish::WHOLLY_FINISHED;
import pass::load_direction;

fn shade(pixel: vec2i) -> vec4f {
    return vec4f(load_direction(pixel).r, 1.0, 0.0, WHOLLY_FINISHED);
}
