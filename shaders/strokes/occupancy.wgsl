// The first step of a counting sort by rank. Each byte has the rank of a cell's stroke, or 255 if it draws none.

import painterly::strokes::cells::{Layers, anchor_of, generation_of, rank_of};
import painterly::strokes::handover::{seam_of, span_of};
import pass::{load_anchors, load_widths};

struct Params {
    layers: Layers,
    seed: u32,
}

fn byte_at(texel: vec2i) -> f32 {
    let anchor = anchor_of(load_anchors(texel));
    let span = span_of(seam_of(anchor, generation_of(texel)));
    let is_drawn = anchor.presence > 0.0 && span.x < span.y && load_widths(texel).y > 0.0;
    return select(1.0, f32(rank_of(anchor)) / 255.0, is_drawn);
}

fn shade(texel: vec2i) -> vec4f {
    let first = texel * vec2i(4, 1);
    let step = vec2i(1, 0);
    return vec4f(byte_at(first), byte_at(first + step), byte_at(first + 2 * step), byte_at(first + 3 * step));
}
