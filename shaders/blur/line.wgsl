// One direction of a separable blur with a whole radius.

import painterly::common::blur_along::blur_along;
import painterly::common::neighborhood::blended_with_smaller;
import pass::params;

fn shade(pixel: vec2i) -> vec4f {
    return blended_with_smaller(pixel, blur_along(pixel, params.axis, params.radius, params.falloff));
}
