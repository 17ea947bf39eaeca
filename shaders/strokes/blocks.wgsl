// Most cells hold no stroke, and their vertices would cost more than all the paint. So the tables are cut into
// blocks, and each block's strokes are gathered into a list with room for fewer than it has cells.

const BLOCK = vec2i(16, 8);
// A block's cells have one bit each, in this many words.
const BLOCK_WORDS = 4;

// A word takes two rows that lie apart, so that what a full list leaves out does not lie together.
fn texel_of_bit(block: vec2i, word: i32, bit: i32) -> vec2i {
    return block * BLOCK + vec2i(bit & (BLOCK.x - 1), word + BLOCK_WORDS * (bit >> 4u));
}

// The four bytes of an 8-bit texel.
fn word_of(texel: vec4f) -> u32 {
    let bytes = vec4u(texel * 255.0 + 0.5) << vec4u(0u, 8u, 16u, 24u);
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
