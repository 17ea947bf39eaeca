// Rubs the lines into the sheet. Its peaks take the graphite first, and only pressure fills its valleys
// (Sousa and Buchanan 2000).

import painterly::common::color::{luma, straight};
import painterly::detail::reading::detail_at;
import painterly::paper::sheet::sheet_at;
import pass::{load_contours, load_lines, load_source, painterly_tone_at, params};

struct Params {
    ink: vec3f,
    colored: f32,
    pressure: f32,
    tooth: f32,
    smudge: f32,
    picture: f32,
    sketch: f32,
}

// The density that one line leaves at a pressure of 1, and that the most `smudge` leaves in black.
const LINE_DENSITY = 1.6;
const SMUDGE_DENSITY = 2.4;
// The hand presses this much harder on a contour.
const CONTOUR_PRESSURE = 1.9;
// The factors on the smudge where the map is broadest and finest: small things are shaded, not hatched.
const SMUDGE_BY_FINENESS = vec2f(0.5, 1.5);
// A black has this density in ink, so much more pressure in graphite, and an edge this soft in each.
const SOLID_DENSITY = 4.0;
const SOLID_PRESSURE = 2.6;
const SOLID_EDGES = vec2f(0.01, 0.35);
// In stops: what a unit of the sheet's height does to the density.
const TOOTH_STOPS = 10.0;
// A coloured pencil is the picture's colour, made this much darker than the paper.
const PENCIL_DEPTH = 0.62;

fn shade(pixel: vec2i) -> vec4f {
    let source = load_source(pixel);
    let color = saturate(straight(source));
    let detail = detail_at(vec2f(pixel) + 0.5);
    let tone = painterly_tone_at(vec2f(pixel) + 0.5);

    let smudge = params.smudge * mix(SMUDGE_BY_FINENESS.x, SMUDGE_BY_FINENESS.y, detail.fineness);
    let solid = smoothstep(0.0, mix(SOLID_EDGES.x, SOLID_EDGES.y, params.tooth), tone.g);
    // Ink fills a black in. Graphite is only pressed harder there, and keeps its lines.
    let dryness = smoothstep(0.2, 0.8, params.tooth);
    let lines = load_lines(pixel).r * (1.0 + SOLID_PRESSURE * solid * dryness)
        + CONTOUR_PRESSURE * saturate(2.0 * params.sketch) * load_contours(pixel).r;
    let laid = LINE_DENSITY * params.pressure * lines + SMUDGE_DENSITY * smudge * tone.r * sqrt(tone.r)
        + SOLID_DENSITY * solid * (1.0 - dryness);
    let cover = 1.0 - exp(-laid * exp2(TOOTH_STOPS * params.tooth * sheet_at(pixel).height));

    let pencil = pow(color + 1e-3, vec3f(max(PENCIL_DEPTH / (1.05 - luma(color)), 1.0)));
    let under = mix(vec3f(1.0), color, params.picture);
    return vec4f(mix(under, min(under, mix(params.ink, pencil, params.colored)), cover), 1.0) * source.a;
}
