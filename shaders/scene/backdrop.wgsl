// All that is not the scene: the ground with its shadow, fading into the backdrop.

import painterly::common::color::luma;
import painterly::scene::frame::{eye, frame};
import painterly::scene::ground::hit_ground;
import painterly::scene::light::{SKY, SUN, ambient, encoded, openness_at};
import painterly::scene::shadow::sunlight;

const GROUND = vec3f(0.52, 0.42, 0.28);
const HAZE = vec3f(0.31, 0.46, 0.56);
const ZENITH = vec3f(0.2, 0.36, 0.6);
// The sine of the elevation at which the sky has the zenith's colour.
const ZENITH_SINE = 0.45;

// The ground starts to fade this far before the scene's middle. It fades as exp(−rate · distance²),
// with one rate for what lies beyond the scene, and one for all directions. Distances are in scene radii.
const HAZE_START = 0.2;
const HAZE_RATE = 0.3;
const FADE_RATE = 0.02;

// A shadow on nothing: its part of the sky's light, and its opacity.
const LOOSE_SHADOW_LIGHT = 0.08;
const LOOSE_SHADOW_OPACITY = 0.6;
// How quickly a shadow brings a very bright background down to 1.
const SHADOW_ONSET = 48.0;

@fragment fn color(@builtin(position) position: vec4f) -> @location(0) vec4f {
    let hit = hit_ground(position.xy);
    let point = eye() + hit.ray / max(hit.inverse_distance, 1e-4);
    let up = vec3f(0.0, 1.0, 0.0);
    let sun = SUN * max(frame.sun.y, 0.0);
    let open_light = sun + ambient(up, 1.0);
    let light = sun * sunlight(point, up) + ambient(up, openness_at(position.xy));
    let distance = dot(point.xz, point.xz);
    let is_ground = f32(hit.inverse_distance > 0.0);

    if frame.is_studio != 0u {
        let backdrop = mix(HAZE, ZENITH, smoothstep(0.0, ZENITH_SINE, normalize(hit.ray).y));
        // Only what lies beyond the scene fades: haze in the foreground would read as a spotlight.
        let beyond = max(dot(point.xz, hit.ray.xz) / max(length(hit.ray.xz), 0.5) + HAZE_START, 0.0);
        let nearness = is_ground * exp(-HAZE_RATE * beyond * beyond - FADE_RATE * distance);
        return encoded(mix(backdrop, GROUND * light, nearness), 1.0);
    }
    // On a plain colour or on nothing, only the shadow shows.
    let shade = mix(vec3f(1.0), light / open_light, is_ground * exp(-FADE_RATE * distance));
    if frame.background.a == 0.0 {
        return encoded(LOOSE_SHADOW_LIGHT * SKY, LOOSE_SHADOW_OPACITY * saturate(1.0 - luma(shade)));
    }
    // A white background is many times brighter than 1, which would hide its shadow.
    let peak = max(max(frame.background.r, frame.background.g), max(frame.background.b, 1.0));
    return encoded(frame.background.rgb * shade / mix(peak, 1.0, pow(saturate(luma(shade)) + 1e-6, SHADOW_ONSET)), 1.0);
}
