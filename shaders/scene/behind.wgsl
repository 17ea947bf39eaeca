// Fills in the backdrop wherever no mesh was drawn.

import painterly::scene::backdrop::{PANORAMA, PICTURE};
import painterly::scene::frame::frame;
import painterly::scene::ground::hit_ground;
import painterly::scene::light::{around, bilinear, dome_map, dome_position, encoded, veil_over};
import pass::BACKDROP;

@group(0) @binding(7) var backdrop_map: texture_2d<f32>;
@group(0) @binding(9) var picture_map: texture_2d<f32>;

// In texels of the panorama.
const TAP_OFFSET = 0.3;

// Four bilinear reads, so that a coarse panorama shows no grid.
fn panorama_toward(direction: vec3f) -> vec3f {
    let position = dome_position(direction);
    let step = TAP_OFFSET / vec2f(textureDimensions(dome_map));
    var sum = vec3f(0.0);
    for (var corner = 0; corner < 4; corner++) {
        let side = vec2f(f32(corner & 1), f32(corner >> 1u)) * 2.0 - 1.0;
        sum += textureSampleLevel(dome_map, around, position + side * step, 0.0).rgb;
    }
    return 0.25 * sum;
}

// The user's picture fills the frame, and keeps its shape. The taps spread over what a pixel covers of it.
fn picture_at(position: vec2f) -> vec3f {
    let size = vec2f(textureDimensions(picture_map));
    let scales = size / frame.picture_size;
    let pixel = min(scales.x, scales.y) / size;
    let place = 0.5 + (position + frame.origin - 0.5 * frame.picture_size) * pixel;
    var sum = vec3f(0.0);
    for (var tap = 0; tap < 9; tap++) {
        let offset = vec2f(f32(tap % 3 - 1), f32(tap / 3 - 1)) / 3.0;
        sum += textureSampleLevel(picture_map, bilinear, place + offset * max(pixel - 1.0 / size, vec2f(0.0)), 0.0).rgb;
    }
    return sum / 9.0;
}

@fragment fn color(@builtin(position) position: vec4f) -> @location(0) vec4f {
    let drawn = textureSampleLevel(
        backdrop_map,
        bilinear,
        position.xy / (frame.backdrop_shrink * vec2f(textureDimensions(backdrop_map))),
        0.0,
    );
    if BACKDROP == PICTURE {
        return encoded(picture_at(position.xy) * drawn.rgb, 1.0);
    }
    if BACKDROP != PANORAMA {
        return drawn;
    }
    let light = panorama_toward(normalize(hit_ground(position.xy).ray)) * drawn.rgb;
    return encoded(light + veil_over(light), 1.0);
}
