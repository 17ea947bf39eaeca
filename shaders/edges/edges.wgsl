// Edges from symmetric neighbours (after Job van der Zwan). Across an edge, the nearest and the
// furthest picks lie on different sides, so their difference is the height of the step.

import painterly::common::color::straight;
import painterly::common::neighborhood::{Neighborhood, blended_with_smaller};
import painterly::neighbours::select::mean_picks;
import pass::{SIGNED, load_source, params};

struct Params {
    neighborhood: Neighborhood,
}

const NO_STEP_GREY = 0.5;

fn shade(pixel: vec2i) -> vec4f {
    let centre = load_source(pixel);
    let picks = mean_picks(pixel, centre, params.neighborhood);
    let step = straight(picks.nearest) - straight(picks.furthest);
    let shown = select(abs(step), max(NO_STEP_GREY - step, vec3f(0.0)), SIGNED);
    return blended_with_smaller(pixel, vec4f(shown, 1.0) * centre.a, params.neighborhood.share);
}
