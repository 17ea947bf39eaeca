// A template, filled in once for each picture that a pass reads.
const HAS_$NAME = true;
@group(1) @binding($binding) var texture_$name: texture_2d<f32>;

fn size_$name() -> vec2i {
    return vec2i(textureDimensions(texture_$name));
}
