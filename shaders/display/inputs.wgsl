// The pass on show, the one that it is compared with, and their place on the target.

struct Params {
    // The frame's pixel at target position p is (p − corner) · scale.
    corner: vec2f,
    scale: vec2f,
    origin: vec2f,
    // Pixels of the frame in a texel of `shown`, and of `other`.
    shrink: vec2f,
    other_shrink: vec2f,
    gain: f32,
    is_crisp: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var bilinear: sampler;
@group(0) @binding(2) var shown: texture_2d<f32>;
@group(0) @binding(3) var other: texture_2d<f32>;

fn texel_of(picture: texture_2d<f32>, position: vec2f) -> vec4f {
    let centred = select(position, floor(position) + 0.5, params.is_crisp != 0u);
    return textureSampleLevel(picture, bilinear, centred / vec2f(textureDimensions(picture)), 0.0);
}
