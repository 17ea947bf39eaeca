// Snaps a colour's brightness, strength and hue to steps, with borders a pixel wide.
// The steps in brightness follow Winnemöller, Olsen and Gooch 2006.

import painterly::common::anchored_reading::anchored_noise_at;
import painterly::common::color::{luma, straight};
import painterly::common::tint::{tint_of, tinted};
import pass::{load_source, painterly_calm_at, params};

struct Params {
    tones: f32,
    hues: f32,
    white: f32,
    wobble: f32,
    graded: f32,
    // Pixels of the frame in one at the reference height.
    scale: f32,
}

const TAU = 6.2831853;

// A pixel takes its surroundings' colour if it is nearer than the first, and keeps its own from the second.
const GRAIN_DISTANCE = 0.03;
const EDGE_DISTANCE = 0.09;
// Strength has this many steps more than brightness.
const EXTRA_STRENGTH_STEPS = 2.0;
// How far the slow and the quick noise move a border, in steps.
const SLOW_WOBBLE = 0.3;
const QUICK_WOBBLE = 0.08;
const BORDER_WIDTH_PX = 1.5;
// In steps: the least width of a border, in the flattest gradient.
const LEAST_BORDER = 0.006;
// In tones a pixel: a gradient is gentle below the first, and an edge from the second.
const GENTLE_SLOPE = 0.003;
const EDGE_SLOPE = 0.014;
// Hue is left alone below the first strength, and stepped from the second.
const GREY_STRENGTH = 0.16;
const COLORED_STRENGTH = 0.24;
// In steps: no paint is quite black or quite white.
const ABOVE_BLACK = 0.35;
const BELOW_WHITE = 0.15;
// At `white` = 1: the gamma that is added, and the part of plain white that is mixed in.
const WHITE_GAMMA = 0.9;
const WHITE_SHARE = 0.3;

// Brightness, strength and hue, each counted in steps.
fn steps_at(pixel: vec2i) -> vec3f {
    let own = saturate(straight(load_source(pixel)));
    // Grain would fray the borders, so a pixel takes its surroundings' colour if that is close.
    let calm = saturate(straight(painterly_calm_at(vec2f(pixel) + 0.5)));
    let color = mix(calm, own, smoothstep(GRAIN_DISTANCE, EDGE_DISTANCE, distance(calm, own)));
    let tint = tint_of(color);
    let hue = atan2(tint.y, tint.x + 1e-6) / TAU;
    return vec3f(
        luma(color) * params.tones,
        sqrt(length(tint)) * (params.tones + EXTRA_STRENGTH_STEPS),
        hue * params.hues,
    );
}

fn shade(pixel: vec2i) -> vec4f {
    let noise = anchored_noise_at(vec2f(pixel) + 0.5);
    let own = steps_at(pixel);
    let steps = own + params.wobble * (SLOW_WOBBLE * noise.slow.xyx + QUICK_WOBBLE * noise.quick.xyx);
    // Each step is a pixel wide, however gentle the gradient that it cuts.
    let change = abs(steps_at(pixel + vec2i(1, 0)) - own) + abs(steps_at(pixel + vec2i(0, 1)) - own);
    let gentleness = 1.0 - smoothstep(GENTLE_SLOPE, EDGE_SLOPE, change.x * params.scale / params.tones);
    let border = clamp(BORDER_WIDTH_PX * change + params.graded * gentleness, vec3f(LEAST_BORDER), vec3f(1.0));
    let snapped = floor(steps) + saturate((fract(steps) - 0.5) / border + 0.5);

    let strength = max(snapped.y, 0.0) / (params.tones + EXTRA_STRENGTH_STEPS);
    // Near grey, hue is unsure, and steps in it would show as blotches.
    let hue = mix(own.z, snapped.z, smoothstep(GREY_STRENGTH, COLORED_STRENGTH, strength)) / params.hues * TAU;
    let tint = strength * strength * vec2f(cos(hue), sin(hue));
    let paint = saturate(tinted(clamp(snapped.x, ABOVE_BLACK, params.tones - BELOW_WHITE) / params.tones, tint));
    // White lifts the darks most, and leaves them more of their hue than a plain mix would.
    let pale =
        mix(pow(paint + 1e-4, vec3f(1.0 / (1.0 + WHITE_GAMMA * params.white))), vec3f(1.0), WHITE_SHARE * params.white);
    return vec4f(pale, 1.0) * load_source(pixel).a;
}
