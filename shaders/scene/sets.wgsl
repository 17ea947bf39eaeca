// The built-in settings. Like the flats of a stage, they face the camera from whichever side it looks.

import painterly::common::color::luma;
import painterly::scene::flats::{billows, side_of_light, waves, whim};
import painterly::scene::frame::{eye, frame, view_ray};
import painterly::scene::ground::{Hit, depth_behind, point_of};
import painterly::scene::sweeps::on_paper;
import pass::SET_NUMBER;

// The values of `SET_NUMBER`; the first is the wall.
const TABLE = 1u;
const MEADOW = 2u;
const SKY = 3u;
const HAZE = 4u;
const WASHES = 5u;
const PAPER = 6u;

// Of the haze: the sines of the elevations at which it is darkest, and with no ground, has the ground's colour.
const ZENITH_SINE = 0.45;
const NADIR_SINES = vec2f(0.15, 0.9);
// Its ground starts to fade this far before the subject's middle, as exp(−rate · distance²).
const HAZE_START = 0.2;
const HAZE_RATE = 0.3;
// Seen from low down, all that fading would fit into one line. So it also fades below this sine of the angle of sight.
const GRAZING_SINE = 0.3;
// How quickly a shadow on it takes on a colour of its own.
const SHADOW_HOLD = 1.8;

// No sky shines into a shadow indoors, so it is deeper and warmer.
const INDOOR_SHADE = vec3f(0.75, 0.62, 0.52);
// Factors on the grass for far trees and for its patches, and on the sky for its darkest cloud.
const TREES = vec3f(0.26, 0.36, 0.5);
const LUSH_GRASS = vec3f(0.45, 0.62, 0.55);
const STORM = vec3f(0.7, 0.55, 0.5);
const EARTH = vec3f(1.45, 1.15, 1.35);

// Mixes as the eye sees it, so that the dark end of a gradient gets its share.
fn blend(first: vec3f, second: vec3f, t: f32) -> vec3f {
    let root = mix(sqrt(first), sqrt(second), t);
    return root * root;
}

// The place on the flat, to the right and up from the ground's end. The unit is the subject's radius as it is seen.
fn place_on_flat(position: vec2f) -> vec2f {
    let right = frame.world_from_view[0].xyz;
    let foot = frame.floor_centre + cross(vec3f(0.0, 1.0, 0.0), right) * (frame.ground_depth * frame.radius);
    let seen = (vec4f(foot - eye(), 0.0) * frame.world_from_view).xyz;
    let distance = max(-seen.z, 1e-3 * frame.radius);
    let middle = max(length(frame.floor_centre - eye()), frame.radius);
    return (view_ray(position).xy - clamp(seen.xy / distance, vec2f(-4.0), vec2f(4.0))) * middle / frame.radius;
}

// The wall is dark behind the subject's lit side, and light behind its shade. The floor has a pool of light.
fn indoors(place: vec2f, hit: Hit, shade: vec3f) -> vec3f {
    let to_light = side_of_light();
    let stains = billows(0.9 * place + whim());
    let from_darkest = length((place - vec2f(0.45 * to_light, 0.2)) * vec2f(0.75, 0.5)) - 0.3 * to_light * place.x;
    let wall = blend(frame.backdrop_dark, frame.backdrop_light, smoothstep(0.12, 1.15, from_darkest + 0.22 * stains));

    let offset = (point_of(hit) - frame.floor_centre).xz / frame.radius;
    let pool = exp(-0.42 * dot(offset, offset)) * (1.0 + 0.25 * waves(0.8 * offset + whim()));
    let floor = blend(0.22 * frame.ground_color, frame.ground_color, pool) * shade
        * mix(vec3f(1.0), INDOOR_SHADE, 1.0 - shade);
    let softness = select(0.7, 0.07, SET_NUMBER == TABLE);
    let beyond = (depth_behind(hit) - frame.ground_depth) / softness + 0.35 * stains;
    let below = select(smoothstep(0.0, 1.0, -beyond), smoothstep(-0.1, 0.9, -place.y), frame.has_ground == 0u);
    return blend(wall, floor, below);
}

fn outdoors(place: vec2f, hit: Hit, shade: vec3f) -> vec3f {
    let point = place + whim();
    let clouds = billows(vec2f(0.8 * point.x, 1.9 * point.y + 0.35 * place.x));
    let clear = blend(frame.backdrop_light, frame.backdrop_dark, smoothstep(-0.25, 0.7, place.y));
    // A cloud is lit from above, and grey below.
    let belly = saturate(2.2 * (billows(vec2f(0.8 * point.x, 1.9 * point.y + 0.35 * place.x + 0.25)) - clouds));
    let cloud = blend(frame.backdrop_light, 0.5 * (frame.backdrop_dark + luma(frame.backdrop_dark)), 0.7 * belly);
    // The sky gathers behind the subject's lit side.
    let gathering = 1.0 - smoothstep(0.0, 1.1, length(place - vec2f(0.7 * side_of_light(), 0.25)) + 0.5 * clouds);
    let sky = blend(blend(clear, cloud, smoothstep(-0.05, 0.28, clouds)), STORM * frame.backdrop_dark, 0.7 * gathering);

    // Patches lie on the ground where there is one, so that they turn with it.
    let on_flat = vec2f(1.0, 3.5) * place;
    let on_ground = select((point_of(hit) - frame.floor_centre).xz / frame.radius, on_flat, frame.has_ground == 0u);
    let patches = billows(1.5 * on_ground + whim());
    let distant = blend(frame.ground_color, frame.backdrop_light, 0.4 * smoothstep(-0.7, 0.0, place.y));
    if SET_NUMBER == SKY {
        let water = blend(distant, frame.backdrop_light, 0.35 * smoothstep(0.0, 0.6, patches)) * (1.0 + 0.25 * patches);
        return blend(water * shade, sky, smoothstep(-0.12, 0.04, place.y));
    }
    let growth =
        mix(mix(LUSH_GRASS, vec3f(1.0), smoothstep(-0.5, 0.0, patches)), EARTH, smoothstep(0.15, 0.5, patches));
    let skyline = 0.03 + 0.16 * max(billows(vec2f(1.7 * point.x, 0.0)) + 0.15, 0.0) + 0.03 * waves(11.0 * point);
    let trees = blend(TREES * frame.ground_color, frame.backdrop_dark, 0.3 + 0.15 * waves(5.0 * point));
    let far = blend(trees, sky, smoothstep(-0.015, 0.015, place.y - skyline));
    return blend(distant * growth * shade, far, smoothstep(-0.02, 0.01, place.y));
}

fn haze(hit: Hit, nearness: f32, shade: vec3f) -> vec3f {
    let direction = normalize(hit.ray);
    let offset = (point_of(hit) - frame.floor_centre).xz / frame.radius;
    // Only what lies beyond the scene fades: haze in the foreground would read as a spotlight.
    let beyond = max(dot(offset, hit.ray.xz) / max(length(hit.ray.xz), 0.5) + HAZE_START, 0.0);
    let on_ground = nearness * exp(-HAZE_RATE * beyond * beyond) * smoothstep(0.0, GRAZING_SINE, -direction.y);
    let below = select(on_ground, smoothstep(NADIR_SINES.x, NADIR_SINES.y, -direction.y), frame.has_ground == 0u);
    let distant = mix(frame.backdrop_light, frame.backdrop_dark, smoothstep(0.0, ZENITH_SINE, direction.y));
    // A shadow keeps one colour under it to its end.
    let under_shadow = mix(frame.backdrop_light, frame.ground_color, 0.5);
    let in_shadow = saturate(SHADOW_HOLD * (1.0 - luma(shade)));
    return mix(mix(distant, frame.ground_color, below), under_shadow, in_shadow) * shade;
}

// `nearness` falls from 1 under the subject, and `shade` is the part of its light that the ground keeps.
fn set_at(position: vec2f, hit: Hit, nearness: f32, shade: vec3f) -> vec3f {
    switch SET_NUMBER {
        case HAZE: { return haze(hit, nearness, shade); }
        case WASHES, PAPER: { return on_paper(position, shade, SET_NUMBER == WASHES); }
        case MEADOW, SKY: { return outdoors(place_on_flat(position), hit, shade); }
        default: { return indoors(place_on_flat(position), hit, shade); }
    }
}
