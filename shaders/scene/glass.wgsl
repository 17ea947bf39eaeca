// Lays the gathered layers of glass over the solid colour.

import painterly::common::color::BRIGHTEST;

// The weighted sum of their colours, and in alpha what they let through; and the sum of their weights.
@group(0) @binding(1) var gathered: texture_2d<f32>;
@group(0) @binding(2) var weights: texture_2d<f32>;

@fragment fn over_color(@builtin(position) position: vec4f) -> @location(0) vec4f {
    let sum = min(textureLoad(gathered, vec2i(position.xy), 0), vec4f(BRIGHTEST));
    let mean = sum.rgb / max(textureLoad(weights, vec2i(position.xy), 0).r, 1e-5);
    return vec4f(mean, 1.0) * saturate(1.0 - sum.a);
}
