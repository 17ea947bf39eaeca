// The density that the light adds to a surface's own, and the way back.

// Added to both tones, since a black thing tells little of the light on it.
const TONE_FLOOR = 0.08;

fn shadow_density(seen: f32, albedo: f32) -> f32 {
    return log((exp(-albedo) + TONE_FLOOR) / (exp(-seen) + TONE_FLOOR));
}

fn albedo_density(seen: f32, shadow: f32) -> f32 {
    return -log(max(exp(shadow) * (exp(-seen) + TONE_FLOOR) - TONE_FLOOR, 0.5 * TONE_FLOOR));
}
