// More of the template in `input.wgsl`. A sampler applies the border rule for nothing, and needs no check of bounds.

// The texel at a place from 0 to 1.
fn painterly_pick_$name(place: vec2f) -> vec4f {
    let texel = textureSampleLevel(texture_$name, painterly_nearest, place, 0.0);
    return vec4f(texel.rgb, select(texel.a, 1.0, $opaque));
}

fn load_$name(pixel: vec2i) -> vec4f {
    let texel_size = 1.0 / vec2f(size_$name());
    return painterly_pick_$name(vec2f(pixel) * texel_size + 0.5 * texel_size);
}
