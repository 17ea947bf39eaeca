// One direction of a separable Gaussian blur.

struct Params {
    axis: vec2i,
    half_width: i32,
    // −1 / 2σ²
    falloff: f32,
}

fn shade(pixel: vec2i) -> vec4f {
    var sum = load_source(pixel);
    var total = 1.0;
    for (var step = 1; step <= params.half_width; step++) {
        let weight = exp(params.falloff * f32(step * step));
        sum += weight * (load_source(pixel + step * params.axis) + load_source(pixel - step * params.axis));
        total += 2.0 * weight;
    }
    return sum / total;
}
