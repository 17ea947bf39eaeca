// What pigment does as the washes dry: bleeding, dark rims, backruns and granulation
// (the effects that Curtis et al. 1997 list, made as in Bousseau et al. 2006).

import painterly::common::anchored_reading::anchored_noise_at;
import painterly::paper::sheet::sheet_at;
import painterly::watercolor::pigment::{density_of, mean_of};
import pass::{load_wash, params, sample_far, sample_near};

struct Params {
    noise_shrink: f32,
    near_shrink: f32,
    far_shrink: f32,
    edge_darkening: f32,
    turbulence: f32,
    granulation: f32,
    bleeding: f32,
    spread: f32,
}

fn shade(pixel: vec2i) -> vec4f {
    let position = vec2f(pixel) + 0.5;
    let noise = anchored_noise_at(position);
    let sheet = sheet_at(pixel);
    let wash = load_wash(pixel);
    let own = density_of(wash);
    let near = density_of(sample_near(position / params.near_shrink));
    let far = density_of(sample_far((position + params.spread * (0.5 * noise.quick.yx + 0.5 * sheet.slope)) / params.far_shrink));

    // In a wet patch edges melt, and the darker side creeps into the paler. Bare paper is dry.
    let wetness = smoothstep(0.9, 1.5, params.bleeding + 0.3 - noise.slow.x) * saturate(4.0 * params.bleeding) * saturate(25.0 * mean_of(own));
    var density = mix(own, max(mix(own, near, 0.7), 1.1 * far), 0.85 * wetness);

    // Elsewhere pigment is carried to the rim of each wash, and leaves its middle paler.
    let mean = mean_of(own) + 0.03;
    let rim = 1.0 - exp(-6.0 * max(mean_of(own - near), 0.0) / mean);
    let shelf = clamp(1.5 * mean_of(own - far) / mean, 0.0, 0.5);
    var factor = 1.0 + params.edge_darkening * (1.0 - wetness) * (0.62 * rim + 0.25 * shelf) * (1.0 + 0.45 * noise.quick.y);

    // A backrun: water creeps into a damp wash, and pushes a frilled line of pigment ahead of it.
    let front = noise.slow.x + 0.2 * noise.quick.x + 0.1 * noise.quick.y + 0.08 * sheet.height - 0.62;
    let backrun = select(0.3 * exp(16.0 * min(front, 0.0)), 0.3 - 0.55 * saturate(30.0 * front) * (0.5 + 0.5 * exp(-4.0 * max(front, 0.0))), front > 0.0);
    factor *= exp2(params.turbulence * (0.36 * noise.slow.y + 0.1 * noise.quick.x + backrun) / (1.0 + 0.25 * mean));
    factor *= exp2(-params.granulation * (0.7 + 0.35 * noise.slow.y) * (sheet.height + 0.3 * sheet.mottling) / (1.0 + 0.5 * mean));

    // Mixed pigments part, so a wash drifts between warm and cool.
    let drift = params.turbulence * (noise.slow.x * vec3f(-0.17, -0.02, 0.2) + noise.slow.y * vec3f(0.02, 0.06, -0.05)) / (1.0 + 1.2 * mean);
    return vec4f(exp(-density * factor * exp2(drift)), 1.0) * wash.a;
}
