// A few sweeps of a big brush on a white sheet. They gather behind the subject's lit side, and one lies under its feet.

import painterly::common::color::luma;
import painterly::scene::flats::{billows, knot, side_of_light, waves, whim};
import painterly::scene::frame::{eye, frame, view_ray};

// The light that the tone curve shows as white, near enough.
const SHEET = 2.4;
const SHADOW = vec3f(0.115, 0.12, 0.23);
// By genre, in radians: the slant of the sweeps, and how far it differs among subjects.
const SLANTS = vec4f(0.78, 0.62, 0.3, 0.16);
const SLANT_WHIMS = vec4f(0.25, 0.25, 0.2, 0.15);
const SWEEPS = 6;

fn seen_at(point: vec3f) -> vec2f {
    let seen = (vec4f(point - eye(), 0.0) * frame.world_from_view).xyz;
    return clamp(seen.xy / max(-seen.z, 1e-3 * frame.radius), vec2f(-4.0), vec2f(4.0));
}

// One pass of the brush: loaded where it lands, and dry as it leaves. `size` is its half length and half width.
fn sweep(offset: vec2f, angle: f32, size: vec2f, number: f32) -> f32 {
    let heading = vec2f(cos(angle), sin(angle));
    let along = dot(offset, heading) / size.x;
    let across = dot(offset, vec2f(-heading.y, heading.x)) + 0.07 * size.x * along * along;
    let hairs = waves(vec2f(1.3 * along + 9.0 * number, 44.0 * across));
    let side = (size.y * (1.0 - 0.3 * along) - abs(across)) / select(0.04, 0.2, across > 0.0);
    let head = ((along + 1.0) * size.x - 0.4 * across * across / size.y - 0.5 * across - 0.03 * hairs) / 0.07;
    return saturate(0.5 + min(min(side, head), 1.0 * (0.7 - along) + 0.3 * hairs));
}

// Drops that have flown off the brush, in a patch or two.
fn spatter(place: vec2f, seed: vec2f) -> f32 {
    const CELLS = 14.0;
    let cell = floor(CELLS * place);
    let chance = vec3f(knot(cell + seed), knot(cell + seed + 40.0), knot(cell + seed + 80.0));
    let is_here = chance.z > 1.1 - 0.9 * waves(1.4 * cell / CELLS + seed);
    let radius = 0.09 + 0.13 * chance.x * chance.x * chance.y * chance.y;
    return 1.4 * f32(is_here) * saturate(12.0 * (radius - distance(CELLS * place - cell, 0.5 + 0.25 * chance.xy)) + 0.5);
}

// `shade` is the part of its light that the ground keeps.
fn on_paper(position: vec2f, shade: vec3f) -> vec3f {
    let middle = vec3f(frame.floor_centre.x, frame.middle_height, frame.floor_centre.z);
    // The unit is half the picture's height, unless the subject is seen smaller than that.
    let unit = min(frame.half_view.y, 1.6 * frame.radius / max(length(middle - eye()), frame.radius));
    let ray = view_ray(position).xy;
    let place = (ray - 0.6 * seen_at(middle)) / unit;
    let foot = (seen_at(frame.floor_centre) - 0.6 * seen_at(middle)) / unit;
    let seed = floor(7.0 * whim());
    let slant = SLANTS[frame.genre] + SLANT_WHIMS[frame.genre] * knot(seed);
    let is_outdoors = f32(frame.genre > 1u);
    let heart = vec2f(0.5 * side_of_light(), 0.12 + 0.25 * is_outdoors);
    let stains = billows(1.7 * place + whim());

    var behind = 0.0;
    for (var count = 0; count < SWEEPS; count++) {
        let number = f32(count + 1);
        let chance = vec3f(knot(seed + vec2f(number, 0.0)), knot(seed + vec2f(number, 1.0)), knot(seed + number + 9.0));
        let spread = mix(vec2f(0.25, -0.06), vec2f(0.14, -0.12) * side_of_light(), is_outdoors) * (number - 3.5);
        let centre = 0.35 * heart + spread + vec2f(0.1 + 0.4 * is_outdoors, 0.16) * chance.xy + vec2f(0.0, 0.1 * is_outdoors);
        let angle = slant + 0.14 * chance.z + 3.1416 * f32(count % 3 == 1);
        let fitting = min((0.98 - abs(centre.y)) / max(abs(sin(angle)), 0.1), (1.25 - abs(centre.x)) / abs(cos(angle)));
        let size = vec2f(clamp(fitting, 0.3, 0.85 + 0.2 * chance.z), 0.22 + 0.06 * chance.x);
        behind = max(behind, sweep(place + 0.045 * vec2f(stains, billows(3.1 * place + whim().yx)) - centre, angle, size, number));
    }
    let beneath = max(
        sweep(place - foot - vec2f(-0.3, 0.1), 3.2, vec2f(0.85, 0.15), 7.0),
        sweep(place - foot - vec2f(0.35 * knot(seed + 3.0), -0.1), -0.05, vec2f(0.75, 0.08), 8.0),
    ) * f32(frame.has_ground);

    let depth = 1.0 - smoothstep(0.05, 0.62, length((place - heart) * vec2f(1.0, 0.75)) + 0.3 * stains);
    let echo = (1.0 - is_outdoors) * smoothstep(-0.1, 0.6, 0.9 * stains - 0.8 * side_of_light() * place.x);
    let paint = mix(mix(frame.backdrop_light, frame.ground_color, echo), frame.backdrop_dark, depth);
    let color = mix(paint, frame.ground_color, beneath / (beneath + behind + 1e-4)) * frame.backdrop_tint;
    let clouds = is_outdoors * smoothstep(0.1, 0.4, billows(vec2f(1.6, 3.2) * place + whim().yx));
    // Nothing reaches the edge of the sheet.
    let room = (frame.half_view - abs(ray)) / frame.half_view.y;
    let ragged = 0.1 * stains + 0.05 * billows(vec2f(2.0, 9.0) * place + 3.0 * place.x);
    let inside = smoothstep(vec2f(0.05, 0.02), vec2f(0.25, 0.12), room + ragged * vec2f(1.8, 0.6));
    let load = max(max(behind * (1.0 - clouds), 0.8 * beneath), spatter(place, seed)) * inside.x * inside.y;
    let washed = SHEET * pow(color / SHEET + 1e-4, vec3f(load));
    let in_shadow = smoothstep(0.0, 0.5, 1.0 - luma(shade)) * inside.x * inside.y * mix(1.05, 0.6, saturate(0.8 * length(place - foot)));
    return pow(washed, vec3f(saturate(1.0 - in_shadow))) * pow(SHADOW * mix(washed / SHEET, vec3f(1.0), 0.75), vec3f(in_shadow));
}
