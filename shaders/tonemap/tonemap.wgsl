// Exposure, a tone curve and grading, on straight, linear colour.

import painterly::common::color::{BRIGHTEST, luma, srgb_decode, srgb_encode, straight};
import painterly::common::noise::{grid_hash, picture_grid, randoms};
import painterly::graph::frame::{frame, picture_position};
import painterly::tonemap::operators::{aces, agx, neutral, reinhard};
import pass::{DITHER, OPERATOR, QUANTISE, load_source, params};

struct Params {
    // The exposure, as a factor.
    gain: f32,
    contrast: f32,
    saturation: f32,
    levels: f32,
}

// The values of `OPERATOR`.
const NONE = 0;
const NEUTRAL = 1;
const ACES = 2;
const AGX = 3;
const REINHARD = 4;

const MIDDLE_GREY = 0.18;
// Half the width of the soft edge between two levels, in levels.
const LEVEL_SOFTNESS = 0.12;
const EIGHT_BIT_STEP = 1.0 / 255.0;

fn tone_curve(light: vec3f) -> vec3f {
    if OPERATOR == NEUTRAL { return neutral(light); }
    if OPERATOR == ACES { return aces(light); }
    if OPERATOR == AGX { return agx(light); }
    if OPERATOR == REINHARD { return reinhard(light); }
    return light;
}

// Pulls brightness toward evenly spaced steps. All channels are scaled alike, which keeps the hue.
fn quantise(color: vec3f) -> vec3f {
    let brightness = max(luma(color), 1e-6);
    let steps = sqrt(brightness) * params.levels;
    // The steps lie mid-interval, so that the darkest is not black.
    let edge = max(round(steps), 1.0);
    let stepped = (edge - 0.5 + smoothstep(-LEVEL_SOFTNESS, LEVEL_SOFTNESS, steps - edge)) / params.levels;
    let quantised = min(min(stepped, 2.0 * sqrt(brightness)), max(1.0, sqrt(brightness)));
    return color * (quantised * quantised / brightness);
}

fn shade(pixel: vec2i) -> vec4f {
    let source = load_source(pixel);
    var color = srgb_decode(straight(source)) * params.gain;
    let grey = max(luma(color), 1e-8);
    color =
        max(mix(vec3f(grey), color, params.saturation), vec3f(0.0)) * pow(grey / MIDDLE_GREY, params.contrast - 1.0);
    color = tone_curve(min(color, vec3f(BRIGHTEST)));
    if QUANTISE {
        color = mix(color, quantise(color), frame.coverage);
    }
    var encoded = srgb_encode(color);
    if DITHER {
        let noise = randoms(grid_hash(picture_grid(vec2f(1.0)), floor(picture_position(pixel)), 0u));
        encoded = max(encoded + (noise.x - noise.y) * EIGHT_BIT_STEP, vec3f(0.0));
    }
    return vec4f(encoded, 1.0) * source.a;
}
