// Draws the lines over the picture. They are smoothed along their own flow (Kang, Lee and Chui 2007).

import painterly::common::anchored_reading::anchored_noise_at;
import painterly::common::color::{luma, straight};
import painterly::kuwahara::orientation::direction_of;
import painterly::outline::hatch::hatch;
import pass::{HAS_DEPTH, load_source, params, sample_flow, sample_spread};

struct Params {
    ink: vec3f,
    opacity: f32,
    width: f32,
    // The blur that made `spread` from lines one pixel wide.
    sigma: f32,
    pressure: f32,
    wobble: f32,
    hatching: f32,
    noise_shrink: f32,
    flow_shrink: f32,
}

fn line_cover(position: vec2f, width: f32) -> f32 {
    let flow = sample_flow(position / params.flow_shrink).xy;
    let step = direction_of(flow) * (2.4 * params.sigma * min(length(flow), 1.0));
    let sum = 0.4 * sample_spread(position).r + 0.3 * (sample_spread(position + step).r + sample_spread(position - step).r);
    // A blurred line is a Gaussian that peaks at 1 here, so its value tells the distance to the
    // line's middle. A line of less weight counts as further away, and comes out thinner.
    let level = sum * 2.5066 * params.sigma;
    let squared = -2.0 * params.sigma * params.sigma * log(max(level, 1e-4));
    // A line too thin for the pixels gets paler instead.
    let reach = 0.5 * max(width, 1.6);
    return saturate(0.5 + (reach * reach - squared) / (2.0 * reach + 0.5 * params.sigma)) * saturate(1.3 * width);
}

fn shade(pixel: vec2i) -> vec4f {
    let position = vec2f(pixel) + 0.5;
    let noise = anchored_noise_at(position);
    let source = load_source(pixel);
    let width = params.width * max(1.0 + params.pressure * (0.3 * noise.slow.x + 0.4 * noise.quick.x), 0.3);
    // Breaks lie between a pixel and the next.
    let line = line_cover(position - select(0.0, 0.4, HAS_DEPTH) + params.wobble * noise.quick, width);

    let depth_of_shade = params.hatching * (1.0 + 0.12 * noise.quick.y) - luma(straight(source));
    let hatch_width = 0.5 * width * saturate(7.0 * depth_of_shade) * saturate(8.0 * params.hatching);
    let hatched = hatch(pixel, max(3.2 * params.width, 3.0), hatch_width, params.wobble * noise.quick.y) * source.a;
    return mix(source, vec4f(params.ink, 1.0), max(line, hatched) * params.opacity);
}
