// The picture as four wet washes, whose densities add up (Curtis et al. 1997). Each carries one slice of
// the range of tone, and looks at the picture from a slightly different place.

import painterly::common::anchored_reading::anchored_noise_at;
import painterly::detail::reading::detail_at;
import painterly::graph::frame::picture_position;
import painterly::paper::sheet::sheet_at;
import painterly::watercolor::border::within_border;
import painterly::watercolor::pigment::{density_of, mean_of};
import pass::{IS_SCENE, params, sample_source};

struct Params {
    // Pixels of the frame in one at the reference height.
    scale: f32,
    dilution: f32,
    glazes: f32,
    wobble: f32,
    looseness: f32,
    border: f32,
    seed: u32,
}

// At the most `dilution`: how much a channel's density levels off, and how much the mean is thinned, in all and in the
// darks.
const LEVELLING = 0.4;
const THINNING = vec2f(0.85, 0.15);
// The part of its hue that a thinned colour keeps all the same.
const KEPT_HUE = 0.75;
// Deep shade is mixed with ultramarine, not with black. It sets in between these densities.
const ULTRAMARINE = vec3f(0.05, 0.03, -0.16);
const SHADE_DENSITIES = vec2f(0.5, 1.6);

// The density at which each wash starts, and at which it is full.
const STARTS = vec4f(0.0, 0.14, 0.36, 0.74);
const ENDS = vec4f(0.14, 0.36, 0.74, 1.3);
// How far the slow noise, the quick noise and the grain move a wash's outline, as parts of its slice.
const STRAYING = vec3f(0.3, 0.12, 0.12);
// What `looseness` adds to that, where the map is broadest.
const LOOSE_STRAYING = 1.6;
// An outline is wet where the slow noise is above the first value, and as soft as it gets from the second.
const WET_NOISE = vec2f(-0.35, 0.55);
// In slices a pixel: across a steeper gradient than this, an outline is always dry.
const EDGE_SLOPE = 0.09;
const DRY_SOFTNESS = 0.03;

// The factors on the wobble where the map is broadest and finest, and the share of the sheet's slope in it.
const WOBBLE_BY_FINENESS = vec2f(1.65, 0.35);
const GRAIN_WOBBLE = 0.8;
// What strays over a silhouette slides over the ground behind it, so a scene gets only this part.
const WOBBLE_IN_SCENE = 0.55;
// At the most `dilution`, the paper is left bare below this density, which the quick noise and the grain move.
const BARE_BELOW = vec3f(0.2, 0.02, 0.1);
const BARE_SOFTNESS = 0.15;
// A sliver of paper is left where two washes differ by this range of densities, along this part of the quick noise.
const SLIVER_CONTRASTS = vec2f(0.2, 0.36);
const SLIVER_NOISE = vec2f(0.25, 0.45);
// The edge of a further sweep of paint lies where the noises and the grain add up to 0.
// It is so much softer where it is wet.
const SWEEP_TERMS = vec3f(0.7, 0.16, 0.14);
const SWEEP_SOFTNESS = 0.015;
const SWEEP_WETTING = 25.0;
const SWEEP_DENSITY = 0.45;
// Each wash ends at its own value of the finish, which the noises and the grain move, within this softness.
const FINISHES = vec4f(0.48, 0.53, 0.58, 0.55);
const FINISH_STRAYING = vec2f(0.08, 0.2);
const FINISH_SOFTNESS = 0.02;

// Thins the darks more than the lights, and their grey more than their hue, so that they stay luminous.
fn dilute(density: vec3f) -> vec3f {
    let washed = density / (1.0 + LEVELLING * params.dilution * density);
    let mean = max(mean_of(washed), 1e-4);
    let thinned = mean / (1.0 + params.dilution * (THINNING.x + THINNING.y * mean));
    let hue = (washed - mean) * mix(thinned / mean, 1.0, KEPT_HUE);
    return max(
        thinned + hue + ULTRAMARINE * params.dilution * smoothstep(SHADE_DENSITIES.x, SHADE_DENSITIES.y, mean),
        vec3f(0.0),
    );
}

fn shade(pixel: vec2i) -> vec4f {
    let position = vec2f(pixel) + 0.5;
    let noise = anchored_noise_at(position);
    let sheet = sheet_at(pixel);
    let detail = detail_at(position);
    let looseness = params.looseness * (1.0 - detail.fineness) * (1.0 - 0.5 * detail.clutter);

    // Two of the washes see the picture shifted one way, and two another.
    let wobble = params.wobble * select(1.0, WOBBLE_IN_SCENE, IS_SCENE)
        * mix(WOBBLE_BY_FINENESS.x, WOBBLE_BY_FINENESS.y, detail.fineness);
    let grain = position + wobble * GRAIN_WOBBLE * sheet.slope;
    let source = sample_source(grain + wobble * noise.quick);
    let full = density_of(source);
    let first = dilute(full);
    let second = dilute(density_of(sample_source(grain + wobble * vec2f(noise.quick.y, -noise.quick.x))));
    let means = max(vec2f(mean_of(first), mean_of(second)), vec2f(1e-4)).xyxy;

    // For each wash: how far the picture is through its slice, and whether that puts it inside the outline.
    let through = (means - STARTS) / (ENDS - STARTS);
    let slow = vec4f(noise.slow, -noise.slow);
    let quick = vec4f(noise.quick.yx, -noise.quick.yx);
    let strayed = through + (STRAYING.x * slow + STRAYING.y * quick) * (1.0 + LOOSE_STRAYING * looseness)
        + STRAYING.z * sheet.height;
    let slope = fwidth(through);
    let wetness = smoothstep(vec4f(WET_NOISE.x), vec4f(WET_NOISE.y), slow.wxyz)
        * saturate(1.0 - slope * params.scale / EDGE_SLOPE);
    let softness = min(DRY_SOFTNESS + slope + wetness, vec4f(0.5));
    let inside = smoothstep(0.5 - softness, 0.5 + softness, strayed) * saturate(4.0 * through + 1.0);
    // The first wash lies under all, and the last takes whatever is darker still. Skin stays graded.
    var amounts = mix(saturate(through), vec4f(saturate(through.x), inside.yzw), params.glazes * (1.0 - detail.skin))
        * (ENDS - STARTS);
    amounts.w += max(means.w - ENDS.w, 0.0);
    let finish = detail.finish
        + (FINISH_STRAYING.x * quick + FINISH_STRAYING.y * sheet.height) * saturate(4.0 * (1.0 - detail.finish));
    amounts *= smoothstep(FINISHES - FINISH_SOFTNESS, FINISHES + FINISH_SOFTNESS, finish) / means;
    // Broad areas get a further sweep of the same paint here and there, and are left paler elsewhere.
    let sweep = smoothstep(
        -SWEEP_SOFTNESS,
        SWEEP_SOFTNESS,
        dot(SWEEP_TERMS, vec3f(noise.slow.x - noise.slow.y, noise.quick.x, sheet.height))
            / (1.0 + SWEEP_WETTING * wetness.x),
    );
    amounts *= 1.0 + SWEEP_DENSITY * looseness * (1.0 - detail.clutter) / (1.0 + means.x) * (2.0 * sweep - 1.0);
    let density = first * (amounts.x + amounts.z) + second * (amounts.y + amounts.w);

    // The brush goes around the highlights, and skips the paper's peaks beside them.
    let bare_below = params.dilution * dot(BARE_BELOW, vec3f(1.0, noise.quick.y, sheet.height));
    let painted = smoothstep(1.0 - BARE_SOFTNESS, 1.0, max(max(full.r, full.g), full.b) / max(bare_below, 1e-4));
    let misfit = smoothstep(SLIVER_CONTRASTS.x, SLIVER_CONTRASTS.y, distance(first, second) * (1.0 + sheet.height));
    let sliver = misfit * smoothstep(SLIVER_NOISE.x, SLIVER_NOISE.y, noise.quick.x + noise.slow.y * 0.3)
        * saturate(3.0 * looseness);
    let within = within_border(picture_position(pixel), params.border, params.seed, mean_of(full), sheet.height);
    let amount = painted * (1.0 - sliver) * within;
    return vec4f(exp(-density * amount), 1.0) * source.a;
}
