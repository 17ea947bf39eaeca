// A colour as a painter thinks of it: a tone, and a tint that is a point on the colour wheel.

import painterly::common::color::luma;

// The wheel's axes. They are at right angles, and every grey is 0 on both.
const WARMTH = vec3f(0.7071, 0.0, -0.7071);
const GREENNESS = vec3f(-0.4082, 0.8165, -0.4082);

fn tint_of(color: vec3f) -> vec2f {
    return vec2f(dot(color, WARMTH), dot(color, GREENNESS));
}

fn tinted(tone: f32, tint: vec2f) -> vec3f {
    let shift = tint.x * WARMTH + tint.y * GREENNESS;
    return tone + shift - luma(shift);
}
