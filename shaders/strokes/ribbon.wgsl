// Finds the stroke that a vertex belongs to, and the rectangle that holds its curved ribbon.

import painterly::graph::frame::frame;
import painterly::strokes::blocks::{NO_STROKE, texel_of_entry, word_of};
import painterly::strokes::cells::{Anchor, Layer, anchor_in_picture, anchor_of};
import painterly::strokes::cells::{generation_of, layer_of_row, shape_of, traits_of};
import painterly::strokes::cells::PLACING_TRAITS;
import painterly::strokes::handover::{seam_of, span_of};
import pass::{load_anchors, load_list, load_shapes, painterly_QUADS_PER_INSTANCE, size_list};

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

struct Vertex {
    @builtin(vertex_index) index: u32,
    @builtin(instance_index) instance: u32,
}

fn ribbon_of(vertex: Vertex) -> Ribbon {
    let stroke = vertex.instance * painterly_QUADS_PER_INSTANCE + vertex.index / 4u;
    let width = u32(size_list().x);
    let entry = word_of(load_list(vec2i(vec2u(stroke % width, stroke / width))));
    let texel = texel_of_entry(entry);
    let layer = layer_of_row(texel.y);
    let anchor = anchor_of(load_anchors(texel) * f32(entry != NO_STROKE));
    let shape = shape_of(load_shapes(texel));
    let half_length = max(length(shape.half_length), 1e-5);
    let along = shape.half_length * layer.spacing;
    let across = vec2f(-along.y, along.x) * (shape.half_width / half_length);
    let sag = shape.bend * half_length / max(shape.half_width, 1e-3);
    let position = anchor_in_picture(layer, texel, anchor) - frame.origin;
    let middle = position + traits_of(anchor, PLACING_TRAITS).xy * (PLACING_SCATTER * layer.spacing);
    let seam = seam_of(anchor, generation_of(texel));
    let strength = select(0.0, saturate(shape.half_width / FULL_HALF_WIDTH), entry != NO_STROKE);
    return Ribbon(texel, anchor, layer, position, middle, along, across, sag, strength, seam);
}

// `breadth` is the part of the ribbon's width that is drawn.
fn corner_of(ribbon: Ribbon, vertex: Vertex, breadth: f32) -> Corner {
    let bits = (vec2u(vertex.index) >> vec2u(0u, 1u)) & vec2u(1u);
    let sides = clamp(span_of(ribbon.seam), vec2f(-breadth), vec2f(breadth))
        + vec2f(min(ribbon.sag, 0.0), max(ribbon.sag, 0.0));
    let place = select(vec2f(-1.0, sides.x), vec2f(1.0, sides.y), bits == vec2u(1u));
    let point = ribbon.middle + place.x * ribbon.along + place.y * ribbon.across;
    return Corner(vec4f((point / frame.size - 0.5) * vec2f(2.0, -2.0), 0.0, 1.0), point, place);
}

// The distance from the ribbon's middle line, in half widths.
fn across_ribbon(place: vec2f, sag: f32) -> f32 {
    return place.y - sag * place.x * place.x;
}
