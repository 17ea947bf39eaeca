// What the passes that place and draw strokes share. Each layer cuts the picture into cells, half a stroke wide, and
// each cell has a texel in the tables `anchors` and `shapes`. The layers lie one below another.
// In a film, each cell has two texels side by side: one for each generation.

import painterly::common::noise::{randoms, scramble};
import painterly::graph::frame::frame;
import pass::{IS_FILM, RIM_CELLS, params};

struct Layer {
    // The usual distance between strokes.
    spacing: f32,
    cell_size: f32,
    // Fades a layer out before its strokes get smaller than pixels.
    presence: f32,
    columns: u32,
    rows: u32,
    first_row: u32,
    first_block: u32,
    // 0 for the broadest.
    level: f32,
}

// A pass that imports this file has `layers: Layers` and `seed: u32` in its `Params`.
alias Layers = array<Layer, 4>;

// A half float holds this many whole numbers exactly.
const STROKE_KINDS = 2048u;

fn layer_of_row(row: i32) -> Layer {
    if u32(row) >= params.layers[3].first_row { return params.layers[3]; }
    if u32(row) >= params.layers[2].first_row { return params.layers[2]; }
    if u32(row) >= params.layers[1].first_row { return params.layers[1]; }
    return params.layers[0];
}

const GENERATIONS = select(1, 2, IS_FILM);

fn generation_of(texel: vec2i) -> u32 {
    return u32(texel.x & (GENERATIONS - 1));
}

// The texel that a still picture has for the same cell.
fn site_of(texel: vec2i) -> vec2i {
    return vec2i(texel.x >> u32(IS_FILM), texel.y);
}

// In the whole picture. Every tile has the same grid.
fn cell_corner(layer: Layer, texel: vec2i) -> vec2f {
    let cell = vec2f(site_of(texel) - vec2i(RIM_CELLS, RIM_CELLS + i32(layer.first_row)));
    return (cell + floor(frame.origin / layer.cell_size)) * layer.cell_size;
}

// The column and the row, within its layer, of the cell that holds a place in a film's frame.
fn cell_at(position: vec2f, layer: Layer) -> vec2i {
    return vec2i(floor(position / layer.cell_size)) + RIM_CELLS;
}

fn texel_of_cell(cell: vec2i, layer: Layer, generation: u32) -> vec2i {
    return vec2i(cell.x * GENERATIONS + i32(generation), cell.y + i32(layer.first_row));
}

// A texel of `anchors`: the point at which a cell's stroke is pinned.
struct Anchor {
    // From 0 to 1 across the cell.
    place: vec2f,
    // 0 if the cell has no stroke.
    presence: f32,
    // One of the `STROKE_KINDS`, from which all its random traits follow.
    kind: f32,
}

fn anchor_of(texel: vec4f) -> Anchor {
    return Anchor(texel.xy, texel.z, texel.w);
}

fn texel_of_anchor(anchor: Anchor) -> vec4f {
    return vec4f(anchor.place, anchor.presence, anchor.kind);
}

// A texel of `shapes`. Lengths are in the layer's spacings.
struct Shape {
    // From the stroke's middle to its tail.
    half_length: vec2f,
    half_width: f32,
    // How far its ends swing aside, as a part of its half length.
    bend: f32,
}

fn shape_of(texel: vec4f) -> Shape {
    return Shape(texel.xy, texel.z, texel.w);
}

fn texel_of_shape(shape: Shape) -> vec4f {
    return vec4f(shape.half_length, shape.half_width, shape.bend);
}

fn anchor_in_picture(layer: Layer, texel: vec2i, anchor: Anchor) -> vec2f {
    return cell_corner(layer, texel) + anchor.place * layer.cell_size;
}

// Each is an unrelated set of four traits.
const SHAPE_TRAITS = 0u;
const PLACING_TRAITS = 1u;
const PAINT_TRAITS = 2u;
const HANDLING_TRAITS = 3u;
const WHIM_TRAITS = 4u;
const SECOND_PAINT_TRAITS = 5u;
const MANNER_TRAITS = 6u;
const TRAIT_SETS = 8u;

// Four of a stroke's random traits, from −1 to 1.
fn traits_of(anchor: Anchor, which: u32) -> vec4f {
    return 2.0 * randoms(scramble(u32(anchor.kind + 0.5) * TRAIT_SETS + which + 1u)) - 1.0;
}
