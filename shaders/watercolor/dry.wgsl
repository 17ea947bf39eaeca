// What pigment does as the washes dry: bleeding, dark rims, backruns and granulation
// (the effects that Curtis et al. 1997 list, made as in Bousseau et al. 2006).

import painterly::common::anchored_reading::{AnchoredNoise, anchored_noise_at};
import painterly::detail::reading::detail_at;
import painterly::paper::sheet::sheet_at;
import painterly::watercolor::pigment::{density_of, mean_of};
import pass::{load_wash, painterly_far_at, painterly_near_at, params};

struct Params {
    edge_darkening: f32,
    turbulence: f32,
    granulation: f32,
    bleeding: f32,
    // How far wet pigment travels, in pixels.
    spread: f32,
}

// A patch is wet where `bleeding`, less the slow noise and the map's fineness, passes through this range.
const WET_RANGE = vec2f(0.1, 0.7);
const DRY_CLUTTER = 0.9;
// Paper under this density is bare, and so dry.
const DRY_DENSITY = 0.04;
// In a wet patch: how far edges melt, how strongly the darker side creeps into the paler, and how far both take over.
const MELTING = 0.7;
const CREEPING = 1.1;
const MOST_WETNESS = 0.85;

// Keeps ratios of densities steady on bare paper.
const LEAST_DENSITY = 0.03;
// How readily a step in density gets its rim, and the density that the rim adds.
const RIM_GAIN = 6.0;
const RIM_DENSITY = 0.62;
// The same for the broad shelf behind the rim, which has a limit.
const SHELF_GAIN = 1.5;
const SHELF_DENSITY = 0.25;
const MOST_SHELF = 0.5;
const RIM_UNEVENNESS = 0.45;

// A backrun's front lies where the slow noise, frilled by the quick ones and the grain, passes this level.
const FRONT_TERMS = vec4f(1.0, 0.2, 0.1, 0.08);
const FRONT_LEVEL = 0.62;
// In stops of density: the line of pigment ahead of the front, and how far it drops behind.
const FRONT_RIDGE = 0.3;
const FRONT_DROP = 0.55;
// How quickly the ridge dies away outside, the drop sets in, and the drop recovers.
const FRONT_RATES = vec3f(16.0, 30.0, 4.0);

// In stops of density: the unevenness of the slow and the quick noise, and the grain's, which the slow noise varies.
const UNEVENNESS = vec2f(0.36, 0.1);
const SETTLING = vec2f(0.7, 0.35);
const MOTTLING = 0.3;
// Mixed pigments part, so a wash drifts between warm and cool, and between green and violet.
const DRIFTS = mat2x3f(-0.17, -0.02, 0.2, 0.02, 0.06, -0.05);
// Dense paint shows less of each: unevenness, settling and drift.
const DAMPING = vec3f(0.15, 0.4, 0.5);

// Water creeps into a damp wash, and pushes a frilled line of pigment ahead of it.
fn backrun(noise: AnchoredNoise, grain: f32) -> f32 {
    let front = dot(FRONT_TERMS, vec4f(noise.slow.x, noise.quick, grain)) - FRONT_LEVEL;
    let outside = FRONT_RIDGE * exp(FRONT_RATES.x * min(front, 0.0));
    return outside - FRONT_DROP * saturate(FRONT_RATES.y * front) * (0.5 + 0.5 * exp(-FRONT_RATES.z * max(front, 0.0)));
}

fn shade(pixel: vec2i) -> vec4f {
    let position = vec2f(pixel) + 0.5;
    let noise = anchored_noise_at(position);
    let sheet = sheet_at(pixel);
    let wash = load_wash(pixel);
    let detail = detail_at(position);
    // Clutter is painted on dry paper, or it would all run together.
    let fineness = max(detail.fineness, DRY_CLUTTER * detail.clutter);
    let own = density_of(wash);
    let near = density_of(painterly_near_at(position));
    let far =
        density_of(painterly_far_at(position + 0.5 * params.spread * (noise.quick.yx + sheet.slope)));

    let water = smoothstep(WET_RANGE.x, WET_RANGE.y, params.bleeding - noise.slow.x - fineness);
    let wetness =
        water * saturate(4.0 * params.bleeding) * saturate(mean_of(own) / DRY_DENSITY) * saturate(2.0 - 2.0 * fineness);
    let density = mix(own, max(mix(own, near, MELTING), CREEPING * far), MOST_WETNESS * wetness);

    // Elsewhere pigment is carried to the rim of each wash, and leaves its middle paler.
    let mean = mean_of(own) + LEAST_DENSITY;
    let rim = 1.0 - exp(-RIM_GAIN * max(mean_of(own - near), 0.0) / mean);
    let shelf = clamp(SHELF_GAIN * mean_of(own - far) / mean, 0.0, MOST_SHELF);
    let gathered = (RIM_DENSITY * rim + SHELF_DENSITY * shelf) * (1.0 + RIM_UNEVENNESS * noise.quick.y);

    let damping = 1.0 / (1.0 + DAMPING * mean);
    let turbulence = params.turbulence * saturate(1.5 - fineness);
    let uneven = turbulence * (dot(UNEVENNESS, vec2f(noise.slow.y, noise.quick.x)) + backrun(noise, sheet.height));
    let settled =
        -params.granulation * (SETTLING.x + SETTLING.y * noise.slow.y) * (sheet.height + MOTTLING * sheet.mottling);
    let stops = uneven * damping.x + settled * damping.y + turbulence * (DRIFTS * noise.slow) * damping.z;
    return vec4f(exp(-density * (1.0 + params.edge_darkening * (1.0 - wetness) * gathered) * exp2(stops)), 1.0)
        * wash.a;
}
