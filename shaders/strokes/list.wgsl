// Each entry finds its stroke: the nth of a block's list is the cell with the nth bit that is set.

import painterly::strokes::blocks::{BLOCK, BLOCK_WORDS, NO_STROKE, entry_of, texel_of_bit, texel_of_word, word_of};
import painterly::strokes::cells::{GENERATIONS, Layer, Layers};
import pass::{load_occupancy, params};

struct Params {
    layers: Layers,
    seed: u32,
    // Entries for each block, in each row, and in all.
    capacity: u32,
    width: u32,
    count: u32,
}

fn layer_of_block(block: u32) -> Layer {
    if block >= params.layers[3].first_block { return params.layers[3]; }
    if block >= params.layers[2].first_block { return params.layers[2]; }
    if block >= params.layers[1].first_block { return params.layers[1]; }
    return params.layers[0];
}

// WebGL2 lacks `countOneBits`. This adds up pairs of bits, then fours, and then bytes.
fn ones_in(word: u32) -> u32 {
    let pairs = word - ((word >> 1u) & 0x55555555u);
    let fours = (pairs & 0x33333333u) + ((pairs >> 2u) & 0x33333333u);
    return (((fours + (fours >> 4u)) & 0x0f0f0f0fu) * 0x01010101u) >> 24u;
}

// The place of the set bit that has `before` set bits below it.
fn place_of_one(word: u32, before: u32) -> i32 {
    var place = 0u;
    for (var step = 16u; step > 0u; step >>= 1u) {
        place += select(0u, step, ones_in(word & ((1u << (place + step)) - 1u)) <= before);
    }
    return i32(place);
}

fn shade(texel: vec2i) -> vec4f {
    let index = u32(texel.y) * params.width + u32(texel.x);
    let layer = layer_of_block(index / params.capacity);
    let in_layer = i32(index / params.capacity - layer.first_block);
    let columns = (i32(layer.columns) * GENERATIONS + BLOCK.x - 1) / BLOCK.x;
    let block = vec2i(in_layer % columns, in_layer / columns + i32(layer.first_row) / BLOCK.y);

    var before = index % params.capacity;
    var found = vec2u(0u);
    var found_word = -1;
    for (var word = 0; word < BLOCK_WORDS; word++) {
        let bits = word_of(load_occupancy(vec2i(block.x, block.y * BLOCK_WORDS + word)));
        if found_word < 0 && before < ones_in(bits) {
            found = vec2u(bits, before);
            found_word = word;
        }
        before -= ones_in(bits);
    }
    let entry = entry_of(texel_of_bit(block, found_word, place_of_one(found.x, found.y)));
    return texel_of_word(select(NO_STROKE, entry, found_word >= 0 && index < params.count));
}
