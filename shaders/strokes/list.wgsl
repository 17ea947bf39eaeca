// The last step of the sort. The list has a stretch for each rank of each layer, and each entry finds its stroke:
// the row by bisecting the totals, and the cell by counting along that row.

import painterly::strokes::cells::{Layer, Layers, MOST_LAYERS, RANKS};
import painterly::strokes::words::{NO_STROKE, bytes_of, entry_of, texel_of_word, word_of};
import pass::{load_occupancy, load_totals, params, size_occupancy};

struct Params {
    layers: Layers,
    seed: u32,
    // Entries in each row of the list.
    width: u32,
}

fn layer_of_entry(index: u32) -> Layer {
    var layer = params.layers[0];
    for (var next = 1; next < MOST_LAYERS; next++) {
        if index >= params.layers[next].first_entry {
            layer = params.layers[next];
        }
    }
    return layer;
}

fn total_at(rank: u32, row: u32) -> u32 {
    return word_of(load_totals(vec2i(vec2u(rank, row))));
}

// The cell of a row that has `before` strokes of its rank to its left.
fn column_of(row: i32, rank: u32, before: u32) -> i32 {
    var passed = 0u;
    for (var column = 0; column < size_occupancy().x; column++) {
        let hits = vec4u(bytes_of(load_occupancy(vec2i(column, row))) == vec4u(rank));
        let sums = passed + vec4u(hits.x, hits.x + hits.y, hits.x + hits.y + hits.z, dot(hits, vec4u(1u)));
        if sums.w > before {
            return 4 * column + dot(vec4i(sums <= vec4u(before)), vec4i(1));
        }
        passed = sums.w;
    }
    return 0;
}

fn shade(texel: vec2i) -> vec4f {
    let index = u32(texel.y) * params.width + u32(texel.x);
    let layer = layer_of_entry(index);
    let rank = (index - layer.first_entry) / layer.capacity;
    let place = (index - layer.first_entry) % layer.capacity;
    var rows = layer.first_row + vec2u(0u, layer.rows - 1u);
    if rank >= RANKS || place >= total_at(rank, rows.y) {
        return texel_of_word(NO_STROKE);
    }
    var above = 0u;
    while rows.x < rows.y {
        let middle = (rows.x + rows.y) >> 1u;
        let total = total_at(rank, middle);
        rows = select(vec2u(rows.x, middle), vec2u(middle + 1u, rows.y), total <= place);
        above = select(above, total, total <= place);
    }
    return texel_of_word(entry_of(vec2i(column_of(i32(rows.x), rank, place - above), i32(rows.x))));
}
