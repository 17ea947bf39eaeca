// The light that arrives at a point: from a lamp, and from the dome all around.

import painterly::common::color::{BRIGHTEST, srgb_encode};
import painterly::scene::frame::{frame, unturned};
import painterly::scene::uniforms::Lamp;
import pass::SUNS;

// What is left of the ambient light in a crevice: the warm light that has bounced around in it.
const CREVICE = vec3f(0.5, 0.44, 0.41);
const FULL_TURN = 6.2831853;
// The angle, in radians, over which a surface of roughness 1 blurs what it mirrors.
const ROUGHEST_BLUR = 1.1;

@group(0) @binding(3) var occlusion_map: texture_2d<f32>;
@group(0) @binding(4) var bilinear: sampler;
// Longitude and latitude. Each mipmap is blurred to about one of its texels, and only the first has the sun.
@group(0) @binding(5) var dome_map: texture_2d<f32>;
@group(0) @binding(6) var around: sampler;

struct LightSample {
    toward: vec3f,
    light: vec3f,
}

// The fade toward a lamp's range is that of KHR_lights_punctual.
fn arrival(lamp: Lamp, point: vec3f) -> LightSample {
    if SUNS > 0u || lamp.is_sun != 0u {
        return LightSample(-lamp.axis, lamp.light);
    }
    let offset = lamp.position - point;
    let squared = max(dot(offset, offset), 1e-12);
    let toward = offset * inverseSqrt(squared);
    let in_cone = saturate((-dot(toward, lamp.axis) - lamp.dark_cosine) / lamp.cone_width);
    let used_range = squared / (lamp.range * lamp.range);
    return LightSample(
        toward,
        lamp.light * (in_cone * saturate(1.0 - used_range * used_range) / (squared + lamp.size * lamp.size)),
    );
}

fn ambient_visibility(position: vec2f) -> f32 {
    return textureSampleLevel(occlusion_map, bilinear, 0.5 * position / vec2f(textureDimensions(occlusion_map)), 0.0).r;
}

// What a white matte surface shows under the dome (Ramamoorthi and Hanrahan 2001).
fn ambient(normal: vec3f, openness: f32) -> vec3f {
    let n = unturned(normal, frame.dome_turn);
    let linear = frame.harmonics[0] + frame.harmonics[1] * n.x + frame.harmonics[2] * n.y + frame.harmonics[3] * n.z;
    let mixed = frame.harmonics[4] * (n.x * n.y) + frame.harmonics[5] * (n.y * n.z) + frame.harmonics[6] * (n.x * n.z);
    let squared = frame.harmonics[7] * (3.0 * n.y * n.y - 1.0) + frame.harmonics[8] * (n.x * n.x - n.z * n.z);
    return max(linear + mixed + squared, vec3f(0.0)) * frame.dome_strength * mix(CREVICE, vec3f(1.0), openness);
}

fn dome_position(direction: vec3f) -> vec2f {
    let d = unturned(direction, frame.dome_turn);
    return 0.5 + vec2f(atan2(d.z, d.x + 1e-9), -2.0 * asin(clamp(d.y, -1.0, 1.0))) / FULL_TURN;
}

// What a perfect mirror of this roughness shows.
fn mirrored_dome(direction: vec3f, roughness: f32) -> vec3f {
    let texels = ROUGHEST_BLUR * roughness * roughness * f32(textureDimensions(dome_map).x) / FULL_TURN;
    return textureSampleLevel(dome_map, around, dome_position(direction), max(log2(texels), 1.0)).rgb
        * frame.dome_strength;
}

// The default tone curve takes this much off, for the light that any dielectric mirrors.
const VEIL = 0.04;

// What must be added to a colour for the tone curve to show it as it is. Without it, a dark matte colour in the
// shade would be crushed.
fn veil_over(light: vec3f) -> f32 {
    let least = clamp(min(light.r, min(light.g, light.b)), 0.0, VEIL);
    return 2.0 * sqrt(VEIL * least) - least;
}

// The form in which colour is stored.
fn encoded(light: vec3f, alpha: f32) -> vec4f {
    return vec4f(srgb_encode(clamp(light, vec3f(0.0), vec3f(BRIGHTEST))), 1.0) * alpha;
}
