// One direction of a separable blur with a whole radius.
fn filtered(pixel: vec2i, centre: vec4f) -> vec4f {
    return finished(pixel, blur_along(pixel, params.axis, params.radius, params.falloff));
}
