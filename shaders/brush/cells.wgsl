// What the brush's passes share. Each layer cuts the picture into cells, half a stroke wide, and
// each cell has a texel in the tables `anchors` and `shapes`. The layers lie one below another.

struct Layer {
    // The usual distance between strokes, which is also their width.
    spacing: f32,
    cell_size: f32,
    // Fades a layer out before its strokes get smaller than pixels.
    presence: f32,
    columns: u32,
    rows: u32,
    first_row: u32,
    first_stroke: u32,
    // 0 for the broadest.
    depth: f32,
}

struct Params {
    layers: array<Layer, 3>,
    length: f32,
    detail: f32,
    looseness: f32,
    variation: f32,
    bristles: f32,
    dryness: f32,
    color_shrink: f32,
    guide_shrink: f32,
    seed: u32,
}

// A half float holds this many whole numbers exactly.
const STROKE_KINDS = 2048u;

fn layer_of_row(row: i32) -> Layer {
    if u32(row) >= params.layers[2].first_row { return params.layers[2]; }
    if u32(row) >= params.layers[1].first_row { return params.layers[1]; }
    return params.layers[0];
}

// In the whole picture. Every tile has the same grid.
fn cell_corner(layer: Layer, texel: vec2i) -> vec2f {
    let cell = vec2f(texel - vec2i(RIM_CELLS, RIM_CELLS + i32(layer.first_row)));
    return (cell + floor(frame.origin / layer.cell_size)) * layer.cell_size;
}

// A texel of `anchors` holds the anchor's place in its cell (xy), its presence (z) and its kind (w).
fn anchor_in_picture(layer: Layer, texel: vec2i, anchor: vec4f) -> vec2f {
    return cell_corner(layer, texel) + anchor.xy * layer.cell_size;
}

// Four of a stroke's random traits, from −1 to 1.
fn traits_of(anchor: vec4f, salt: u32) -> vec4f {
    return 2.0 * randoms(scramble(u32(anchor.w + 0.5) * 8u + salt + 1u)) - 1.0;
}
