// Divides the strokes' sums by their weights. Where no stroke lies, a thin coat of the picture shows over the ground.

import painterly::brush::mixing::{density_of_paint, paint_of_density};
import painterly::detail::reading::detail_at;
import pass::{OPAQUE, WRITES_HEIGHT, load_paint, load_relief, load_source, params};

struct Params {
    ground: vec3f,
    bare: f32,
    opacity: f32,
    detail_shrink: f32,
}

const UNDERCOAT_WEIGHT = 1.0 / 1024.0;
// The undercoat starts and ends between these values of the finish.
const UNDERCOAT_FINISH = vec2f(0.45, 0.95);
// Where the map is finest, this much less ground shows, so that small things keep their own colours.
const FINE_COVER = 0.85;

fn shade(pixel: vec2i) -> vec4f {
    let relief = load_relief(pixel);
    if WRITES_HEIGHT {
        return vec4f(params.opacity * relief.r / (relief.a + UNDERCOAT_WEIGHT));
    }
    let source = load_source(pixel);
    let detail = detail_at(vec2f(pixel) + 0.5);
    let coat = smoothstep(UNDERCOAT_FINISH.x, UNDERCOAT_FINISH.y, detail.finish) * (1.0 - params.bare * (1.0 - FINE_COVER * detail.fineness));
    let undercoat = mix(vec4f(params.ground, 1.0) * source.a, source, coat);

    let paint = load_paint(pixel);
    let mean = (vec4f(paint.rgb, relief.g) + UNDERCOAT_WEIGHT * vec4f(density_of_paint(undercoat), source.a)) / (paint.a + UNDERCOAT_WEIGHT);
    return mix(source, paint_of_density(mean.rgb, select(saturate(mean.a), 1.0, OPAQUE)), params.opacity);
}
