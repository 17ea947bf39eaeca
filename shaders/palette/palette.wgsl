// Snaps a colour's brightness, strength and hue to steps.

struct Params {
    noise_shrink: f32,
    calm_shrink: f32,
    tones: f32,
    hues: f32,
    white: f32,
    wobble: f32,
}

const TAU = 6.2831853;

// Two axes of colour at right angles to each other, on which every grey is 0.
const WARMTH = vec3f(0.7071, 0.0, -0.7071);
const GREENNESS = vec3f(-0.4082, 0.8165, -0.4082);

// Brightness, strength and hue, each counted in steps.
fn steps_at(pixel: vec2i) -> vec3f {
    let own = saturate(straight(load_source(pixel)));
    // Grain would fray the borders, so a pixel takes its surroundings' colour if that is close.
    let calm = saturate(straight(sample_calm((vec2f(pixel) + 0.5) / params.calm_shrink)));
    let color = mix(calm, own, smoothstep(0.03, 0.09, distance(calm, own)));
    let tint = vec2f(dot(color, WARMTH), dot(color, GREENNESS));
    let hue = atan2(tint.y, tint.x + 1e-6) / TAU;
    return vec3f(luma(color) * params.tones, sqrt(length(tint)) * (params.tones + 2.0), hue * params.hues);
}

fn shade(pixel: vec2i) -> vec4f {
    let noise = (sample_noise((vec2f(pixel) + 0.5) / params.noise_shrink) - 0.5) * 2.5;
    let own = steps_at(pixel);
    let steps = own + params.wobble * (0.3 * noise.rgr + 0.08 * noise.bab);
    // Each step is a pixel wide, however gentle the gradient that it cuts.
    let change = abs(steps_at(pixel + vec2i(1, 0)) - own) + abs(steps_at(pixel + vec2i(0, 1)) - own);
    let snapped = floor(steps) + saturate((fract(steps) - 0.5) / clamp(1.5 * change, vec3f(0.006), vec3f(1.0)) + 0.5);

    let strength = max(snapped.y, 0.0) / (params.tones + 2.0);
    // Near grey, hue is unsure, and steps in it would show as blotches.
    let hue = mix(own.z, snapped.z, smoothstep(0.16, 0.24, strength)) / params.hues * TAU;
    let tint = strength * strength * (cos(hue) * WARMTH + sin(hue) * GREENNESS);
    let paint = saturate(clamp(snapped.x, 0.35, params.tones - 0.15) / params.tones + tint - luma(tint));
    // White lifts the darks most, and leaves them more of their hue than a plain mix would.
    let pale = mix(pow(paint + 1e-4, vec3f(1.0 / (1.0 + 0.9 * params.white))), vec3f(1.0), 0.3 * params.white);
    return vec4f(pale, 1.0) * load_source(pixel).a;
}
