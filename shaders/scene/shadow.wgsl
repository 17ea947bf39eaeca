// Soft sun shadows: a tent filter of 5×5 texels, in nine bilinear comparisons (Castaño 2013).

import painterly::scene::frame::frame;
import pass::IS_DRAFT;

@group(0) @binding(1) var shadow_map: texture_depth_2d;
@group(0) @binding(2) var comparing: sampler_comparison;

// In texels of the map: how far a point is lifted off its surface, and how much further on a slope.
const FLAT_LIFT = 0.7;
const SLOPE_LIFT = 3.0;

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

fn shadow_row(columns: Taps, y: f32, depth: f32) -> f32 {
    let lit = vec3f(
        textureSampleCompareLevel(shadow_map, comparing, vec2f(columns.positions.x, y), depth),
        textureSampleCompareLevel(shadow_map, comparing, vec2f(columns.positions.y, y), depth),
        textureSampleCompareLevel(shadow_map, comparing, vec2f(columns.positions.z, y), depth),
    );
    return dot(lit, columns.weights);
}

// 1 in full sun. The map's rim is always empty, so what lies beyond it is lit.
fn sunlight(position: vec3f, normal: vec3f) -> f32 {
    let size = f32(textureDimensions(shadow_map).x);
    // Lifted off the surface by the filter's width, so that a slope does not shadow itself.
    let cosine = dot(normal, frame.sun);
    let lift = (FLAT_LIFT + SLOPE_LIFT * sqrt(max(1.0 - cosine * cosine, 0.0))) * 2.0 / size;
    let point = (frame.shadow_from_world * vec4f(position + normal * lift, 1.0)).xyz;
    let depth = min(point.z, 0.9999);
    if IS_DRAFT {
        return textureSampleCompareLevel(shadow_map, comparing, saturate(0.5 + vec2f(0.5, -0.5) * point.xy), depth);
    }
    let columns = taps_around(saturate(0.5 + 0.5 * point.x), size);
    let rows = taps_around(saturate(0.5 - 0.5 * point.y), size);
    let y = rows.positions;
    return dot(vec3f(shadow_row(columns, y.x, depth), shadow_row(columns, y.y, depth), shadow_row(columns, y.z, depth)), rows.weights);
}
