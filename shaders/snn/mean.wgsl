// Symmetric nearest neighbour smoothing (Harwood et al. 1987): the mean of the picks.

import painterly::common::neighborhood::blended_with_smaller;
import painterly::neighbours::select::mean_picks;
import pass::{FURTHEST, load_source};

fn shade(pixel: vec2i) -> vec4f {
    let picks = mean_picks(pixel, load_source(pixel));
    return blended_with_smaller(pixel, select(picks.nearest, picks.furthest, FURTHEST));
}
