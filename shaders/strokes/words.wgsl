// Whole numbers in 8-bit texels, which every device can draw and show.

fn bytes_of(texel: vec4f) -> vec4u {
    return vec4u(texel * 255.0 + 0.5);
}

fn word_of(texel: vec4f) -> u32 {
    let bytes = bytes_of(texel) << vec4u(0u, 8u, 16u, 24u);
    return bytes.x | bytes.y | bytes.z | bytes.w;
}

fn texel_of_word(word: u32) -> vec4f {
    return vec4f((vec4u(word) >> vec4u(0u, 8u, 16u, 24u)) & vec4u(255u)) / 255.0;
}

// An entry of the list is a place in the tables, or this.
const NO_STROKE = 0xffffffffu;

fn entry_of(texel: vec2i) -> u32 {
    return u32(texel.x) | (u32(texel.y) << 16u);
}

fn texel_of_entry(entry: u32) -> vec2i {
    return vec2i(vec2u(entry & 0xffffu, entry >> 16u));
}
