// Steadies each stroke's colour, or its shape. A stroke keeps what it has while the picture asks for about the same,
// and follows when it asks for more (after Hays and Essa 2004). No frame is blended with another.

import painterly::film::generations::is_newborn;
import painterly::film::motion::{is_cut, place_before};
import painterly::strokes::cells::{Anchor, Layer, Layers, anchor_in_picture};
import painterly::strokes::cells::{anchor_of, cell_at, generation_of, layer_of_row};
import painterly::strokes::cells::{shape_of, texel_of_cell};
import pass::{HAS_FRESH_SHAPES, load_anchors, load_earlier_anchors, load_earlier_colors, load_earlier_shapes};
import pass::{load_fresh_shapes, params, sample_color};

struct Params {
    layers: Layers,
    seed: u32,
    motion_shrink: f32,
    color_shrink: f32,
}

// The difference that is put up with, and the part of the rest that is made up in a frame.
const COLOR_LAG = vec2f(0.025, 0.3);
const SHAPE_LAG = vec2f(0.4, 0.1);
// Between these changes of colour, a stroke comes to lie on another thing, and keeps nothing.
const OTHER_THING = vec2f(0.1, 0.3);
// In spacings: shorter strokes count as this long, and one that is no longer wanted goes at this half width.
const LEAST_LENGTH = 0.4;
const LAST_HALF_WIDTH = 0.03;
// What a change of bend counts for, beside one of width.
const BEND_WEIGHT = 0.5;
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
    let arm = TURN_TEXELS * params.motion_shrink;
    let across = place_before(position + vec2f(arm, 0.0)) - place_before(position - vec2f(arm, 0.0));
    let down = place_before(position + vec2f(0.0, arm)) - place_before(position - vec2f(0.0, arm));
    return clamp((down.x - across.y) / (4.0 * arm), -FASTEST_TURN, FASTEST_TURN);
}

// The part of a difference that is made up in this frame.
fn catching_up(difference: f32, lag: vec2f) -> f32 {
    return lag.y * saturate(1.0 - lag.x / max(difference, 1e-6));
}

fn steady_shape(earlier: vec4f, fresh: vec4f, turn: f32, at_least: f32) -> vec4f {
    let turned = vec4f(mat2x2f(cos(turn), sin(turn), -sin(turn), cos(turn)) * earlier.xy, earlier.zw);
    // A stroke does not turn end for end.
    let facing = select(1.0, -1.0, dot(fresh.xy, turned.xy) < 0.0);
    let gap = fresh * vec4f(facing, facing, 1.0, facing) - turned;
    let size = max(length(turned.xy), LEAST_LENGTH);
    let is_wanted = shape_of(fresh).half_width > 0.0;
    let difference = length(gap / vec4f(size, size, 1.0, 1.0 / BEND_WEIGHT));
    let shape = turned + gap * max(select(SHAPE_LAG.y, catching_up(difference, SHAPE_LAG), is_wanted), at_least);
    return select(vec4f(0.0), shape, is_wanted || shape_of(shape).half_width > LAST_HALF_WIDTH);
}

fn shade(texel: vec2i) -> vec4f {
    let layer = layer_of_row(texel.y);
    let anchor = anchor_of(load_anchors(texel));
    if anchor.presence == 0.0 {
        return vec4f(0.0);
    }
    let position = anchor_in_picture(layer, texel, anchor);
    let color = sample_color(position / params.color_shrink);
    let before = earlier_texel(anchor, position, layer, generation_of(texel));
    if before.x < 0 || is_newborn(generation_of(texel)) || is_cut() {
        return select(color, load_fresh_shapes(texel), HAS_FRESH_SHAPES);
    }
    let earlier_color = load_earlier_colors(before);
    let change = distance(color, earlier_color);
    let is_other_thing = smoothstep(OTHER_THING.x, OTHER_THING.y, change);
    if HAS_FRESH_SHAPES {
        return steady_shape(load_earlier_shapes(before), load_fresh_shapes(texel), turn_at(position), is_other_thing);
    }
    return mix(earlier_color, color, max(catching_up(change, COLOR_LAG), is_other_thing));
}
