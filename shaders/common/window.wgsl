// What the filters with a window of whole pixels share. Each supplies `filtered`.

struct Params {
    // For a pass along one row or column.
    axis: vec2i,
    radius: i32,
    // Weights are exp(falloff · distance²); 0 gives a box.
    falloff: f32,
    // How much of the result is this radius; the rest is `smaller`, the one below it.
    share: f32,
    amount: f32,
    ceiling: f32,
}

fn shade(pixel: vec2i) -> vec4f {
    let color = filtered(pixel, load_source(pixel));
    return select(color, mix(load_smaller(pixel), color, params.share), params.share < 1.0);
}
