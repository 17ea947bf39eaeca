// Copies the viewport out of one of the host's textures, which may be multisampled. Rust fills in its type.

import painterly::graph::uniforms::painterly_Viewport;

@group(0) @binding(0) var<uniform> viewport: painterly_Viewport;
@group(0) @binding(1) var whole: $texture<f32>;

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
    return vec4f(vec2f(vec2u(index & 1u, index >> 1u)) * 4.0 - 1.0, 0.0, 1.0);
}

@fragment
fn fragment(@builtin(position) position: vec4f) -> @location(0) vec4f {
    let texel = vec2i(position.xy + viewport.origin);
    var sum = vec4f(0.0);
    // Of a texture with one sample, the last argument is the mip level.
    for (var sample = 0; sample < i32(viewport.samples); sample++) {
        sum += textureLoad(whole, texel, sample);
    }
    return sum / f32(viewport.samples);
}
