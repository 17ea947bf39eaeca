// Lays the picture on the sheet: pigment settles in its valleys, and a raking light shades it.
// The settling is the change of pigment density of Bousseau et al. 2006.

import painterly::common::color::straight;
import painterly::paper::sheet::sheet_at;
import pass::{load_source, params};

struct Params {
    tint: vec3f,
    strength: f32,
    relief: f32,
}

// Toward the light, in the picture's plane: the upper left.
const LIGHT = vec2f(-0.6, -0.8);

// The pigment density that a unit of depth adds, and a unit of mottling.
const SETTLING = 0.9;
const MOTTLING = 0.25;
// The part of its colour that a lit slope gains.
const SHADING = 0.6;
// Keeps the surface visible in the darks, as the sheen of paint does.
const SHEEN = 0.1;

fn shade(pixel: vec2i) -> vec4f {
    let source = load_source(pixel);
    let sheet = sheet_at(pixel);
    let color = straight(source);

    // This leaves bare paper and full black as they are.
    let extra_density = -(SETTLING * sheet.height + MOTTLING * sheet.mottling);
    let settled = color * (1.0 - saturate(1.0 - color) * extra_density);

    let light = -dot(sheet.slope, LIGHT) * params.relief;
    let papered = max(settled * params.tint * (1.0 + SHADING * light) + SHEEN * light, vec3f(0.0));
    return vec4f(mix(color, papered, params.strength), 1.0) * source.a;
}
