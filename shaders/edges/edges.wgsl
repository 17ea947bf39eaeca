// Across an edge, the nearest and the furthest picks lie on different sides.
fn filtered(pixel: vec2i, centre: vec4f) -> vec4f {
    let picks = mean_picks(pixel, centre);
    let step = straight(picks.nearest) - straight(picks.furthest);
    return vec4f(select(abs(step), max(0.5 - step, vec3f(0.0)), SIGNED), 1.0) * centre.a;
}
