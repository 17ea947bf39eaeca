// Sharpens by pushing a pixel toward its own side of an edge and away from the other side, both
// found among its symmetric neighbours (after Job van der Zwan).

import painterly::common::color::straight;
import painterly::common::neighborhood::{Neighborhood, blended_with_smaller};
import painterly::neighbours::select::mean_picks;
import painterly::sharpen::push::pushed;
import pass::{NO_HALO, load_source, params};

struct Params {
    neighborhood: Neighborhood,
    // How far pixels are pushed, and the brightest value that they may reach.
    amount: f32,
    ceiling: f32,
}

fn shade(pixel: vec2i) -> vec4f {
    let centre = load_source(pixel);
    let picks = mean_picks(pixel, centre, params.neighborhood);
    let toward_own_side = straight(picks.nearest) - straight(centre);
    let toward_other_side = straight(picks.furthest) - straight(centre);
    // Beside a clean edge the nearest picks match the centre, so `no_halo` pushes nothing there.
    let push = select(1.0, picks.least / max(picks.most, 1e-20), NO_HALO);
    let color = pushed(centre, params.amount * (toward_own_side - push * toward_other_side), params.ceiling);
    return blended_with_smaller(pixel, color, params.neighborhood.share);
}
