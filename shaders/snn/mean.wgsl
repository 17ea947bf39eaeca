fn filtered(pixel: vec2i, centre: vec4f) -> vec4f {
    let picks = mean_picks(pixel, centre);
    return select(picks.nearest, picks.furthest, FURTHEST);
}
