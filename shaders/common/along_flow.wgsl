// Averages `source` along the curve that the flow takes through each texel (line integral
// convolution, Cabral and Leedom 1993). Long lines stay, specks fade, and the ends of lines taper.

import painterly::common::orientation::{direction_of, flow_of};
import pass::{STEPS, params, sample_source, sample_tensor};

struct Params {
    // In texels of this pass.
    step: f32,
    tensor_shrink: f32,
}

// The weight at the end of the curve is e to this power.
const END_FALLOFF = -1.6;
// Steps are this much shorter where the picture has no direction, so that dots stay dots.
const LEAST_STEP = 0.2;

fn step_at(position: vec2f, previous: vec2f) -> vec2f {
    let flow = flow_of(sample_tensor(position / params.tensor_shrink).xyz);
    let step = direction_of(flow) * params.step * mix(LEAST_STEP, 1.0, saturate(dot(flow, flow)));
    return select(step, -step, dot(step, previous) < 0.0);
}

fn shade(texel: vec2i) -> vec4f {
    let centre = vec2f(texel) + 0.5;
    var ahead = centre;
    var behind = centre;
    var forward = step_at(centre, vec2f(0.0));
    var backward = -forward;
    var sum = sample_source(centre);
    var total = 1.0;
    for (var count = 1; count <= STEPS; count++) {
        ahead += forward;
        behind += backward;
        let weight = exp(END_FALLOFF * f32(count * count) / f32(STEPS * STEPS));
        sum += weight * (sample_source(ahead) + sample_source(behind));
        total += 2.0 * weight;
        forward = step_at(ahead, forward);
        backward = step_at(behind, backward);
    }
    return sum / total;
}
