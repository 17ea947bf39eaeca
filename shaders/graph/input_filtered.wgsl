// The rest of the template in `input.wgsl`, for a texture that a sampler can filter.
fn sample_$name(position: vec2f) -> vec4f {
    let texel = textureSampleLevel(texture_$name, bilinear, position / vec2f(size_$name()), 0.0);
    return vec4f(texel.rgb, select(texel.a, 1.0, $opaque));
}
