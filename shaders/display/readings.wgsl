// The colour that stands for a pass's numbers at a position in the frame.

import painterly::brush::mixing::paint_of_density;
import painterly::display::inputs::{other, params, shown, texel_of};
import pass::{MODE, TENSOR_SCALE};

// The values of `MODE`.
const COLOR = 0;
const TENSOR = 1;
const FLOW = 2;
const MOMENTS = 3;
const DEPTH = 4;
const SCALAR = 5;
const RAW = 6;
const SUM = 7;
const DIFFERENCE = 8;
const MOTION = 9;
const RIDGES = 10;
const PAINT = 11;

// Red, green and blue lie a third of a turn apart.
const GREEN_AXIS = vec2f(-0.5, 0.866);
const BLUE_AXIS = vec2f(-0.5, -0.866);
const HUE_BRIGHTNESS = 0.56;

// A tensor's brightness spans this many doublings of its gradient, from about one 8-bit step per pixel.
const FAINTEST_GRADIENT = 1.0 / 250.0;
const GRADIENT_STOPS = 7.0;
const UNDIRECTED_TENSOR = vec3f(0.8);

// Streaks, in pixels of the target.
const SPECKLE_PX = 1.5;
const STREAK_HALF_TAPS = 6.0;
const UNDIRECTED_FLOW = vec3f(0.16);
const STREAK_GREY = vec3f(0.7);
const STREAK_GREYNESS = 0.3;
// A streak's brightness runs between the first two as its noise runs between the other two.
const DARKEST_STREAK = 0.35;
const BRIGHTEST_STREAK = 1.1;
const STREAK_NOISE_LOW = 0.2;
const STREAK_NOISE_HIGH = 0.8;

const SPREAD_COLOR = vec3f(1.0, 0.0, 1.0);
const FULL_SPREAD = 0.25;
// The contrast of a line that shows as black, or as white.
const FULL_RIDGE = 0.25;
// Depth is mid-grey at the focus, and fades to this behind it.
const FURTHEST_GREY = 0.06;
// Filtering leaves smaller depths than this beside a silhouette, where there is nothing.
const NEAREST_DEPTH = 0.02;
const DEPTH_CONTRAST = 6.0;

// The brightness of a motion spans this many doublings of its speed, from a quarter of a pixel in a frame.
const SLOWEST_MOTION_PX = 0.25;
const MOTION_STOPS = 6.0;

// A hue for a direction whose angle is doubled: red is horizontal, and cyan vertical.
fn direction_hue(doubled: vec2f) -> vec3f {
    let unit = doubled / max(length(doubled), 1e-20);
    return HUE_BRIGHTNESS + (1.0 - HUE_BRIGHTNESS) * vec3f(unit.x, dot(unit, GREEN_AXIS), dot(unit, BLUE_AXIS));
}

fn show_tensor(tensor: vec3f) -> vec3f {
    let energy = max(tensor.x + tensor.z, 1e-20);
    let flow = vec2f(tensor.z - tensor.x, -2.0 * tensor.y) / energy;
    let strength = saturate(log2(1.0 + sqrt(energy / TENSOR_SCALE) / FAINTEST_GRADIENT) / GRADIENT_STOPS);
    return strength * mix(UNDIRECTED_TENSOR, direction_hue(flow), min(length(flow), 1.0));
}

// 0 or 1, from an integer hash of the cell.
fn speckle(position: vec2f) -> f32 {
    let cell = bitcast<vec2u>(vec2i(floor((position + params.origin) / (SPECKLE_PX * params.scale))));
    var bits = cell.x * 0x9e3779b1u + cell.y * 0x85ebca77u;
    bits = (bits ^ (bits >> 15u)) * 0x846ca68bu;
    return f32(((bits ^ (bits >> 13u)) * 0x7feb352du) >> 31u);
}

// Noise smeared along the flow (Cabral and Leedom 1993). Streaks have the same size on the target at every zoom.
fn show_flow(position: vec2f, flow: vec2f) -> vec3f {
    let angle = 0.5 * atan2(flow.y, flow.x + 1e-12);
    let step = vec2f(cos(angle), sin(angle)) * params.scale * SPECKLE_PX;
    var noise = 0.0;
    for (var along = -STREAK_HALF_TAPS; along <= STREAK_HALF_TAPS; along += 1.0) {
        noise += speckle(position + along * step) / (2.0 * STREAK_HALF_TAPS + 1.0);
    }
    let streak = smoothstep(STREAK_NOISE_LOW, STREAK_NOISE_HIGH, noise);
    let color =
        mix(direction_hue(flow), STREAK_GREY, STREAK_GREYNESS) * mix(DARKEST_STREAK, BRIGHTEST_STREAK, streak);
    return mix(UNDIRECTED_FLOW, color, min(length(flow), 1.0));
}

fn show_depth(depth: f32) -> vec3f {
    let nearness = 1.0 / (1.0 + pow(max(depth, 1e-3), DEPTH_CONTRAST));
    return vec3f(select(0.0, mix(FURTHEST_GREY, 1.0, nearness), depth > NEAREST_DEPTH));
}

// Polynomials that run from black through purple and orange to pale yellow.
fn heat(amount: f32) -> vec3f {
    let t = saturate(amount);
    return saturate(vec3f(1.9 * t, 1.7 * t * t * t - 0.7 * t * t * t * t, 2.6 * t - 7.2 * t * t + 5.3 * t * t * t));
}

fn reading(position: vec2f) -> vec4f {
    let value = texel_of(shown, position / params.shrink);
    var color = value.rgb;
    if MODE == COLOR { return value; }
    if MODE == TENSOR { color = show_tensor(value.xyz); }
    if MODE == FLOW { color = show_flow(position, value.xy); }
    if MODE == MOMENTS { color = mix(value.rgb, SPREAD_COLOR, saturate(value.a / FULL_SPREAD)); }
    if MODE == DEPTH { color = show_depth(value.r); }
    if MODE == SCALAR { color = value.rrr; }
    if MODE == RAW { color = abs(value.rgb); }
    if MODE == SUM { color = value.rgb / max(value.a, 1e-3); }
    if MODE == PAINT {
        color = mix(vec3f(0.5), paint_of_density(value.rgb / max(value.a, 1e-3), 1.0).rgb, value.a);
    }
    if MODE == RIDGES { color = vec3f(saturate(0.5 - 0.5 * value.a / FULL_RIDGE)); }
    if MODE == MOTION {
        color = direction_hue(-value.xy) * saturate(log2(1.0 + length(value.xy) / SLOWEST_MOTION_PX) / MOTION_STOPS);
    }
    if MODE == DIFFERENCE {
        let gap = abs(value - texel_of(other, position / params.other_shrink));
        color = heat(params.gain * max(max(gap.r, gap.g), gap.b));
    }
    return vec4f(color, 1.0);
}
