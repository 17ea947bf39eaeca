// Finds the stroke that a vertex belongs to, and the rectangle that holds its curved ribbon.

import painterly::brush::cells::{Anchor, GENERATIONS, Layer, anchor_in_picture, anchor_of, generation_of, shape_of};
import painterly::brush::cells::{texel_of_cell, traits_of};
import painterly::film::handover::{seam_of, span_of};
import painterly::graph::frame::frame;
import pass::{load_anchors, load_shapes, params};

// Lengths are in pixels.
struct Ribbon {
    // In the tables.
    texel: vec2i,
    anchor: Anchor,
    layer: Layer,
    // Of the anchor, in the frame, and of the ribbon's middle.
    position: vec2f,
    middle: vec2f,
    // From the middle to the tail, and to one side.
    along: vec2f,
    across: vec2f,
    // How far its ends swing aside, in half widths.
    sag: f32,
    // From 0 to 1, as it fades in.
    strength: f32,
    // In a film, where it gives way to the other generation's.
    seam: vec2f,
}

struct Corner {
    clip: vec4f,
    point: vec2f,
    // Along the ribbon from −1 to 1 (x), and beside its chord in half widths (y).
    place: vec2f,
}

// In spacings: how far a stroke lies from its anchor, and the half width from which it is at full strength.
const PLACING_SCATTER = 0.42;
const FULL_HALF_WIDTH = 0.12;

fn layer_of_stroke(stroke: u32) -> Layer {
    if stroke >= params.layers[3].first_stroke { return params.layers[3]; }
    if stroke >= params.layers[2].first_stroke { return params.layers[2]; }
    if stroke >= params.layers[1].first_stroke { return params.layers[1]; }
    return params.layers[0];
}

fn ribbon_of(vertex_index: u32) -> Ribbon {
    let stroke = vertex_index / u32(6 * GENERATIONS);
    let layer = layer_of_stroke(stroke);
    let row = (stroke - layer.first_stroke) / layer.columns;
    let cell = vec2i(vec2u(stroke - layer.first_stroke - row * layer.columns, row));
    let texel = texel_of_cell(cell, layer, vertex_index / 6u % u32(GENERATIONS));
    let anchor = anchor_of(load_anchors(texel));
    let shape = shape_of(load_shapes(texel));
    let half_length = max(length(shape.half_length), 1e-5);
    let along = shape.half_length * layer.spacing;
    let across = vec2f(-along.y, along.x) * (shape.half_width / half_length);
    let sag = shape.bend * half_length / max(shape.half_width, 1e-3);
    let position = anchor_in_picture(layer, texel, anchor) - frame.origin;
    let middle = position + traits_of(anchor, 1u).xy * (PLACING_SCATTER * layer.spacing);
    let seam = seam_of(anchor, generation_of(texel));
    let strength = select(0.0, saturate(shape.half_width / FULL_HALF_WIDTH), span_of(seam).x < span_of(seam).y);
    return Ribbon(texel, anchor, layer, position, middle, along, across, sag, strength, seam);
}

fn corner_of(ribbon: Ribbon, vertex_index: u32) -> Corner {
    // The six corners of two triangles, as bits.
    let bits = (vec2u(0x32u, 0x2cu) >> vec2u(vertex_index % 6u)) & vec2u(1u);
    let sides = span_of(ribbon.seam) + vec2f(min(ribbon.sag, 0.0), max(ribbon.sag, 0.0));
    let place = select(vec2f(-1.0, sides.x), vec2f(1.0, sides.y), bits == vec2u(1u));
    let point = ribbon.middle + place.x * ribbon.along + place.y * ribbon.across;
    return Corner(vec4f((point / frame.size - 0.5) * vec2f(2.0, -2.0), 0.0, 1.0), point, place);
}

// The distance from the ribbon's middle line, in half widths.
fn across_ribbon(place: vec2f, sag: f32) -> f32 {
    return place.y - sag * place.x * place.x;
}
