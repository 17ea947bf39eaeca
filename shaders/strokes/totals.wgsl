// The third step of the sort: the running sum of the counts, down the rows of each layer.

import painterly::strokes::cells::{Layers, layer_of_row};
import painterly::strokes::words::{texel_of_word, word_of};
import pass::load_counts;

struct Params {
    layers: Layers,
    seed: u32,
}

fn shade(texel: vec2i) -> vec4f {
    var total = 0u;
    for (var row = i32(layer_of_row(texel.y).first_row); row <= texel.y; row++) {
        total += word_of(load_counts(vec2i(texel.x, row)));
    }
    return texel_of_word(total);
}
