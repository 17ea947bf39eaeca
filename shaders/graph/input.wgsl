// A template, filled in once for each picture that a pass reads.
const HAS_$NAME = true;
@group(1) @binding($binding) var texture_$name: texture_2d<f32>;

fn size_$name() -> vec2i {
    return vec2i(textureDimensions(texture_$name));
}

// Pixels of the frame in one of its texels.
fn painterly_shrink_of_$name() -> vec2f {
    return painterly_scales.by_binding[$binding].xy;
}

// A bilinear read at a position in pixels of the frame.
fn painterly_$name_at(position: vec2f) -> vec4f {
    return sample_$name(position * painterly_scales.by_binding[$binding].zw);
}
