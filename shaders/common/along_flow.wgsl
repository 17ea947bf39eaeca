// Averages `source` along the curve that the flow takes through each texel (line integral
// convolution, Cabral and Leedom 1993). Long lines stay, specks fade, and the ends of lines taper.

import painterly::common::orientation::{direction_of, flow_of};
import painterly::graph::frame::painterly_position;
import pass::{STEPS, painterly_source_at, painterly_tensor_at, params};

struct Params {
    // In pixels of the frame, as all positions here are.
    step: f32,
}

// The weight at the end of the curve is e to this power.
const END_FALLOFF = -1.6;
// Steps are this much shorter where the picture has no direction, so that dots stay dots.
const LEAST_STEP = 0.2;

fn step_at(position: vec2f, previous: vec2f) -> vec2f {
    let flow = flow_of(painterly_tensor_at(position).xyz);
    let step = direction_of(flow) * params.step * mix(LEAST_STEP, 1.0, saturate(dot(flow, flow)));
    return select(step, -step, dot(step, previous) < 0.0);
}

fn shade(texel: vec2i) -> vec4f {
    let centre = painterly_position(texel);
    var ahead = centre;
    var behind = centre;
    var forward = step_at(centre, vec2f(0.0));
    var backward = -forward;
    var sum = painterly_source_at(centre);
    var total = 1.0;
    for (var count = 1; count <= STEPS; count++) {
        ahead += forward;
        behind += backward;
        let weight = exp(END_FALLOFF * f32(count * count) / f32(STEPS * STEPS));
        sum += weight * (painterly_source_at(ahead) + painterly_source_at(behind));
        total += 2.0 * weight;
        forward = step_at(ahead, forward);
        backward = step_at(behind, backward);
    }
    return sum / total;
}
