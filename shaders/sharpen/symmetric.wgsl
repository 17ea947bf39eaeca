// Sharpens by pushing a pixel toward its own side of an edge and away from the other side, both
// found among its symmetric neighbours (after Job van der Zwan).

import painterly::common::color::straight;
import painterly::common::neighborhood::blended_with_smaller;
import painterly::neighbours::select::mean_picks;
import painterly::sharpen::push::pushed;
import pass::{NO_HALO, load_source};

fn shade(pixel: vec2i) -> vec4f {
    let centre = load_source(pixel);
    let picks = mean_picks(pixel, centre);
    let toward_own_side = straight(picks.nearest) - straight(centre);
    let toward_other_side = straight(picks.furthest) - straight(centre);
    // Beside a clean edge the nearest picks match the centre, so `no_halo` pushes nothing there.
    let push = select(1.0, picks.least / max(picks.most, 1e-20), NO_HALO);
    return blended_with_smaller(pixel, pushed(centre, toward_own_side - push * toward_other_side));
}
