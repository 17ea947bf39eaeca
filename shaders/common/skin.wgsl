// Skin of any tone lies near one point of the colour wheel. So do wood and sand, so this is only a hint.

// The shares of red and green in its colour, and how far they vary.
const SKIN_SHARES = vec2f(0.45, 0.312);
const SKIN_SPREAD = vec2f(0.1, 0.032);
// Keeps the shares steady in near-black.
const SHARE_FLOOR = 0.04;

// From 0 to 1.
fn likeness_to_skin(color: vec3f) -> f32 {
    let shares = (color.rg + SHARE_FLOOR) / (color.r + color.g + color.b + 3.0 * SHARE_FLOOR);
    let from_skin = (shares - SKIN_SHARES) / SKIN_SPREAD;
    return exp(-dot(from_skin, from_skin));
}
