// Unsharp masking: blurs `source` along one axis, and pushes `original` away from the result.

import painterly::common::blur_along::blur_along;
import painterly::common::color::straight;
import painterly::common::neighborhood::blended_with_smaller;
import painterly::sharpen::push::pushed;
import pass::{load_original, params};

fn shade(pixel: vec2i) -> vec4f {
    let centre = load_original(pixel);
    let blurred = blur_along(pixel, params.axis, params.radius, params.falloff);
    return blended_with_smaller(pixel, pushed(centre, straight(centre) - straight(blurred)));
}
