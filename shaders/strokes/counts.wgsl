// The second step of the sort: how many strokes of each rank (x) lie in each row of the tables (y).

import painterly::strokes::cells::{GENERATIONS, Layers, layer_of_row};
import painterly::strokes::words::{bytes_of, texel_of_word};
import pass::load_occupancy;

struct Params {
    layers: Layers,
    seed: u32,
}

fn shade(texel: vec2i) -> vec4f {
    let cells = i32(layer_of_row(texel.y).columns) * GENERATIONS;
    var counts = vec4u(0u);
    for (var column = 0; 4 * column < cells; column++) {
        counts += vec4u(bytes_of(load_occupancy(vec2i(column, texel.y))) == vec4u(u32(texel.x)));
    }
    return texel_of_word(counts.x + counts.y + counts.z + counts.w);
}
