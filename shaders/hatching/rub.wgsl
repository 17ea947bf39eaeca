// Rubs the lines into the sheet. Its peaks take the graphite first, and only pressure fills its valleys
// (Sousa and Buchanan 2000).

import painterly::common::color::{luma, straight};
import painterly::detail::reading::detail_at;
import painterly::common::anchored_reading::anchored_noise_at;
import painterly::hatching::tone::darkness_at;
import painterly::paper::sheet::sheet_at;
import painterly::values::reading::values_at;
import pass::{load_contours, load_lines, load_source, params};

struct Params {
    ink: vec3f,
    colored: f32,
    pressure: f32,
    tooth: f32,
    smudge: f32,
    picture: f32,
    lightest: f32,
    solid: f32,
    sketch: f32,
}

// The density that one line leaves at a pressure of 1, and that the most `smudge` leaves in black.
const LINE_DENSITY = 1.6;
const SMUDGE_DENSITY = 2.4;
// The hand presses this much harder on a contour.
const CONTOUR_PRESSURE = 1.9;
// The factors on the smudge where the map is broadest and finest: small things are shaded, not hatched.
const SMUDGE_BY_FINENESS = vec2f(0.5, 1.5);
const SMUDGE_FINISH = vec2f(0.5, 1.0);
// In stops: what a unit of the sheet's height does to the density.
const TOOTH_STOPS = 10.0;
// A coloured pencil is the picture's colour, made this much darker than the paper.
const PENCIL_DEPTH = 0.62;

fn shade(pixel: vec2i) -> vec4f {
    let source = load_source(pixel);
    let color = saturate(straight(source));
    let detail = detail_at(vec2f(pixel) + 0.5);
    let darkness = darkness_at(vec2f(pixel) + 0.5);
    let noise = anchored_noise_at(vec2f(pixel) + 0.5);

    let care = mix(SMUDGE_BY_FINENESS.x, SMUDGE_BY_FINENESS.y, detail.fineness)
        * smoothstep(SMUDGE_FINISH.x, SMUDGE_FINISH.y, detail.finish);
    let laid = LINE_DENSITY * params.pressure * (load_lines(pixel).r + CONTOUR_PRESSURE * load_contours(pixel).r)
        + SMUDGE_DENSITY * params.smudge * care * darkness * sqrt(darkness)
        + 4.0 * smoothstep(0.0, 0.02 + 0.15 * params.tooth, darkness + (0.8 + 1.2 * detail.skin) * values_at(vec2f(pixel) + 0.5).crease * detail.fineness + 0.04 * noise.quick.x - 1.05 + 0.4 * params.solid) * smoothstep(0.6, 0.65, detail.finish);
    let cover = 1.0 - exp(-laid * exp2(TOOTH_STOPS * params.tooth * sheet_at(pixel).height));

    let pencil = pow(color + 1e-3, vec3f(max(PENCIL_DEPTH / (1.05 - luma(color)), 1.0)));
    let under = mix(vec3f(1.0), color, params.picture);
    return vec4f(mix(under, min(under, mix(params.ink, pencil, params.colored)), cover), 1.0) * source.a;
}
