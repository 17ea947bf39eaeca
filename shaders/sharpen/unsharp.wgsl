// Unsharp masking: blurs `source` along one axis, and pushes `original` away from the result.

import painterly::common::blur_along::blur_along;
import painterly::common::color::straight;
import painterly::common::neighborhood::{Neighborhood, blended_with_smaller};
import painterly::sharpen::push::pushed;
import pass::{load_original, params};

struct Params {
    neighborhood: Neighborhood,
    // How far pixels are pushed, and the brightest value that they may reach.
    amount: f32,
    ceiling: f32,
}

fn shade(pixel: vec2i) -> vec4f {
    let centre = load_original(pixel);
    let line = params.neighborhood;
    let away = straight(centre) - straight(blur_along(pixel, line.axis, line.radius, line.falloff));
    return blended_with_smaller(pixel, pushed(centre, params.amount * away, params.ceiling), line.share);
}
