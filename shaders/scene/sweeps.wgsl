// A white sheet with the subject's shadow on it, and perhaps a few sweeps of a big brush. Those gather behind the lit
// side, and two lie under the feet. Places are from the middle of the sheet, which is 2 high.

import painterly::common::color::luma;
import painterly::scene::flats::{billows, knot, side_of_light, waves, whim};
import painterly::scene::frame::{eye, frame, view_ray};

// The light that the tone curve shows as white, near enough.
const SHEET = 2.4;
// A shadow's light, and the powers of that at the feet and far from them.
const SHADOW = vec3f(0.1, 0.11, 0.23);
const SHADOW_DEPTHS = vec2f(1.15, 0.62);
// The sheet is no larger than this many of the subject's radii, and follows the subject this far.
const LARGEST_SHEET = 1.6;
const FOLLOWING = 0.6;
// Nothing reaches the picture's edge: all ends between these distances from it, across and down.
const MARGINS = mat2x2f(0.06, 0.03, 0.22, 0.11);

// By genre, in radians: the slant of the sweeps, and how far it differs among subjects.
const SLANTS = vec4f(0.78, 0.62, 0.42, 0.3);
const SLANT_WHIMS = vec4f(0.25, 0.25, 0.2, 0.15);
const SWEEPS = 6;
const HALF_TURN = 3.1415927;
const HAIRS = 44.0;
// Spatter has at most one drop in each of so many cells to the unit.
const DROP_CELLS = 15.0;

fn seen_at(point: vec3f) -> vec2f {
    let seen = (vec4f(point - eye(), 0.0) * frame.world_from_view).xyz;
    return clamp(seen.xy / max(-seen.z, 1e-3 * frame.radius), vec2f(-4.0), vec2f(4.0));
}

fn chances(cell: vec2f) -> vec3f {
    return vec3f(knot(cell), knot(cell + 40.0), knot(cell + 80.0));
}

// One pass of the brush: loaded where it lands, and dry as it leaves. `size` is its half length and half width.
fn sweep(offset: vec2f, angle: f32, size: vec2f) -> f32 {
    let heading = vec2f(cos(angle), sin(angle));
    let along = dot(offset, heading) / size.x;
    let across = dot(offset, vec2f(-heading.y, heading.x)) + 0.07 * size.x * along * along;
    let hairs = waves(vec2f(1.3 * along + 90.0 * angle, HAIRS * across));
    let side = (size.y * (1.0 - 0.3 * along) - abs(across)) / select(0.04, 0.2, across > 0.0);
    let head = ((along + 1.0) * size.x - 0.4 * across * across / size.y - 0.5 * across - 0.03 * hairs) / 0.07;
    return saturate(0.5 + min(min(side, head), 0.7 - along + 0.3 * hairs));
}

// Drops that have flown off the brush, in a patch or two.
fn spatter(place: vec2f, seed: vec2f) -> f32 {
    let cell = floor(DROP_CELLS * place);
    let chance = chances(cell + seed);
    let is_here = chance.z > 1.35 - 1.4 * waves(1.9 * cell / DROP_CELLS + seed);
    let radius = 0.1 + 0.15 * chance.x * chance.x * chance.y * chance.y;
    return f32(is_here) * saturate(0.5 + 14.0 * (radius - distance(DROP_CELLS * place - cell, 0.5 + 0.25 * chance.xy)));
}

fn sweeps_behind(place: vec2f, heart: vec2f, seed: vec2f) -> f32 {
    let slant = SLANTS[frame.genre] + SLANT_WHIMS[frame.genre] * knot(seed);
    var most = 0.0;
    for (var count = 0; count < SWEEPS; count++) {
        let chance = chances(seed + vec2f(f32(count + 1), 0.0));
        let aside = f32(count) - 0.5 * f32(SWEEPS - 1);
        let centre = 0.35 * heart + vec2f(0.25, -0.06) * aside + vec2f(0.1, 0.16) * chance.xy;
        let angle = slant + 0.14 * chance.z + HALF_TURN * f32(count % 3 == 1);
        // Its dry end is the best of it, and must stay on the sheet.
        let room = (vec2f(1.25, 0.98) - abs(centre)) / max(abs(vec2f(cos(angle), sin(angle))), vec2f(0.1));
        let size = vec2f(clamp(min(room.x, room.y), 0.3, 0.85 + 0.2 * chance.z), 0.22 + 0.06 * chance.x);
        most = max(most, sweep(place - centre, angle, size));
    }
    return most;
}

// The part of the sheet's light that the sweeps let through. `stains` are from −1 to 1.
fn washes(place: vec2f, foot: vec2f, stains: vec2f) -> vec3f {
    let seed = floor(7.0 * whim());
    let is_outdoors = f32(frame.genre > 1u);
    let heart = vec2f(0.5 * side_of_light(), 0.12 + 0.2 * is_outdoors);
    let strayed = place + 0.045 * stains;
    let behind = sweeps_behind(strayed, heart, seed);
    let beneath = f32(frame.has_ground) * max(
        sweep(strayed - foot - vec2f(-0.3, 0.1), HALF_TURN, vec2f(0.9, 0.17)),
        sweep(strayed - foot - vec2f(0.35 * knot(seed + 3.0), -0.1), -0.05, vec2f(0.75, 0.08)),
    );
    let depth = 1.0 - smoothstep(0.05, 0.62, length((place - heart) * vec2f(1.0, 0.75)) + 0.3 * stains.x);
    // The ground's colour runs in on the shaded side, or outdoors from below.
    let away = mix(-0.8 * side_of_light() * place.x, -1.5 * place.y, is_outdoors);
    let echo = max(smoothstep(-0.1, 0.6, 0.9 * stains.x + away), beneath / (beneath + behind + 1e-4));
    let paint = mix(mix(frame.backdrop_light, frame.ground_color, echo), frame.backdrop_dark, depth);
    let load = max(max(behind, 0.8 * beneath) * (1.0 + 0.3 * stains.y), 1.8 * spatter(place, seed));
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

    let room = (frame.half_view - abs(ray)) / frame.half_view.y + dot(stains, vec2f(0.1, 0.08)) * vec2f(1.8, 0.6);
    let inside = smoothstep(MARGINS[0], MARGINS[1], room);
    let washed = select(vec3f(1.0), pow(washes(place, foot, stains), vec3f(inside.x * inside.y)), has_washes);
    let in_shadow = smoothstep(0.12, 0.42, 1.0 - luma(shade) + 0.1 * stains.y) * inside.x * inside.y
        * mix(SHADOW_DEPTHS.x, SHADOW_DEPTHS.y, saturate(0.8 * length(place - foot)));
    let shadow = SHADOW * mix(washed, vec3f(1.0), 0.75);
    return pow(SHEET * washed, vec3f(saturate(1.0 - in_shadow))) * pow(shadow, vec3f(in_shadow));
}
