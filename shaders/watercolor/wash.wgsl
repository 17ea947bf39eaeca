// The picture as wet washes: thinned, broken into glazes, and ending before the sheet does.
// As in Bousseau et al. 2006, every step is a change of pigment density.

import painterly::common::anchored_reading::anchored_noise_at;
import painterly::common::noise::picture_noise2;
import painterly::graph::frame::{frame, picture_position};
import painterly::paper::sheet::sheet_at;
import painterly::watercolor::pigment::{density_of, mean_of};
import pass::{IS_SCENE, OPAQUE, WRAP, params, sample_source};

struct Params {
    noise_shrink: f32,
    dilution: f32,
    glazes: f32,
    wobble: f32,
    border: f32,
    seed: u32,
}

// Thins the darks more than the lights, and their grey more than their hue, so that they stay luminous.
fn dilute(density: vec3f) -> vec3f {
    // No thin wash takes all of a channel, as a pure colour on a screen does.
    let washed = density / (1.0 + 0.4 * params.dilution * density);
    let mean = max(mean_of(washed), 1e-4);
    let thinned = mean / (1.0 + params.dilution * (0.85 + 0.15 * mean));
    let hue = (washed - mean) * mix(thinned / mean, 1.0, 0.75);
    // Deep shade is mixed with ultramarine, not with black.
    let shade = vec3f(0.05, 0.03, -0.16) * params.dilution * smoothstep(0.5, 1.6, mean);
    return max(thinned + hue + shade, vec3f(0.0));
}

// The factor that pulls a density toward the nearest whole number of glazes.
fn glazing(mean: f32, stray: f32) -> f32 {
    let count = 2.1 * log2(mean + 0.07) + stray;
    // At least a pixel wide, so that an edge keeps its antialiasing.
    let softness = clamp(fwidth(count), 0.04, 0.5);
    let step = floor(count) + smoothstep(0.5 - softness, 0.5 + softness, fract(count));
    return exp2((step - count) / 2.1 * params.glazes);
}

// 1 inside the wash. Its edge is made of broad sweeps of the brush, and a scene's darks reach past it.
fn extent(position: vec2f, mean: f32, tooth: f32) -> f32 {
    // A seamless texture has no border, and a cut-out has its own.
    if WRAP || !OPAQUE {
        return 1.0;
    }
    let side = min(frame.picture_size.x, frame.picture_size.y);
    let margin = params.border * side;
    let inset = min(position, frame.picture_size - position);
    let rounding = 2.0 * margin;
    let distance = rounding - length(max(rounding - inset, vec2f(0.0))) + max(min(inset.x, inset.y) - rounding, 0.0);
    let slanted = vec2f(position.x - 0.25 * position.y, position.y + 0.25 * position.x);
    let sweeps = picture_noise2(slanted, side * vec2f(0.42, 0.085), params.seed).x;
    let ripples = picture_noise2(slanted, side * vec2f(0.06, 0.022), params.seed + 1u).x;
    let overreach = select(0.0, 0.6 * smoothstep(0.8, 1.3, mean), IS_SCENE);
    let edge = margin * (0.95 + 0.55 * sweeps + 0.08 * ripples + 0.07 * tooth - overreach);
    return saturate((distance - edge) / max(0.0014 * side, 1.0) + 0.5 + saturate(1.0 - margin));
}

fn shade(pixel: vec2i) -> vec4f {
    let position = vec2f(pixel) + 0.5;
    let noise = anchored_noise_at(position);
    let sheet = sheet_at(pixel);
    let source = sample_source(position + params.wobble * (noise.quick + 0.8 * sheet.slope));
    let full = density_of(source);
    let density = dilute(full);
    let mean = mean_of(density);

    let glazed = glazing(mean, 0.55 * noise.slow.y + 0.13 * noise.quick.x + 0.07 * sheet.height);
    // The brush goes around the highlights, and skips the paper's peaks beside them.
    let strongest = max(max(full.r, full.g), full.b);
    let bare_below = params.dilution * (0.25 + 0.07 * noise.quick.y + 0.1 * sheet.height);
    let painted = smoothstep(0.85, 1.0, strongest / max(bare_below, 1e-4));
    let amount = glazed * painted * extent(picture_position(pixel), mean_of(full), sheet.height);
    return vec4f(exp(-density * amount), 1.0) * source.a;
}
