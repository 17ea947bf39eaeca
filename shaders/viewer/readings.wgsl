// The colour that stands for a pass's numbers at a position in the frame.

const COLOR = 0;
const TENSOR = 1;
const FLOW = 2;
const MOMENTS = 3;
const DEPTH = 4;
const SCALAR = 5;
const RAW = 6;
const SUM = 7;
const DIFFERENCE = 8;

// A hue for a direction whose angle is doubled: red is horizontal, and cyan vertical.
fn direction_hue(doubled: vec2f) -> vec3f {
    let unit = doubled / max(length(doubled), 1e-20);
    return 0.56 + 0.44 * vec3f(unit.x, dot(unit, vec2f(-0.5, 0.866)), dot(unit, vec2f(-0.5, -0.866)));
}

// Three decades of gradient, from a third of an 8-bit step per pixel.
fn show_tensor(tensor: vec3f) -> vec3f {
    let energy = max(tensor.x + tensor.z, 1e-20);
    let flow = vec2f(tensor.z - tensor.x, -2.0 * tensor.y) / energy;
    let strength = saturate(log2(1.0 + sqrt(energy / TENSOR_SCALE) * 250.0) / 7.0);
    return strength * mix(vec3f(0.8), direction_hue(flow), min(length(flow), 1.0));
}

fn speckle(position: vec2f) -> f32 {
    let cell = bitcast<vec2u>(vec2i(floor((position + params.origin) / (1.5 * params.scale))));
    var bits = cell.x * 0x9e3779b1u + cell.y * 0x85ebca77u;
    bits = (bits ^ (bits >> 15u)) * 0x846ca68bu;
    return f32(((bits ^ (bits >> 13u)) * 0x7feb352du) >> 31u);
}

// Noise smeared along the flow (Cabral and Leedom 1993). Streaks have the same size on the target at every zoom.
fn show_flow(position: vec2f, flow: vec2f) -> vec3f {
    let angle = 0.5 * atan2(flow.y, flow.x + 1e-12);
    let step = vec2f(cos(angle), sin(angle)) * params.scale * 1.5;
    var streak = 0.0;
    for (var along = -6.0; along <= 6.0; along += 1.0) {
        streak += speckle(position + along * step) / 13.0;
    }
    let anisotropy = min(length(flow), 1.0);
    return mix(vec3f(0.16), mix(direction_hue(flow), vec3f(0.7), 0.3) * (0.35 + 0.75 * smoothstep(0.2, 0.8, streak)), anisotropy);
}

// Black through purple and orange to pale yellow.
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
    if MODE == MOMENTS { color = mix(value.rgb, vec3f(1.0, 0.0, 1.0), saturate(4.0 * value.a)); }
    if MODE == DEPTH { color = vec3f(select(0.0, 0.06 + 0.94 / (1.0 + pow(max(value.r, 1e-3), 6.0)), value.r > 0.0)); }
    if MODE == SCALAR { color = value.rrr; }
    if MODE == RAW { color = abs(value.rgb); }
    if MODE == SUM { color = value.rgb / max(value.a, 1e-3); }
    if MODE == DIFFERENCE {
        let gap = abs(value - texel_of(other, position / params.other_shrink));
        color = heat(params.gain * max(max(gap.r, gap.g), gap.b));
    }
    return vec4f(color, 1.0);
}
