// What the sets paint their flats with.

import painterly::scene::frame::frame;

fn bits_of(cell: vec2f) -> u32 {
    let bits = bitcast<vec2u>(vec2i(cell)) * vec2u(0x9e3779b1u, 0x85ebca77u);
    let mixed = (bits.x ^ (bits.y >> 7u) ^ bits.y) * 0x7feb352du;
    return (mixed ^ (mixed >> 15u)) * 0x846ca68bu;
}

fn knot(cell: vec2f) -> f32 {
    return f32(bits_of(cell) >> 24u) / 127.5 - 1.0;
}

// Three of them for the price of one.
fn chances(cell: vec2f) -> vec3f {
    return vec3f((vec3u(bits_of(cell)) >> vec3u(24u, 16u, 8u)) & vec3u(255u)) / 127.5 - 1.0;
}

// From −1 to 1, with about one hill in each unit.
fn waves(point: vec2f) -> f32 {
    let cell = floor(point);
    let t = smoothstep(vec2f(0.0), vec2f(1.0), point - cell);
    let top = mix(knot(cell), knot(cell + vec2f(1.0, 0.0)), t.x);
    return mix(top, mix(knot(cell + vec2f(0.0, 1.0)), knot(cell + 1.0), t.x), t.y);
}

fn billows(point: vec2f) -> f32 {
    return 0.6 * waves(point) + 0.3 * waves(2.3 * point + 7.0) + 0.16 * waves(5.1 * point + 3.0);
}

// Each subject's set has clouds and stains of its own.
fn whim() -> vec2f {
    return frame.floor_centre.y * vec2f(9.0, 4.0) + 20.0;
}

// −1 if the light comes from the left, and 1 if from the right.
fn side_of_light() -> f32 {
    return clamp(-2.0 * dot(frame.lamps[0].axis, frame.world_from_view[0].xyz), -1.0, 1.0);
}
