// Symmetric nearest neighbour smoothing (Harwood et al. 1987): the mean of the picks.

import painterly::common::neighborhood::{Neighborhood, blended_with_smaller};
import painterly::neighbours::select::mean_picks;
import pass::{FURTHEST, load_source, params};

struct Params {
    neighborhood: Neighborhood,
}

fn shade(pixel: vec2i) -> vec4f {
    let picks = mean_picks(pixel, load_source(pixel), params.neighborhood);
    return blended_with_smaller(pixel, select(picks.nearest, picks.furthest, FURTHEST), params.neighborhood.share);
}
