// Steadies each stroke of a film. A stroke keeps its shape and its colour while the picture asks for about the same,
// and follows when it asks for more (after Hays and Essa 2004). No frame is blended with another.

import painterly::film::generations::is_newborn;
import painterly::film::motion::{is_cut, place_before};
import painterly::graph::frame::painterly_corner;
import painterly::strokes::cells::{Anchor, Layer, Layers, anchor_in_picture, anchor_of, cell_at, generation_of};
import painterly::strokes::cells::{layer_of_row, texel_of_cell};
import painterly::strokes::stroke::{Stroke, StrokeTexels, is_there, reversed, stroke_of, texels_of};
import pass::{load_anchors, load_earlier_anchors, load_earlier_colors, load_earlier_shapes, load_earlier_widths};
import pass::{load_fresh_colors, load_fresh_shapes, load_fresh_widths, painterly_shrink_of_motion};

struct Params {
    layers: Layers,
    seed: u32,
}

// The difference that is put up with, and the part of the rest that is made up in a frame.
const COLOR_LAG = vec2f(0.025, 0.3);
const SHAPE_LAG = vec2f(0.3, 0.2);
// Between these changes of colour, a stroke comes to lie on another thing, and keeps nothing.
const OTHER_THING = vec2f(0.12, 0.35);
// What a change of length counts for, beside one of place or of width.
const LENGTH_WEIGHT = 0.5;
// In widths: what a stroke that is no longer wanted loses in a frame.
const DWINDLING = 0.07;
// The picture's turn is measured over so many texels of the motion. More radians than this are no turn, but a tear.
const TURN_TEXELS = 2.0;
const FASTEST_TURN = 0.1;

// Where the stroke was in the tables of the frame before. x is negative if it is new.
fn earlier_texel(anchor: Anchor, position: vec2f, layer: Layer, generation: u32) -> vec2i {
    let first = cell_at(place_before(position) - 0.5 * layer.cell_size, layer);
    var found = vec2i(-1);
    for (var index = 0; index < 4; index++) {
        let texel = texel_of_cell(first + vec2i(index & 1, index >> 1u), layer, generation);
        let other = anchor_of(load_earlier_anchors(texel));
        if other.presence > 0.0 && other.kind == anchor.kind {
            found = texel;
        }
    }
    return found;
}

// The angle by which the picture has turned since the frame before, as long as that is small.
fn turn_at(position: vec2f) -> f32 {
    let arm = TURN_TEXELS * painterly_shrink_of_motion().x;
    let across = place_before(position + vec2f(arm, 0.0)) - place_before(position - vec2f(arm, 0.0));
    let down = place_before(position + vec2f(0.0, arm)) - place_before(position - vec2f(0.0, arm));
    return clamp((down.x - across.y) / (4.0 * arm), -FASTEST_TURN, FASTEST_TURN);
}

// The part of a difference that is made up in this frame.
fn catching_up(difference: f32, lag: vec2f) -> f32 {
    return lag.y * saturate(1.0 - lag.x / max(difference, 1e-6));
}

fn steadied(earlier: Stroke, asked: Stroke) -> Stroke {
    var stroke = earlier;
    if !is_there(asked) {
        stroke.half_widths *= saturate(1.0 - DWINDLING / max(earlier.half_widths.y, 1e-6));
        return stroke;
    }
    var fresh = asked;
    if !is_there(earlier) {
        fresh.half_widths *= SHAPE_LAG.y;
        return fresh;
    }
    if dot(asked.half_length, earlier.half_length) < 0.0 {
        fresh = reversed(asked);
    }
    let change = distance(fresh.color, earlier.color);
    let at_least = smoothstep(OTHER_THING.x, OTHER_THING.y, change);
    let difference = distance(fresh.offset, earlier.offset) + distance(fresh.half_widths, earlier.half_widths)
        + LENGTH_WEIGHT * distance(fresh.half_length, earlier.half_length);
    let share = max(catching_up(difference, SHAPE_LAG), at_least);
    return Stroke(
        mix(earlier.offset, fresh.offset, share),
        mix(earlier.half_length, fresh.half_length, share),
        mix(earlier.half_widths, fresh.half_widths, share),
        mix(earlier.sag, fresh.sag, share),
        mix(earlier.color, fresh.color, max(catching_up(change, COLOR_LAG), at_least)),
    );
}

@vertex fn vertex(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
    return painterly_corner(index);
}

@fragment fn fragment(@builtin(position) place: vec4f) -> StrokeTexels {
    let texel = vec2i(place.xy);
    let layer = layer_of_row(texel.y);
    let anchor = anchor_of(load_anchors(texel));
    if anchor.presence <= 0.0 {
        return StrokeTexels();
    }
    let position = anchor_in_picture(layer, texel, anchor);
    let fresh = stroke_of(load_fresh_shapes(texel), load_fresh_widths(texel), load_fresh_colors(texel));
    let before = earlier_texel(anchor, position, layer, generation_of(texel));
    if before.x < 0 || is_newborn(generation_of(texel)) || is_cut() {
        return texels_of(fresh);
    }
    var earlier = stroke_of(load_earlier_shapes(before), load_earlier_widths(before), load_earlier_colors(before));
    let angle = turn_at(position);
    let turn = mat2x2f(cos(angle), sin(angle), -sin(angle), cos(angle));
    earlier.offset = turn * earlier.offset;
    earlier.half_length = turn * earlier.half_length;
    return texels_of(steadied(earlier, fresh));
}
