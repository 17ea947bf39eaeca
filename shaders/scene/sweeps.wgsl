// A white sheet with the subject's shadow on it, and perhaps a few sweeps of a big brush. Those gather behind the lit
// side, and two lie under the feet. Places are from the middle of the sheet, which is 2 high.

import painterly::common::color::luma;
import painterly::scene::flats::{billows, chances, knot, side_of_light, waves, whim};
import painterly::scene::frame::{eye, frame, view_ray};

// The light that the tone curve shows as white, near enough.
const SHEET = 2.4;
// A shadow's light, and the powers of that at the feet and far from them.
const SHADOW = vec3f(0.1, 0.11, 0.23);
const SHADOW_DEPTHS = vec2f(1.2, 0.75);
// The sheet is no larger than this many of the subject's radii, and follows the subject this far.
const LARGEST_SHEET = 1.6;
const FOLLOWING = 0.6;
// Nothing reaches the picture's edge: all ends between these distances from it, across and down.
const MARGINS = mat2x2f(0.06, 0.03, 0.22, 0.11);

// By genre, in radians: the slant of the sweeps, and how far it differs among subjects.
const SLANTS = vec4f(0.78, 0.62, 0.42, 0.3);
const SLANT_WHIMS = vec4f(0.25, 0.25, 0.2, 0.15);
const HAIRS = 44.0;
// Spatter has at most one drop in each of so many cells to the unit.
const DROP_CELLS = 15.0;
const FLING = mat2x2f(0.83, 0.56, -0.56, 0.83);

fn seen_at(point: vec3f) -> vec2f {
    let seen = (vec4f(point - eye(), 0.0) * frame.world_from_view).xyz;
    return clamp(seen.xy / max(-seen.z, 1e-3 * frame.radius), vec2f(-4.0), vec2f(4.0));
}

// One pass of the brush along x: loaded where it lands, and dry as it leaves. `size` is its half length and half width.
fn sweep(offset: vec2f, size: vec2f, hairs: f32) -> f32 {
    let along = offset.x / size.x;
    let across = offset.y + 0.07 * offset.x * along;
    let side = (size.y * (1.0 - 0.3 * along) - abs(across)) * select(25.0, 5.0, across > 0.0);
    let head = 14.0 * (offset.x + size.x - (2.0 * across + 0.5) * across - 0.03 * hairs);
    return saturate(0.5 + min(min(side, head), 0.7 - along + 0.3 * hairs));
}

// Drops that have flown off the brush, in a patch or two.
fn spatter(place: vec2f, stains: vec2f, seed: vec2f) -> f32 {
    let flung = DROP_CELLS * place * FLING;
    let cell = floor(flung);
    let chance = chances(cell + seed);
    let is_here = chance.z > 1.35 - 1.5 * stains.x - 0.8 * stains.y;
    let radius = 0.1 + 0.15 * chance.x * chance.x * chance.y * chance.y;
    return f32(is_here) * saturate(0.5 + 14.0 * (radius - distance(flung - cell, 0.5 + 0.3 * chance.xy)));
}

// The hand goes up and comes back. `slot` counts such pairs from the middle of the sheet.
fn pair_of_sweeps(slanted: vec2f, slot: f32, heading: vec2f, seed: vec2f, hairs: f32) -> f32 {
    let chance = chances(seed);
    let offset = slanted - slot * vec2f(0.62 * heading.x, -0.42 * heading.y - 0.2) - vec2f(0.14, 0.04) * chance.xy;
    // A dry end is the best of a sweep, and must stay on the sheet.
    let size = vec2f(0.98 - 0.22 * abs(slot) + 0.1 * chance.z, 0.25 + 0.05 * chance.x);
    let fan = 0.1 - (0.08 + 0.08 * chance.z) * offset.x;
    return max(sweep(offset + vec2f(0.0, fan), size, hairs), sweep(vec2f(-0.1, fan) - offset, 0.9 * size, -hairs));
}

fn sweeps_behind(place: vec2f, heart: vec2f, seed: vec2f) -> f32 {
    let slant = SLANTS[frame.genre] + SLANT_WHIMS[frame.genre] * knot(seed);
    let heading = vec2f(cos(slant), sin(slant));
    let turn = mat2x2f(heading, vec2f(-heading.y, heading.x));
    let slanted = (place - vec2f(0.2, 0.6) * heart) * turn;
    let hairs = waves(slanted * vec2f(1.6, HAIRS) + seed);
    let first = pair_of_sweeps(slanted, -1.0, heading, seed, hairs);
    let second = pair_of_sweeps(slanted, 0.0, heading, seed + 1.0, -hairs);
    return max(max(first, second), pair_of_sweeps(slanted, 1.0, heading, seed + 2.0, hairs));
}

// The part of the sheet's light that the sweeps let through. `stains` are from −1 to 1.
fn washes(place: vec2f, foot: vec2f, stains: vec2f, level_hairs: f32) -> vec3f {
    let seed = floor(7.0 * whim());
    let is_outdoors = f32(frame.genre > 1u);
    let heart = vec2f(0.5 * side_of_light(), 0.12 + 0.2 * is_outdoors);
    let strayed = place + 0.045 * stains;
    let behind = sweeps_behind(strayed, heart, seed);
    let beneath = f32(frame.has_ground) * max(
        sweep(foot + vec2f(-0.3, 0.1) - strayed, vec2f(0.9, 0.17), level_hairs),
        sweep(strayed - foot - vec2f(0.35 * knot(seed + 3.0), -0.1), vec2f(0.75, 0.08), level_hairs),
    );
    let depth = 1.0 - smoothstep(0.05, 0.62, length((place - heart) * vec2f(1.0, 0.75)) + 0.3 * stains.x);
    // The ground's colour runs in on the shaded side, or outdoors from below.
    let away = mix(-0.8 * side_of_light() * place.x, -1.5 * place.y, is_outdoors);
    let echo = max(smoothstep(-0.1, 0.6, 0.9 * stains.x + away), beneath / (beneath + behind + 1e-4));
    let paint = mix(mix(frame.backdrop_light, frame.ground_color, echo), frame.backdrop_dark, depth);
    let load = max(max(behind, 1.05 * beneath) * (1.0 + 0.3 * stains.y), 1.8 * spatter(place, stains, seed));
    return pow(paint * frame.backdrop_tint / SHEET + 1e-4, vec3f(load));
}

// `shade` is the part of its light that the ground keeps.
fn on_paper(position: vec2f, shade: vec3f, has_washes: bool) -> vec3f {
    let middle = vec3f(frame.floor_centre.x, frame.middle_height, frame.floor_centre.z);
    let unit = min(frame.half_view.y, LARGEST_SHEET * frame.radius / max(length(middle - eye()), frame.radius));
    let ray = view_ray(position).xy;
    let place = (ray - FOLLOWING * seen_at(middle)) / unit;
    let foot = (seen_at(frame.floor_centre) - FOLLOWING * seen_at(middle)) / unit;
    let stains = vec2f(billows(1.7 * place + whim()), billows(vec2f(2.4, 5.0) * place + 1.5 * place.x + whim().yx));
    let hairs = waves(vec2f(1.4, 15.0) * (place - foot + 0.04 * stains - vec2f(0.0, 0.12 * place.x)));

    let room = (frame.half_view - abs(ray)) / frame.half_view.y + dot(stains, vec2f(0.1, 0.08)) * vec2f(1.8, 0.6);
    let inside = smoothstep(MARGINS[0], MARGINS[1], room);
    let washed = select(vec3f(1.0), pow(washes(place, foot, stains, hairs), vec3f(inside.x * inside.y)), has_washes);
    // Far from the feet, a shadow comes apart into level strokes.
    let from_feet = 0.8 * length(place - foot);
    let parting = f32(has_washes) * smoothstep(0.3, 1.0, from_feet) * (0.2 + 0.55 * hairs);
    let in_shadow = smoothstep(0.12, 0.42, 1.0 - luma(shade) + 0.1 * stains.y - max(parting, 0.0)) * inside.x * inside.y
        * mix(SHADOW_DEPTHS.x, SHADOW_DEPTHS.y, saturate(from_feet));
    let shadow = SHADOW * mix(washed, vec3f(1.0), 0.75);
    return pow(SHEET * washed, vec3f(saturate(1.0 - in_shadow))) * pow(shadow, vec3f(in_shadow));
}
