// The pass `input.normals`: world-space normals, with an alpha of 0 where nothing was drawn.

import painterly::graph::surface::{is_surface, world_normal};

fn shade(pixel: vec2i) -> vec4f {
    return select(vec4f(0.5, 0.5, 0.5, 0.0), vec4f(world_normal(pixel) * 0.5 + 0.5, 1.0), is_surface(pixel));
}
