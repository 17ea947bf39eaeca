// Lays the picture on the sheet: pigment settles in its valleys, and a raking light shades it.

struct Params {
    tint: vec3f,
    strength: f32,
    relief: f32,
}

// Toward the light, in the picture's plane: the upper left.
const LIGHT = vec2f(-0.6, -0.8);

fn shade(pixel: vec2i) -> vec4f {
    let source = load_source(pixel);
    let sheet = load_sheet(pixel) - 0.5;
    let color = straight(source);

    // Bousseau's density change, which leaves bare paper and full black as they are.
    let extra_density = -(0.9 * sheet.r + 0.25 * sheet.a);
    let settled = color * (1.0 - saturate(1.0 - color) * extra_density);

    let light = -dot(sheet.gb, LIGHT) * params.relief;
    // The small sum keeps the surface visible in the darks, as the sheen of paint does.
    let papered = max(settled * params.tint * (1.0 + 0.6 * light) + 0.1 * light, vec3f(0.0));
    return vec4f(mix(color, papered, params.strength), 1.0) * source.a;
}
