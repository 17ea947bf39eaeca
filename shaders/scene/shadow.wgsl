// Soft shadows from the first lamp: the mean of 4×4 texels, in four bilinear comparisons (Reeves et al. 1987).

import painterly::scene::frame::frame;
import painterly::scene::light::arrival;
import pass::{HAS_FINER_SHADOWS, IS_DRAFT};

@group(0) @binding(1) var shadow_maps: texture_depth_2d_array;
@group(0) @binding(2) var comparing: sampler_comparison;

// In texels of the map: how far a point is lifted off its surface, and how much further on a slope.
const FLAT_LIFT = 0.7;
const SLOPE_LIFT = 3.0;
// Over this part of its radius, at its rim, a map fades into the next coarser one.
const RIM = 0.15;

// `point` is in the map's clip space.
fn filtered(map: i32, point: vec3f) -> f32 {
    let place = 0.5 + vec2f(0.5, -0.5) * point.xy;
    let depth = min(point.z, 0.99999);
    if IS_DRAFT {
        return textureSampleCompareLevel(shadow_maps, comparing, place, map, depth);
    }
    let texel = 1.0 / f32(textureDimensions(shadow_maps).x);
    let lit = vec4f(
        textureSampleCompareLevel(shadow_maps, comparing, place + vec2f(-texel, -texel), map, depth),
        textureSampleCompareLevel(shadow_maps, comparing, place + vec2f(texel, -texel), map, depth),
        textureSampleCompareLevel(shadow_maps, comparing, place + vec2f(-texel, texel), map, depth),
        textureSampleCompareLevel(shadow_maps, comparing, place + vec2f(texel, texel), map, depth),
    );
    return dot(lit, vec4f(0.25));
}

// A point in a map's clip space. `lift` is in the map's texels.
fn in_map(map: i32, position: vec3f, lift: vec3f) -> vec3f {
    let view = frame.shadow_maps[map];
    let texel_size = view.texel_size * (view.clip_from_world * vec4f(position, 1.0)).w;
    let clip = view.clip_from_world * vec4f(position + lift * texel_size, 1.0);
    return clip.xyz / max(clip.w, 1e-9);
}

// Above 0 within the map, and 1 at its middle.
fn inset_of(point: vec3f) -> f32 {
    return 1.0 - max(abs(point.x), abs(point.y));
}

// 1 in full light, and beyond all maps.
fn key_light(position: vec3f, normal: vec3f) -> f32 {
    // Lifted off the surface by the filter's width, so that a slope does not shadow itself.
    let cosine = dot(normal, arrival(frame.lamps[0], position).toward);
    let lift = normal * (FLAT_LIFT + SLOPE_LIFT * sqrt(max(1.0 - cosine * cosine, 0.0)));
    if !HAS_FINER_SHADOWS {
        let point = in_map(0, position, lift);
        return select(1.0, filtered(0, point), inset_of(point) > 0.0);
    }
    var shadow = 0.0;
    var undecided = 1.0;
    var map = frame.shadow_map_count - 1;
    loop {
        let point = in_map(map, position, lift);
        let share = undecided * select(saturate(inset_of(point) / RIM), f32(inset_of(point) > 0.0), map == 0);
        if share > 0.0 {
            shadow += share * (1.0 - filtered(map, point));
            undecided -= share;
        }
        continuing {
            map--;
            break if map < 0 || undecided <= 0.0;
        }
    }
    return 1.0 - shadow;
}
