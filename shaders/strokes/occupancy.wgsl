// Marks, with one bit each, which cells of a block have a stroke to draw. `list.wgsl` gathers them.

import painterly::strokes::blocks::{BLOCK_WORDS, texel_of_bit, texel_of_word};
import painterly::strokes::cells::{Layers, anchor_of, generation_of, shape_of};
import painterly::strokes::handover::{seam_of, span_of};
import pass::{HAS_SHAPES, load_anchors, load_shapes};

struct Params {
    layers: Layers,
    seed: u32,
}

fn is_drawn(texel: vec2i) -> bool {
    let anchor = anchor_of(load_anchors(texel));
    let span = span_of(seam_of(anchor, generation_of(texel)));
    return anchor.presence > 0.0 && span.x < span.y && (!HAS_SHAPES || shape_of(load_shapes(texel)).half_width > 0.0);
}

fn shade(word: vec2i) -> vec4f {
    var bits = 0u;
    for (var bit = 0; bit < 32; bit++) {
        bits |= u32(is_drawn(texel_of_bit(vec2i(word.x, word.y / BLOCK_WORDS), word.y % BLOCK_WORDS, bit))) << u32(bit);
    }
    return texel_of_word(bits);
}
