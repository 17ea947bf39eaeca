// How much pigment each wash leaves: within its outline where the paper was dry, and as far as it has crept where the
// paper was wet. The load is uneven, and has backruns (two of the effects that Curtis et al. 1997 list).

import painterly::common::anchored_reading::anchored_noise_at;
import painterly::detail::reading::detail_at;
import painterly::graph::frame::{painterly_corner, painterly_position};
import painterly::paper::sheet::sheet_at;
import painterly::values::reading::values_at;
import painterly::watercolor::clouds::clouds_at;
import painterly::watercolor::hand::{looseness_of, openness_of, wetness_of};
import pass::{load_covers, painterly_far_at, params};

struct Params {
    // In pixels: how far wet pigment travels.
    spread: f32,
    turbulence: f32,
    bleeding: f32,
    glazes: f32,
    edge_darkening: f32,
}

struct Loads {
    @location(0) dry: vec4f,
    @location(1) wet: vec4f,
}

// How wet each wash gets in a wet passage. Within a smooth form, the middle two also have soft edges here and there.
const WETTING = vec4f(0.9, 1.0, 0.8, 0.5);
const SOFTENING = vec4f(0.0, 0.5, 0.25, 0.0);
// How the broad clouds, the small ones and the quick noise change the load.
const UNEVENNESS = vec3f(0.3, 0.3, 0.09);
// On a face, the darker washes are this much thinner, and the light one makes up for them.
const GENTLE_CREASES = vec4f(-0.18, 0.3, 0.15, 0.4);
// The broad shelf of pigment behind a rim.
const SHELF = 0.5;
// A backrun's front lies where the noises pass this level. Ahead of it lies a ridge, and behind it a drop, and each
// dies away at its own rate.
const FRONT_LEVEL = 0.45;
const RIDGE = vec2f(0.6, 13.0);
const DROP = vec2f(-0.55, 2.4);

// Water creeps into a damp wash, and pushes a frilled line of pigment ahead of it.
fn backrun(front: vec4f) -> vec4f {
    let behind = smoothstep(vec4f(-0.01), vec4f(0.035), front);
    return mix(RIDGE.x * exp(-RIDGE.y * abs(front)), DROP.x * exp(-DROP.y * abs(front)), behind);
}

@vertex fn vertex(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
    return painterly_corner(index);
}

@fragment fn fragment(@builtin(position) place: vec4f) -> Loads {
    let position = painterly_position(vec2i(place.xy));
    let noise = anchored_noise_at(position);
    let sheet = sheet_at(vec2i(position));
    let detail = detail_at(position);
    let values = values_at(position);
    let slow = vec4f(noise.slow, -noise.slow);
    let quick = vec4f(noise.quick.yx, -noise.quick.yx);
    let clouds = clouds_at(position + 0.5 * params.spread * noise.quick, detail);

    let far = painterly_far_at(position + 0.8 * params.spread * (noise.quick + sheet.slope + sheet.mottling));
    let is_smooth = smoothstep(0.75, 0.98, far.x) * saturate(1.0 - 9.0 * abs(values.crease));
    let soft = smoothstep(vec4f(0.2), vec4f(0.8), slow.wzyx + 0.4 * quick + 2.0 * (0.9 - params.glazes))
        * saturate(2.0 * params.bleeding);
    // Shade is dropped into the wet on open ground and on a face, where a hard edge would be a stain.
    let open = (1.0 - values.figure - values.setting) * openness_of(detail);
    let behind = values.setting * (1.0 - smoothstep(0.35, 0.5, values.shade));
    let dropped = vec4f(0.0, 0.0, 0.6 * open, open) + vec4f(0.0, 0.0, behind, 0.0)
        + vec4f(0.2, 0.3, 0.4, 0.0) * detail.skin * saturate(1.0 - 6.0 * abs(values.crease));
    let wetness = max(
        max(WETTING * wetness_of(params.bleeding, clouds, detail, values), SOFTENING * soft * is_smooth * (1.0 - open)),
        saturate(dropped) * saturate(2.0 * params.bleeding),
    );
    let creeping = far + far * (1.0 - far) * (1.1 * quick + 1.2 * sheet.mottling + 0.9 * sheet.height);
    let crept =
        0.62 * smoothstep(vec4f(0.05), vec4f(0.95), creeping) + 0.38 * smoothstep(vec4f(0.14), vec4f(0.22), creeping);

    let uneven = params.turbulence * looseness_of(detail);
    let front = 0.7 * slow.yzwx + 0.25 * clouds.wzwz + 0.16 * quick + 0.08 * abs(quick.yzwx)
        + 0.25 * sheet.mottling + 0.12 * sheet.height;
    let stops = UNEVENNESS.x * clouds.yxyx + UNEVENNESS.y * clouds.zwzw + UNEVENNESS.z * quick;
    let runs = backrun(front - FRONT_LEVEL) * smoothstep(vec4f(-0.5), vec4f(0.2), slow) * (1.0 - detail.skin)
        * (1.0 - 0.5 * values.setting);
    let load = max(exp(uneven * stops) + uneven * runs, vec4f(0.1)) * (1.0 - GENTLE_CREASES * detail.skin)
        * mix(0.55, 1.0, smoothstep(0.0, 0.35, detail.inwardness));
    let shelf = params.edge_darkening * SHELF * max(load_covers(vec2i(place.xy)) - far, vec4f(0.0));
    return Loads((load + shelf) * (1.0 - wetness), load * wetness * crept);
}
