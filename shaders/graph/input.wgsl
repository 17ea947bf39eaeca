// A template, filled in once for each picture that a pass reads.
const HAS_$NAME = true;
@group(1) @binding($binding) var texture_$name: texture_2d<f32>;

fn size_$name() -> vec2i {
    return vec2i(textureDimensions(texture_$name));
}

fn load_$name(pixel: vec2i) -> vec4f {
    let texel = textureLoad(texture_$name, inside(pixel, size_$name()), 0);
    return vec4f(texel.rgb, select(texel.a, 1.0, $opaque));
}
