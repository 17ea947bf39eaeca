// Finds the stroke that a vertex belongs to, and the rectangle that holds its curved ribbon.

import painterly::graph::frame::frame;
import painterly::strokes::cells::{Anchor, Layer, anchor_in_picture, anchor_of, generation_of, layer_of_row};
import painterly::strokes::handover::{seam_of, span_of};
import painterly::strokes::stroke::{beside, stroke_of};
import painterly::strokes::words::{NO_STROKE, texel_of_entry, word_of};
import pass::{load_anchors, load_colors, load_list, load_shapes, load_widths, painterly_QUADS_PER_INSTANCE, size_list};

// Lengths are in pixels.
struct Ribbon {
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
    // At its head, in the middle and at its tail. `across` is a little longer than any.
    half_widths: vec3f,
    color: vec4f,
    // In a film, where it gives way to the other generation's.
    seam: vec2f,
}

struct Corner {
    clip: vec4f,
    point: vec2f,
    // Along the ribbon from −1 to 1 (x), and beside its chord in half widths (y).
    place: vec2f,
}

// Room for the antialiasing, in pixels.
const FRINGE_PX = 0.75;

struct Vertex {
    @builtin(vertex_index) index: u32,
    @builtin(instance_index) instance: u32,
}

// Its anchor has no presence if the entry is empty, as most are.
fn ribbon_of(vertex: Vertex) -> Ribbon {
    let index = vertex.instance * painterly_QUADS_PER_INSTANCE + vertex.index / 4u;
    let width = u32(size_list().x);
    let entry = word_of(load_list(vec2i(vec2u(index % width, index / width))));
    if entry == NO_STROKE {
        return Ribbon();
    }
    let texel = texel_of_entry(entry);
    let layer = layer_of_row(texel.y);
    let anchor = anchor_of(load_anchors(texel));
    let stroke = stroke_of(load_shapes(texel), load_widths(texel), load_colors(texel));
    let half_widths = stroke.half_widths * layer.width;
    // A parabola can rise this far over the highest of its three points.
    let bulge = abs(half_widths.z - half_widths.x) / 8.0;
    let widest = max(max(half_widths.x, half_widths.z), half_widths.y + bulge) + FRINGE_PX;
    let position = anchor_in_picture(layer, texel, anchor) - frame.origin;
    return Ribbon(
        anchor,
        layer,
        position,
        position + stroke.offset * layer.width,
        stroke.half_length * layer.width,
        beside(stroke.half_length) * (widest / max(length(stroke.half_length), 1e-5)),
        stroke.sag * layer.width / widest,
        half_widths,
        stroke.color,
        seam_of(anchor, generation_of(texel)),
    );
}

fn corner_of(ribbon: Ribbon, vertex: Vertex) -> Corner {
    let bits = (vec2u(vertex.index) >> vec2u(0u, 1u)) & vec2u(1u);
    let sides = span_of(ribbon.seam) + vec2f(min(ribbon.sag, 0.0), max(ribbon.sag, 0.0));
    let place = select(vec2f(-1.0, sides.x), vec2f(1.0, sides.y), bits == vec2u(1u));
    let point = ribbon.middle + place.x * ribbon.along + place.y * ribbon.across;
    return Corner(vec4f((point / frame.size - 0.5) * vec2f(2.0, -2.0), 0.0, 1.0), point, place);
}

// The distance from the ribbon's middle line, in half widths.
fn across_ribbon(place: vec2f, sag: f32) -> f32 {
    return place.y - sag * place.x * place.x;
}
