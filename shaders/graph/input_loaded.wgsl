// More of the template in `input.wgsl`, for a picture that is sampled too. OpenGL gives a texture only one sampler.
fn load_$name(pixel: vec2i) -> vec4f {
    let texel = textureLoad(texture_$name, inside(pixel, size_$name()), 0);
    return vec4f(texel.rgb, select(texel.a, 1.0, $opaque));
}
