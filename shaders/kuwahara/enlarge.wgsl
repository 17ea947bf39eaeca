// Enlarges a small filtered picture, and keeps its edges crisp. Of the four texels around a pixel, those most like
// the pixel's own colour count most (after Kopf et al. 2007).

import painterly::direction::reading::asked_at;
import pass::{load_coarse, load_source, painterly_shrink_of_coarse, params};

struct Params {
    // Below 1, the radius is too small for that, and the source shows through.
    share: f32,
}

// A texel whose colour is this far from the pixel's counts half.
const HALF_LIKENESS = 0.06;

fn weight_of(texel: vec4f, own: vec4f) -> f32 {
    return 1.0 / (dot(texel - own, texel - own) + HALF_LIKENESS * HALF_LIKENESS);
}

// Where the host wants it finest, this much of the source comes back, since half its pixels were lost.
const MAX_SOURCE_SHARE = 0.5;

fn shade(pixel: vec2i) -> vec4f {
    let own = load_source(pixel);
    let position = (vec2f(pixel) + 0.5) / painterly_shrink_of_coarse() - 0.5;
    let corner = vec2i(floor(position));
    let t = fract(position);
    let texels = mat4x4f(
        load_coarse(corner),
        load_coarse(corner + vec2i(1, 0)),
        load_coarse(corner + vec2i(0, 1)),
        load_coarse(corner + 1),
    );
    let nearness = vec4f(1.0 - t.x, t.x, 1.0 - t.x, t.x) * vec4f(1.0 - t.y, 1.0 - t.y, t.y, t.y);
    let weights = nearness
        * vec4f(
            weight_of(texels[0], own),
            weight_of(texels[1], own),
            weight_of(texels[2], own),
            weight_of(texels[3], own),
        );
    return mix(
        own,
        texels * (weights / dot(weights, vec4f(1.0))),
        params.share * (1.0 - MAX_SOURCE_SHARE * asked_at(vec2f(pixel) + 0.5).finer),
    );
}
