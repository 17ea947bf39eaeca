// A height for paint that no brush has laid: noise, smeared along the picture's flow.

struct Params {
    tensor_shrink: f32,
    // In pixels.
    ridge: f32,
    seed: f32,
}

// Two sizes of speckle on a surface, weighted so that a zoom fades one into the other.
fn speckle_on_surface(pixel: vec2i, level: f32) -> f32 {
    let point = anchor_position(pixel) * exp2(-floor(level)) + 0.37;
    let seed = u32(params.seed) * 512u + u32(floor(level) + 200.0);
    let fine = randoms(hash(vec3i(floor(point)), seed)).x;
    let coarse = randoms(hash(vec3i(floor(0.5 * (point + 0.37))), seed + 1u)).x;
    return mix(fine, coarse, fract(level));
}

fn shade(pixel: vec2i) -> vec4f {
    let tensor = sample_tensor((vec2f(pixel) + 0.5) / params.tensor_shrink).xyz;
    // In flat areas the hand's own slant takes over.
    let step = direction_of(flow_of(tensor + vec3f(0.01, 0.015, 0.03))) * params.ridge;
    let level = log2(params.ridge * pixel_footprint(pixel));
    var sum = 0.0;
    for (var along = -5.0; along <= 5.0; along += 1.0) {
        var value = 0.5 + 0.4 * picture_noise(picture_position(pixel) + along * step, 1.3 * params.ridge, u32(params.seed));
        if HAS_DEPTH && is_surface(pixel) {
            value = speckle_on_surface(clamp(pixel + vec2i(round(along * step)), vec2i(0), vec2i(frame.size) - 1), level);
        }
        sum += value * (6.0 - abs(along));
    }
    return vec4f(saturate(0.5 + 1.5 * (sum / 36.0 - 0.5)));
}
