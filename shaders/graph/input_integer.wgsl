// A template for a table of integers that a pass reads.
const HAS_$NAME = true;
@group(1) @binding($binding) var texture_$name: texture_2d<u32>;

fn size_$name() -> vec2i {
    return vec2i(textureDimensions(texture_$name));
}

fn load_$name(pixel: vec2i) -> vec4u {
    return textureLoad(texture_$name, inside(pixel, size_$name()), 0);
}
