// Soft shadows from the first lamp: a tent filter of 5×5 texels, in nine bilinear comparisons (Castaño 2013).

import painterly::scene::frame::frame;
import painterly::scene::light::arrival;
import pass::IS_DRAFT;

@group(0) @binding(1) var shadow_maps: texture_depth_2d_array;
@group(0) @binding(2) var comparing: sampler_comparison;

// In texels of the map: how far a point is lifted off its surface, and how much further on a slope.
const FLAT_LIFT = 0.7;
const SLOPE_LIFT = 3.0;
// Over this part of its radius, at its rim, a map fades into the next coarser one.
const RIM = 0.15;

// The three comparisons along one axis.
struct Taps {
    positions: vec3f,
    weights: vec3f,
}

// The tent's whole-number weights 1, 3, 4, 3, 1, gathered in pairs.
fn taps_around(coordinate: f32, size: f32) -> Taps {
    let corner = floor(coordinate * size + 0.5);
    let t = coordinate * size + 0.5 - corner;
    let weights = vec3f(4.0 - 3.0 * t, 7.0, 1.0 + 3.0 * t);
    let offsets = vec3f(3.0 - 2.0 * t, 3.0 + t, t) / weights + vec3f(-2.0, 0.0, 2.0);
    return Taps((corner - 0.5 + offsets) / size, weights / 12.0);
}

fn shadow_row(map: i32, columns: Taps, y: f32, depth: f32) -> f32 {
    let lit = vec3f(
        textureSampleCompareLevel(shadow_maps, comparing, vec2f(columns.positions.x, y), map, depth),
        textureSampleCompareLevel(shadow_maps, comparing, vec2f(columns.positions.y, y), map, depth),
        textureSampleCompareLevel(shadow_maps, comparing, vec2f(columns.positions.z, y), map, depth),
    );
    return dot(lit, columns.weights);
}

// `point` is in the map's clip space.
fn filtered(map: i32, point: vec3f) -> f32 {
    let place = 0.5 + vec2f(0.5, -0.5) * point.xy;
    let depth = min(point.z, 0.99999);
    if IS_DRAFT {
        return textureSampleCompareLevel(shadow_maps, comparing, place, map, depth);
    }
    let size = f32(textureDimensions(shadow_maps).x);
    let columns = taps_around(place.x, size);
    let rows = taps_around(place.y, size);
    let y = rows.positions;
    let lit = vec3f(shadow_row(map, columns, y.x, depth), shadow_row(map, columns, y.y, depth), shadow_row(map, columns, y.z, depth));
    return dot(lit, rows.weights);
}

// 1 in full light, and beyond all maps.
fn key_light(position: vec3f, normal: vec3f) -> f32 {
    // Lifted off the surface by the filter's width, so that a slope does not shadow itself.
    let cosine = dot(normal, arrival(frame.lamps[0], position).toward);
    let lift = normal * (FLAT_LIFT + SLOPE_LIFT * sqrt(max(1.0 - cosine * cosine, 0.0)));
    var shadow = 0.0;
    var undecided = 1.0;
    for (var map = frame.shadow_map_count - 1; map >= 0 && undecided > 0.0; map--) {
        let view = frame.shadow_maps[map];
        let texel_size = view.texel_size * (view.clip_from_world * vec4f(position, 1.0)).w;
        let clip = view.clip_from_world * vec4f(position + lift * texel_size, 1.0);
        let point = clip.xyz / max(clip.w, 1e-9);
        let within = 1.0 - max(abs(point.x), abs(point.y));
        let share = undecided * select(saturate(within / RIM), f32(within > 0.0), map == 0);
        if share > 0.0 {
            shadow += share * (1.0 - filtered(map, point));
            undecided -= share;
        }
    }
    return 1.0 - shadow;
}
