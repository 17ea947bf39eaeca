// Places a pass on a target at any zoom. `readings.wgsl` turns its numbers into colours.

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

const SCREEN = 0;
const STRAIGHT_SRGB = 1;

@vertex fn vertex(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
    return vec4f(f32(index & 1u) * 4.0 - 1.0, f32(index >> 1u) * 4.0 - 1.0, 0.0, 1.0);
}

fn texel_of(picture: texture_2d<f32>, position: vec2f) -> vec4f {
    let centred = select(position, floor(position) + 0.5, params.is_crisp != 0u);
    return textureSampleLevel(picture, bilinear, centred / vec2f(textureDimensions(picture)), 0.0);
}

// The mean over the frame's pixels that a target pixel covers.
fn covered(position: vec2f) -> vec4f {
    if !SHRINKS || MODE == FLOW {
        return reading(position);
    }
    let count = min(ceil(0.7 * params.scale.x), 4.0);
    var sum = vec4f(0.0);
    for (var y = 0.5; y < count; y += 1.0) {
        for (var x = 0.5; x < count; x += 1.0) {
            sum += reading(position + (vec2f(x, y) / count - 0.5) * params.scale);
        }
    }
    return sum / (count * count);
}

@fragment fn fragment(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
    let color = covered((pixel.xy - params.corner) * params.scale);
    if DELIVERY == SCREEN {
        let square = vec2i(pixel.xy) >> vec2u(3u);
        let chequer = select(0.62, 0.74, ((square.x ^ square.y) & 1) == 0);
        return vec4f(color.rgb + chequer * (1.0 - color.a), 1.0);
    }
    if DELIVERY == STRAIGHT_SRGB {
        return vec4f(straight(color), color.a);
    }
    return vec4f(min(srgb_decode(straight(color)), vec3f(BRIGHTEST)), 1.0) * color.a;
}
