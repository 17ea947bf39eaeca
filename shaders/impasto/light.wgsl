// Shades the paint's relief under a raking light (after Hertzmann 2002). Flat paint keeps its colour.

import painterly::common::color::{luma, straight};
import painterly::paper::sheet::sheet_at;
import pass::{load_height, load_source, params};

struct Params {
    // A unit vector toward the light, in the picture's plane.
    toward_light: vec2f,
    // The distance over which slopes are taken, in pixels.
    step: i32,
    relief: f32,
    gloss: f32,
    canvas: f32,
}

// Below the first height the sheet shows fully, and above the second not at all.
const THIN_PAINT = 0.2;
const THICK_PAINT = 0.6;
// Painters load the lights, and keep the darks thin.
const LOAD_OF_BLACK = 0.4;
const EXTRA_LOAD_OF_WHITE = 0.8;
// How steep a unit of the paint's rise is, and a unit of the sheet's.
const PAINT_STEEPNESS = 2.2;
const SHEET_STEEPNESS = 1.1;

// A slope that faces the light gains this part of its colour, and up to as much again in its weak
// channels, so that the shadows of ridges are deeper in colour and not greyer.
const SHADING = 0.2;
// Keeps ridges visible in black paint.
const SHEEN = 0.03;
// Slopes glint from the first of these sines toward the light, and fully from the second.
const GLINT_START = 0.2;
const GLINT_FULL = 0.62;
const GLINT_STRENGTH = 0.3;
const GLINT_CEILING = 1.1;

// The primer shows on the peaks of the weave, where paint is thin.
const PRIMER = vec3f(0.9, 0.85, 0.76);
const PRIMER_STRENGTH = 0.3;
const PEAK_HEIGHT = 0.25;

fn shade(pixel: vec2i) -> vec4f {
    let source = load_source(pixel);
    let color = straight(source);
    let step = params.step;
    let rise = vec2f(
        load_height(pixel + vec2i(step, 0)).r - load_height(pixel - vec2i(step, 0)).r,
        load_height(pixel + vec2i(0, step)).r - load_height(pixel - vec2i(0, step)).r,
    );
    let thinness = params.canvas * (1.0 - smoothstep(THIN_PAINT, THICK_PAINT, load_height(pixel).r));
    let sheet = sheet_at(pixel);
    let load = LOAD_OF_BLACK + EXTRA_LOAD_OF_WHITE * saturate(luma(color));
    let slope = PAINT_STEEPNESS * params.relief * load * rise + SHEET_STEEPNESS * thinness * sheet.slope;
    let facing = dot(normalize(vec3f(-slope, 1.0)).xy, params.toward_light);

    let shaded = color * (1.0 + facing * (SHADING + SHADING * saturate(1.0 - color))) + SHEEN * facing;
    let primed = mix(shaded, PRIMER, PRIMER_STRENGTH * thinness * saturate(sheet.height / PEAK_HEIGHT));
    let glint = GLINT_STRENGTH * params.gloss * smoothstep(GLINT_START, GLINT_FULL, facing);
    return vec4f(max(primed, vec3f(0.0)) + glint * saturate(GLINT_CEILING - primed), 1.0) * source.a;
}
