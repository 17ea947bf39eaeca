// The surface around a pixel, as a small plane, flattened along the axis that it faces most.

import painterly::graph::frame::{frame, picture_position};
import painterly::graph::surface::{anchor_position, direction_or_zero, is_surface, stored_depth, to_world, unproject};
import painterly::graph::surface::world_normal;
import painterly::strokes::cells::Layer;
import pass::{HAS_NORMALS, HAS_REST};

// Slopes are taken over this part of a cell, or over this many pixels along a normal's plane.
const SLOPE_STEP_CELLS = 0.25;
const PLANE_STEP_PX = 64.0;
// The cosine below which a surface counts as seen edge on.
const LEAST_FACING = 0.02;
// Uneven, so that a wall or a roof at 45° does not waver between two axes.
const AXIS_WEIGHTS = vec3f(0.88, 1.13, 1.0);
// An axis is sure once it leads the next by this much.
const SURE_LEAD = 0.07;

struct Facet {
    is_surface: bool,
    // The pixel's centre in the whole picture.
    position: vec2f,
    // Its point on the flattened surface, and how that changes per pixel along x and y.
    point: vec2f,
    slope: mat2x2f,
    axis: u32,
    // Falls to 0 where it is about to face another axis more.
    sureness: f32,
}

// To whichever side stays on this surface.
fn anchor_slope(pixel: vec2i, point: vec3f, step: vec2i) -> vec3f {
    let here = stored_depth(pixel);
    let ahead_is_nearer = abs(stored_depth(pixel + step) - here) < abs(stored_depth(pixel - step) - here);
    let is_ahead = any(pixel < step) || (ahead_is_nearer && all(pixel + step < vec2i(frame.size)));
    let side = select(-1, 1, is_ahead);
    return (anchor_position(pixel + side * step) - point) / f32(side * (step.x + step.y));
}

// Along the plane of the host's normal, which turns smoothly where a mesh's own faces jump.
fn slope_from_normal(pixel: vec2i, point: vec3f, axis: vec2f) -> vec3f {
    let position = picture_position(pixel);
    let depth = stored_depth(pixel);
    let aside = (to_world(unproject(position + PLANE_STEP_PX * axis, depth)) - point) / PLANE_STEP_PX;
    let ray = to_world(unproject(position, 0.75)) - to_world(unproject(position, 0.25));
    let normal = world_normal(pixel);
    let facing = dot(direction_or_zero(ray), normal);
    return aside
        - direction_or_zero(ray)
        * (dot(aside, normal) / select(min(facing, -LEAST_FACING), max(facing, LEAST_FACING), facing > 0.0));
}

fn flatten(v: vec3f, axis: u32) -> vec2f {
    return select(select(v.xy, v.xz, axis == 1u), v.zy, axis == 0u);
}

fn facet_at(position: vec2f, layer: Layer) -> Facet {
    let pixel = clamp(vec2i(floor(position - frame.origin)), vec2i(0), vec2i(frame.size) - 1);
    let point = anchor_position(pixel);
    let step = max(i32(SLOPE_STEP_CELLS * layer.cell_size + 0.5), 1);
    var across: vec3f;
    var down: vec3f;
    if HAS_NORMALS && !HAS_REST {
        across = slope_from_normal(pixel, point, vec2f(1.0, 0.0));
        down = slope_from_normal(pixel, point, vec2f(0.0, 1.0));
    } else {
        across = anchor_slope(pixel, point, vec2i(step, 0));
        down = anchor_slope(pixel, point, vec2i(0, step));
    }
    let facing = abs(cross(direction_or_zero(across), direction_or_zero(down))) * AXIS_WEIGHTS;
    let axis = select(select(2u, 0u, facing.x > facing.z), 1u, facing.y > max(facing.x, facing.z));
    let slope = mat2x2f(flatten(across, axis), flatten(down, axis));
    let runner_up = max(flatten(facing, axis).x, flatten(facing, axis).y);
    let sureness = saturate((max(max(facing.x, facing.y), facing.z) - runner_up) / SURE_LEAD);
    return Facet(is_surface(pixel), picture_position(pixel), flatten(point, axis), slope, axis, sureness);
}

// The pixels that a step on the flattened surface moves by.
fn to_screen(facet: Facet, step: vec2f) -> vec2f {
    let m = facet.slope;
    let area = determinant(m);
    return vec2f(m[1].y * step.x - m[1].x * step.y, m[0].x * step.y - m[0].y * step.x)
        / select(area, 1e-30, area == 0.0);
}

// (E, F, G) of how fast the surface passes under the screen: most where it is foreshortened.
fn metric_of(facet: Facet) -> vec3f {
    return vec3f(
        dot(facet.slope[0], facet.slope[0]),
        dot(facet.slope[0], facet.slope[1]),
        dot(facet.slope[1], facet.slope[1]),
    );
}

// The square of the longest step on the surface that one pixel makes.
fn largest_rate(metric: vec3f) -> f32 {
    let total = max(metric.x + metric.z, 1e-30);
    return 0.5 * total * (1.0 + length(vec2f(metric.x - metric.z, 2.0 * metric.y) / total));
}
