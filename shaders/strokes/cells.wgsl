// What the passes that place and draw strokes share. Each layer cuts the picture into cells, which are too small for
// two anchors, and each cell has a texel in the tables. The layers lie one below another.
// In a film, each cell has two texels side by side: one for each generation.

import painterly::common::noise::{randoms, scramble};
import painterly::graph::frame::frame;
import pass::{IS_FILM, RIM_CELLS, params};

// Lengths are in pixels.
struct Layer {
    // The usual distance between strokes, and their usual width.
    spacing: f32,
    width: f32,
    cell_size: f32,
    // Fades a layer out before its strokes get smaller than pixels.
    presence: f32,
    // How many times the style's size was halved for it.
    level: f32,
    // The need for its strokes that is there whatever the picture. At 1, half of them are painted.
    always: f32,
    // 1 if it lies only where the host asks for detail.
    is_requested: u32,
    columns: u32,
    rows: u32,
    first_row: u32,
    // Where its strokes start in the list, and how many of each rank that has room for.
    first_entry: u32,
    capacity: u32,
}

// A pass that imports this file has `layers: Layers` and `seed: u32` in its `Params`.
const MOST_LAYERS = 6;
alias Layers = array<Layer, MOST_LAYERS>;

// Within a layer, strokes are painted in the order of their ranks. `anchors.wgsl` says why there are so many.
const RANKS = 29u;
// A half float holds this many whole numbers exactly.
const STROKE_KINDS = 70u * RANKS;

fn layer_of_row(row: i32) -> Layer {
    var layer = params.layers[0];
    for (var index = 1; index < MOST_LAYERS; index++) {
        if u32(row) >= params.layers[index].first_row {
            layer = params.layers[index];
        }
    }
    return layer;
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
    // One of the `STROKE_KINDS`, from which its rank and all its random traits follow.
    kind: f32,
}

fn anchor_of(texel: vec4f) -> Anchor {
    return Anchor(texel.xy, texel.z, texel.w);
}

fn texel_of_anchor(anchor: Anchor) -> vec4f {
    return vec4f(anchor.place, anchor.presence, anchor.kind);
}

fn rank_of(anchor: Anchor) -> u32 {
    return u32(anchor.kind + 0.5) % RANKS;
}

// From 0 for the first strokes of a layer to 1 for its last.
fn lateness_of(anchor: Anchor) -> f32 {
    return f32(rank_of(anchor)) / f32(RANKS - 1u);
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
const TEXTURE_TRAITS = 7u;
const TRAIT_SETS = 8u;

// Four of a stroke's random traits, from −1 to 1.
fn traits_of(anchor: Anchor, which: u32) -> vec4f {
    return 2.0 * randoms(scramble(u32(anchor.kind + 0.5) * TRAIT_SETS + which + 1u)) - 1.0;
}
