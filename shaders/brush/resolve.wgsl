// Divides the strokes' sums by their weights. The picture shows where no stroke lies.

import pass::{OPAQUE, WRITES_HEIGHT, load_paint, load_relief, load_source, params};

struct Params {
    opacity: f32,
}

const PICTURE_WEIGHT = 1.0 / 1024.0;

fn shade(pixel: vec2i) -> vec4f {
    let relief = load_relief(pixel);
    if WRITES_HEIGHT {
        return vec4f(params.opacity * relief.r / (relief.a + PICTURE_WEIGHT));
    }
    let source = load_source(pixel);
    let paint = load_paint(pixel);
    let painted = (vec4f(paint.rgb, relief.g) + PICTURE_WEIGHT * source) / (paint.a + PICTURE_WEIGHT);
    return mix(source, vec4f(painted.rgb, select(min(painted.a, 1.0), 1.0, OPAQUE)), params.opacity);
}
