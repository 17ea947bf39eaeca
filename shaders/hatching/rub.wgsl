// Rubs the lines into the sheet. Its peaks take the graphite first, and only pressure fills its valleys
// (Sousa and Buchanan 2000).

import painterly::common::color::{luma, straight};
import painterly::common::noise::resolvable;
import painterly::common::standing_out::standing_out;
import painterly::detail::reading::detail_at;
import painterly::paper::sheet::sheet_at;
import pass::{load_contours, load_lines, load_source, painterly_tone_at, params};

struct Params {
    ink: vec3f,
    colored: f32,
    // From 0 to 1: how far the picture's colours are rubbed in under the lines.
    rubbed_color: f32,
    pressure: f32,
    tooth: f32,
    smudge: f32,
    picture: f32,
    sketch: f32,
    // In pixels.
    spread: f32,
}

// The density that one line leaves at a pressure of 1, and that the most `smudge` leaves in black.
const LINE_DENSITY = 1.6;
const SMUDGE_DENSITY = 2.4;
// The hand presses this much harder on a contour.
const CONTOUR_PRESSURE = 1.9;
// The factors on the smudge where the map is broadest and finest: small things are shaded, not hatched.
const SMUDGE_BY_FINENESS = vec2f(0.5, 1.5);
const FACE_SMUDGE = 2.0;
// A black has this density, and an edge this soft, in ink and in graphite.
const SOLID_DENSITIES = vec2f(4.0, 0.8);
const SOLID_EDGES = vec2f(0.02, 0.3);
// The point looks this many spreads around, and lays this density between these contrasts.
const POINT_REACH = 4.8;
const POINT_DENSITY = 2.3;
const POINT_STOPS = vec2f(0.08, 0.65);
// What a unit of the sheet's height does to the density.
const TOOTH_GAIN = 8.0;
// A coloured pencil is the picture's colour, made this much darker than the paper.
const PENCIL_DEPTH = 0.62;
const RUBBED_COVER = 0.4;

// The tone's texels are coarse, so a black is spread a little, and then kept to what is dark in the picture.
fn solid_at(position: vec2f, own_tone: f32) -> f32 {
    let across = vec2f(params.spread, 0.0);
    let depth = max(
        max(painterly_tone_at(position + across).g, painterly_tone_at(position - across).g),
        max(painterly_tone_at(position + across.yx).g, painterly_tone_at(position - across.yx).g),
    );
    return smoothstep(0.0, mix(SOLID_EDGES.x, SOLID_EDGES.y, params.tooth), depth) * saturate(2.0 - 3.5 * own_tone);
}

fn shade(pixel: vec2i) -> vec4f {
    let position = vec2f(pixel) + 0.5;
    let source = load_source(pixel);
    let color = saturate(straight(source));
    let detail = detail_at(position);
    let tone = painterly_tone_at(position);

    // A face is too small for lines, and is shaded with the side of the point.
    let is_face = detail.skin * (1.0 - params.picture);
    let smudge = params.smudge * mix(SMUDGE_BY_FINENESS.x, SMUDGE_BY_FINENESS.y, detail.fineness)
        * (1.0 + FACE_SMUDGE * is_face);
    let lines = load_lines(pixel).r * (1.0 - 0.45 * is_face)
        + CONTOUR_PRESSURE * saturate(2.0 * params.sketch) * load_contours(pixel).r;
    let solid = solid_at(position, luma(color));
    // At the focus, the point puts in the small darks exactly, and the shading goes around the small lights.
    let darker = standing_out(position, luma(color), POINT_REACH * params.spread) * resolvable(2.0 * params.spread)
        * smoothstep(0.35, 0.85, detail.fineness) * (1.0 - params.picture) * smoothstep(0.5, 1.0, detail.finish);
    let point = POINT_DENSITY * smoothstep(POINT_STOPS.x, POINT_STOPS.y, darker) * saturate(1.3 - 1.8 * luma(color));
    let spared = 1.0 - smoothstep(POINT_STOPS.x, POINT_STOPS.y, -1.5 * darker);
    let shading =
        LINE_DENSITY * params.pressure * lines * (1.0 + solid) + SMUDGE_DENSITY * smudge * tone.r * sqrt(tone.r);
    let laid = spared * shading + params.pressure * point
        + mix(SOLID_DENSITIES.x, SOLID_DENSITIES.y, params.tooth) * solid;
    // The grain leaves the mean as it is, so that a picture too small to show it has the same tones.
    let cover = saturate(1.0 - exp(-laid) * (1.0 - laid * TOOTH_GAIN * params.tooth * sheet_at(pixel).height));

    let pencil = pow(color + 1e-3, vec3f(max(PENCIL_DEPTH / (1.05 - luma(color)), 1.0)));
    let rubbed = params.rubbed_color * smoothstep(0.4, 1.0, detail.finish) * (1.0 + lines)
        * RUBBED_COVER * (1.0 + TOOTH_GAIN * params.tooth * sheet_at(pixel).height);
    let under = mix(vec3f(1.0), color, saturate(params.picture + max(rubbed, 0.0)));
    return vec4f(mix(under, min(under, mix(params.ink, pencil, params.colored)), cover), 1.0) * source.a;
}
