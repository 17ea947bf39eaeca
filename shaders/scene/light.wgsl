// A warm sun, a cool sky, and warm light from the ground. Shadows take the sky's colour.

import painterly::common::color::{BRIGHTEST, srgb_encode};
import painterly::scene::frame::frame;

const SUN = vec3f(1.16, 0.96, 0.6);
const SKY = vec3f(0.35, 0.43, 0.74);
const BOUNCE = vec3f(0.42, 0.33, 0.27);

// What is left of the ambient light in a crevice: the warm light that has bounced around in it.
const CREVICE = vec3f(0.38, 0.27, 0.26);
// The sky's part of the ambient light on an upright wall. A floor gets nothing else.
const SKY_ON_WALL = 0.56;
// The sky is this much brighter on the sun's side, which keeps form readable in the shade.
const SUNWARD_GLOW = 0.22;

@group(0) @binding(3) var occlusion_map: texture_2d<f32>;
@group(0) @binding(4) var bilinear: sampler;

fn openness_at(position: vec2f) -> f32 {
    return textureSampleLevel(occlusion_map, bilinear, 0.5 * position / vec2f(textureDimensions(occlusion_map)), 0.0).r;
}

fn ambient(normal: vec3f, openness: f32) -> vec3f {
    let dome = mix(BOUNCE, SKY, mix(SKY_ON_WALL, 1.0, normal.y)) * (1.0 + SUNWARD_GLOW * dot(normal, frame.sun));
    return dome * mix(CREVICE, vec3f(1.0), openness);
}

// The form in which colour is stored.
fn encoded(light: vec3f, alpha: f32) -> vec4f {
    return vec4f(srgb_encode(clamp(light, vec3f(0.0), vec3f(BRIGHTEST))), 1.0) * alpha;
}
