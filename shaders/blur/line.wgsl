// One direction of a separable blur with a whole radius.

import painterly::common::blur_along::blur_along;
import painterly::common::neighborhood::{Neighborhood, blended_with_smaller};
import pass::params;

struct Params {
    neighborhood: Neighborhood,
}

fn shade(pixel: vec2i) -> vec4f {
    let line = params.neighborhood;
    return blended_with_smaller(pixel, blur_along(pixel, line.axis, line.radius, line.falloff), line.share);
}
