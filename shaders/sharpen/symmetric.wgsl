fn filtered(pixel: vec2i, centre: vec4f) -> vec4f {
    let picks = mean_picks(pixel, centre);
    let toward_own_side = straight(picks.nearest) - straight(centre);
    let toward_other_side = straight(picks.furthest) - straight(centre);
    // Beside a clean edge the nearest picks match the centre, so `no_halo` pushes nothing there.
    let push = select(1.0, picks.least / max(picks.most, 1e-20), NO_HALO);
    return pushed(centre, toward_own_side - push * toward_other_side);
}
