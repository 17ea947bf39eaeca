// All that is not the scene: the ground with its shadow, and the backdrop behind it.
// It is all soft, so it can be drawn small. `behind.wgsl` enlarges it, and adds a panorama or a picture.

import painterly::common::color::luma;
import painterly::scene::frame::frame;
import painterly::scene::ground::{hit_ground, point_of};
import painterly::scene::light::{ambient, arrival, encoded, ambient_visibility, veil_over};
import painterly::scene::sets::set_at;
import painterly::scene::shadow::key_light;
import pass::BACKDROP;

// The values of `BACKDROP`; the third is a plain colour.
const SET = 0u;
const PANORAMA = 1u;
const NOTHING = 3u;
const PICTURE = 4u;

// A shadow fades as exp(−rate · distance²), where the distance is in the subject's radii.
const FADE_RATE = 0.02;

// Powers for red, green and blue: a painter makes a cast shadow bluer than it is.
const SHADOW_COOLING = vec3f(1.2, 1.08, 0.8);
// What is added to them under the scene, and far from it.
const NEAR_SHADOW_DEPTH = 0.7;
const FAR_SHADOW_DEPTH = -0.2;

// A shadow on nothing: its colour, and its opacity.
const LOOSE_SHADOW = vec3f(0.03, 0.035, 0.05);
const LOOSE_SHADOW_OPACITY = 0.6;
// It has faded out at the first distance from the frame, and is whole from the second, in the picture's shorter side.
const LOOSE_SHADOW_INSETS = vec2f(0.02, 0.2);
// How quickly a shadow brings a very bright background down to 1.
const SHADOW_ONSET = 48.0;

// The part of its light that the ground keeps at a point.
fn ground_shade(point: vec3f, position: vec2f) -> vec3f {
    let up = vec3f(0.0, 1.0, 0.0);
    let key = arrival(frame.lamps[0], point);
    let direct = key.light * max(key.toward.y, 0.0);
    let light = direct * key_light(point, up) + ambient(up, ambient_visibility(position));
    return (light + 1e-6) / (direct + ambient(up, 1.0) + 1e-6);
}

// A cut-out is laid on something else, where a shadow that the frame had cut off would show a straight edge.
fn room_for_shadow(position: vec2f) -> f32 {
    let inset = 0.5 * frame.picture_size - abs(position + frame.origin - 0.5 * frame.picture_size);
    let insets = LOOSE_SHADOW_INSETS * min(frame.picture_size.x, frame.picture_size.y);
    let room = smoothstep(insets.xx, insets.yy, inset);
    return room.x * room.y;
}

@fragment fn backdrop(@builtin(position) texel: vec4f) -> @location(0) vec4f {
    let position = texel.xy * frame.backdrop_shrink;
    let hit = hit_ground(position);
    let offset = (point_of(hit) - frame.floor_centre).xz / frame.radius;
    let nearness = f32(hit.inverse_distance > 0.0) * exp(-FADE_RATE * dot(offset, offset));
    var shade = vec3f(1.0);
    if nearness > 1e-3 {
        shade = mix(shade, ground_shade(point_of(hit), position), nearness);
    }

    if BACKDROP == SET {
        // A painter lets a shadow fade as it leaves the feet.
        let depth = SHADOW_COOLING + mix(FAR_SHADOW_DEPTH, NEAR_SHADOW_DEPTH, exp(-dot(offset, offset)));
        let light = set_at(position, hit, nearness, pow(shade, depth)) * frame.backdrop_tint;
        return encoded(light + veil_over(light), 1.0);
    }
    // On anything else, only the shadow shows.
    if BACKDROP == PANORAMA || BACKDROP == PICTURE {
        return vec4f(shade, 1.0);
    }
    if BACKDROP == NOTHING {
        return encoded(LOOSE_SHADOW, LOOSE_SHADOW_OPACITY * saturate(1.0 - luma(shade)) * room_for_shadow(position));
    }
    // A white background is many times brighter than 1, which would hide its shadow.
    let plain = frame.backdrop_light;
    let peak = max(max(plain.r, plain.g), max(plain.b, 1.0));
    return encoded(plain * shade / mix(peak, 1.0, pow(saturate(luma(shade)) + 1e-6, SHADOW_ONSET)), 1.0);
}
