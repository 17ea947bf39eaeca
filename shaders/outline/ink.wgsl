// Draws the lines over the picture. Traced ones are smoothed along their own flow (Kang, Lee and Chui 2007).

import painterly::common::anchored_reading::anchored_noise_at;
import painterly::common::color::{luma, straight};
import painterly::common::orientation::direction_of;
import painterly::detail::reading::detail_at;
import painterly::outline::hatch::hatch;
import painterly::paper::sheet::sheet_at;
import pass::{HAS_DEPTH, HAS_SPREAD, IS_HATCHED, load_drawn, load_source, painterly_flow_at, params, sample_spread};

struct Params {
    ink: vec3f,
    opacity: f32,
    width: f32,
    // The blur that made `spread` from lines one pixel wide.
    sigma: f32,
    pressure: f32,
    wobble: f32,
    tooth: f32,
    hatching: f32,
    // From 0 to 1: how far drawn lines take the place of traced ones.
    sweeping: f32,
}

const SQRT_TAU = 2.5066;
// `spread` is read again this many sigmas ahead and behind, with this weight each.
const SMOOTHING_STEP = 2.4;
const SMOOTHING_WEIGHT = 0.3;
// A line is drawn no thinner than this. One that should be gets paler instead.
const THINNEST_PX = 1.6;
const PALING = 0.8;
// At the most `pressure`: how much the slow and the quick noise change the width, down to the least factor.
const SLOW_SWELLING = 0.45;
const QUICK_SWELLING = 0.55;
const LEAST_SWELL = 0.15;
// Lines are this much thinner in the clutter of a photo and of a scene, so that no patch fills with ink.
const PHOTO_CLUTTER_THINNING = 0.4;
const SCENE_CLUTTER_THINNING = 0.3;
// How fully a dry line covers, and what a unit of the sheet's height does to that.
const DRY_COVER = 1.0;
const TOOTH_GAIN = 5.0;
// Breaks lie between a pixel and the next.
const BREAK_OFFSET_PX = 0.4;

// Hatch lines lie this many widths apart, but no nearer than the second value in pixels.
const HATCH_SPACING_WIDTHS = 3.2;
const MIN_HATCH_SPACING_PX = 3.0;
// How far their upper tone strays, and how steeply they set in below it and as `hatching` leaves 0.
const HATCH_JITTER = 0.12;
const HATCH_TONE_ONSET = 7.0;
const HATCH_AMOUNT_ONSET = 8.0;

fn smoothed_spread(position: vec2f) -> f32 {
    let flow = painterly_flow_at(position).xy;
    let step = direction_of(flow) * (SMOOTHING_STEP * params.sigma * min(length(flow), 1.0));
    let beside = sample_spread(position + step).r + sample_spread(position - step).r;
    return (1.0 - 2.0 * SMOOTHING_WEIGHT) * sample_spread(position).r + SMOOTHING_WEIGHT * beside;
}

fn line_coverage(position: vec2f, width: f32) -> f32 {
    let sum = smoothed_spread(position);
    let sigma = params.sigma;
    // A blurred line is a Gaussian that peaks at 1 here, so its value tells the distance to the
    // line's middle. A line of less weight counts as further away, and comes out thinner.
    let squared = -2.0 * sigma * sigma * log(max(sum * SQRT_TAU * sigma, 1e-4));
    let reach = 0.5 * max(width, THINNEST_PX);
    return saturate(0.5 + (reach * reach - squared) / (2.0 * reach + 0.5 * sigma)) * saturate(PALING * width);
}

fn shade(pixel: vec2i) -> vec4f {
    let position = vec2f(pixel) + 0.5;
    let noise = anchored_noise_at(position);
    let source = load_source(pixel);
    let detail = detail_at(position);
    let swelling = SLOW_SWELLING * noise.slow.x + QUICK_SWELLING * noise.quick.x;
    let swell = max(1.0 + params.pressure * swelling, LEAST_SWELL);
    let width = params.width * swell
        * (1.0 - select(PHOTO_CLUTTER_THINNING, SCENE_CLUTTER_THINNING, HAS_DEPTH) * detail.clutter)
        * saturate(2.0 * detail.finish);
    let traced = line_coverage(position - select(0.0, BREAK_OFFSET_PX, HAS_DEPTH) + params.wobble * noise.quick, width);
    let pressed = mix(select(0.0, traced, HAS_SPREAD), load_drawn(pixel).r, params.sweeping);
    // Ink covers at once, and graphite builds up.
    let dry = DRY_COVER * pressed / (1.0 + 0.25 * pressed) * (1.0 + TOOTH_GAIN * sheet_at(pixel).height);
    let line = mix(saturate(pressed), saturate(dry), params.tooth);

    let depth_of_shade = params.hatching * (1.0 + HATCH_JITTER * noise.quick.y) - luma(straight(source));
    let onset = saturate(HATCH_TONE_ONSET * depth_of_shade) * saturate(HATCH_AMOUNT_ONSET * params.hatching);
    let spacing = max(HATCH_SPACING_WIDTHS * params.width, MIN_HATCH_SPACING_PX);
    let hatched = hatch(pixel, spacing, 0.5 * width * onset, params.wobble * noise.quick.y) * source.a;
    return mix(source, vec4f(params.ink, 1.0), select(line, max(line, hatched), bool(IS_HATCHED)) * params.opacity);
}
