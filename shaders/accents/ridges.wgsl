// How far each texel stands out from both its sides, across the flow. Alpha is positive in a dark line and
// negative in a light one. The colour is that of the line's core.

import painterly::common::color::luma;
import painterly::common::orientation::{direction_of, flow_of};
import painterly::detail::reading::detail_at;
import painterly::graph::frame::painterly_position;
import pass::{painterly_picture_at, painterly_tensor_at, params};

struct Params {
    // In pixels of the frame, as all positions here are.
    width: f32,
    contours: f32,
}

// Where the sides are looked at, in widths.
const SIDE_TAPS = vec3f(0.25, 0.55, 0.9);
// How far the darker side counts as the lighter one, at the most `contours`.
const CONTOUR_SHARE = 0.6;
// Differences in the dark count for more. This is the tone at which they count as they are.
const PLAIN_TONE = 0.55;
const TONE_FLOOR = 0.45;
// A side may rise this much less than the line is deep, or the texel is on the line's shoulder.
const SHOULDER = 0.45;
// Amid clutter a line needs a flow of this clearness. A rail has that, and a speck of foliage does not.
const MIN_ANISOTROPY = 0.45;
const FULL_ANISOTROPY = 0.95;

// As on a white sheet.
fn color_at(position: vec2f) -> vec3f {
    let color = painterly_picture_at(position);
    return saturate(color.rgb + 1.0 - color.a);
}

fn tones_toward(centre: vec2f, side: vec2f) -> vec3f {
    return vec3f(
        luma(color_at(centre + SIDE_TAPS.x * side)),
        luma(color_at(centre + SIDE_TAPS.y * side)),
        luma(color_at(centre + SIDE_TAPS.z * side)),
    );
}

// How far `own` lies below both sides, less what the line goes on to drop beside it.
fn depth_of(own: f32, left: vec3f, right: vec3f, contours: f32) -> f32 {
    let rises = vec2f(max(max(left.x, left.y), left.z), max(max(right.x, right.y), right.z)) - own;
    let near_rise = max(max(left.x, right.x), 0.5 * (max(left.y, right.y) + own)) - own;
    let drop = max(own - min(left.x, right.x), 0.0);
    return max(mix(min(rises.x, rises.y), near_rise, contours) - drop * (1.0 - SHOULDER), 0.0);
}

fn shade(texel: vec2i) -> vec4f {
    let centre = painterly_position(texel);
    let flow = flow_of(painterly_tensor_at(centre).xyz);
    let along = direction_of(flow);
    let side = vec2f(-along.y, along.x) * params.width;
    let color = color_at(centre);
    let own = luma(color);
    let left = tones_toward(centre, side);
    let right = tones_toward(centre, -side);
    let dark = depth_of(own, left, right, CONTOUR_SHARE * params.contours);
    let light = depth_of(-own, -left, -right, 0.0);
    let gain = (PLAIN_TONE + TONE_FLOOR) / (own + 0.5 * dark + TONE_FLOOR);
    let is_line =
        mix(1.0, smoothstep(MIN_ANISOTROPY, FULL_ANISOTROPY, length(flow)), detail_at(centre).clutter);
    return vec4f(color, (dark - light) * gain * is_line);
}
