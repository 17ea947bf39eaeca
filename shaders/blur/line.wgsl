// One direction of a separable blur with a whole radius.

// As in `neighbours/select.wgsl`.
struct Params {
    axis: vec2i,
    radius: i32,
    falloff: f32,
    share: f32,
    amount: f32,
    ceiling: f32,
}

fn shade(pixel: vec2i) -> vec4f {
    let color = finished(pixel, blur_along(pixel, params.axis, params.radius, params.falloff));
    return select(color, mix(load_smaller(pixel), color, params.share), params.share < 1.0);
}
