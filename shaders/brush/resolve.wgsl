// Divides the strokes' sums by their weights. Where no stroke lies, a thin coat of the picture shows over the ground.

import painterly::brush::mixing::{density_of_paint, paint_of_density};
import painterly::brush::passages::passage_at;
import painterly::common::color::straight;
import painterly::detail::reading::detail_at;
import painterly::detail::request::request_at;
import painterly::paper::sheet::sheet_at;
import pass::{OPAQUE, WRITES_HEIGHT, load_paint, load_relief, load_source, params};

struct Params {
    ground: vec3f,
    bare: f32,
    opacity: f32,
    // How much of it is lost where the host asks for detail.
    thinning: f32,
    tooth: f32,
    passages: f32,
    noise_shrink: f32,
    detail_shrink: f32,
}

const UNDERCOAT_WEIGHT = 1.0 / 1024.0;
// This softens an edge about as much as averaging over each pixel's area would.
const NEIGHBOURS_SHARE = 0.22;
// The undercoat starts and ends between these values of the finish.
const UNDERCOAT_FINISH = vec2f(0.55, 1.0);
// Where the map is finest, this much less ground shows, so that small things keep their own colours.
const FINE_COVER = 0.6;
// The part of the way to which a colour darker than this tone stains the ground.
const STAINING = 0.7;
const STAINING_TONE = 0.7;
const VALLEY_DEPTHS = vec2f(-0.03, 0.17);
const VALLEY_MOTTLING = 0.5;
const VALLEY_BARENESS = 0.36;
const VALLEY_STAINING = 0.3;
// Where the host asks for detail the paint lies this much flatter, or its many small ridges would look like wrinkles.
const REQUESTED_HEIGHT = 0.25;
// On a face the chalk is rubbed in.
const SKIN_COVER = 0.5;

// What lies at a pixel: its density and its alpha, or else its height.
fn mean_at(pixel: vec2i, undercoat: vec4f) -> vec4f {
    let paint = load_paint(pixel);
    let relief = load_relief(pixel);
    return (select(vec4f(paint.rgb, relief.g), relief.rrrr, WRITES_HEIGHT) + UNDERCOAT_WEIGHT * undercoat)
        / (paint.a + UNDERCOAT_WEIGHT);
}

// Weights change so steeply that the edges of strokes are jagged, and would crawl as they move.
fn antialiased(pixel: vec2i, undercoat: vec4f) -> vec4f {
    let across = mean_at(pixel - vec2i(1, 0), undercoat) + mean_at(pixel + vec2i(1, 0), undercoat);
    let down = mean_at(pixel - vec2i(0, 1), undercoat) + mean_at(pixel + vec2i(0, 1), undercoat);
    return mix(mean_at(pixel, undercoat), 0.25 * (across + down), NEIGHBOURS_SHARE);
}

fn shade(pixel: vec2i) -> vec4f {
    let opacity = params.opacity * (1.0 - params.thinning * request_at(pixel));
    if WRITES_HEIGHT {
        return opacity * mix(1.0, REQUESTED_HEIGHT, request_at(pixel)) * antialiased(pixel, vec4f(0.0));
    }
    let source = load_source(pixel);
    let detail = detail_at(vec2f(pixel) + 0.5);
    let coat = smoothstep(UNDERCOAT_FINISH.x, UNDERCOAT_FINISH.y, detail.finish);
    let ground = vec4f(params.ground, 1.0) * source.a;
    // A thin coat stains the ground, so what shows in a dark place is dark too.
    let stained = mix(ground, ground * vec4f(saturate(straight(source) / STAINING_TONE), 1.0), STAINING);
    let thin_paint = source + vec4f(passage_at(vec2f(pixel) + 0.5, source, detail).shift, 0.0);
    let undercoat = mix(ground, mix(thin_paint, stained, params.bare * (1.0 - FINE_COVER * detail.fineness)), coat);

    let mean = antialiased(pixel, vec4f(density_of_paint(undercoat), source.a));
    let painted = paint_of_density(mean.rgb, select(saturate(mean.a), 1.0, OPAQUE));
    // However many strokes of chalk pass over them, the deepest valleys stay bare.
    let sheet = sheet_at(pixel);
    let valley = smoothstep(VALLEY_DEPTHS.x, VALLEY_DEPTHS.y, -sheet.height + VALLEY_MOTTLING * sheet.mottling);
    let bareness = VALLEY_BARENESS * (1.0 - SKIN_COVER * detail.skin) * valley * params.tooth * params.tooth;
    return mix(source, mix(painted, mix(ground, stained, VALLEY_STAINING * coat), bareness), opacity);
}
