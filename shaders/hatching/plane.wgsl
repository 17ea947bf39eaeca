// A patch of lines lies on the plane of its anchor, and does not cross a silhouette: whatever is beyond that moves
// another way, and the patch would slide over it. On a plane, stored depth changes evenly across the screen.

import painterly::graph::frame::{frame, picture_position};
import painterly::graph::surface::{stored_depth, unproject};
import pass::HAS_DEPTH;

// A surface may leave the plane by this part of its distance from the eye, and the patch has ended at twice that.
const PLANE_TOLERANCE = 0.018;
// A change of stored depth that is small, and yet exact in a float.
const DEPTH_PROBE = 1e-4;
const LEAST_TOLERANCE = 1e-7;

// Places are in pixels of the frame, and depths as they are stored.
struct Plane {
    origin: vec2f,
    depth: f32,
    slope: vec2f,
    // Toward the eye.
    tolerance: f32,
}

fn pixel_of(position: vec2f) -> vec2i {
    return clamp(vec2i(floor(position)), vec2i(0), vec2i(frame.size) - 1);
}

// The gentler of the slopes to either side.
fn depth_slope(pixel: vec2i, here: f32, axis: vec2i) -> f32 {
    let slopes = vec2f(stored_depth(pixel + axis) - here, here - stored_depth(pixel - axis));
    let is_inside = vec2(all(pixel + axis < vec2i(frame.size)), all(pixel >= axis));
    return select(slopes.y, slopes.x, is_inside.x && (abs(slopes.x) < abs(slopes.y) || !is_inside.y));
}

fn plane_of(anchor: vec2f) -> Plane {
    if !HAS_DEPTH {
        return Plane(anchor, 0.0, vec2f(0.0), 1.0);
    }
    let pixel = pixel_of(anchor);
    let here = stored_depth(pixel);
    let slope = vec2f(depth_slope(pixel, here, vec2i(1, 0)), depth_slope(pixel, here, vec2i(0, 1)));
    let toward_eye = 1.0 - 2.0 * frame.camera.far_depth;
    let depths = vec2f(
        unproject(picture_position(pixel), here).z,
        unproject(picture_position(pixel), here + DEPTH_PROBE * toward_eye).z,
    );
    let tolerance = PLANE_TOLERANCE * DEPTH_PROBE * abs(depths.y) / max(abs(depths.y - depths.x), 1e-30);
    return Plane(vec2f(pixel) + 0.5, here, slope, toward_eye * max(tolerance, LEAST_TOLERANCE));
}

// The plane's stored depth at a point (x), and its tolerance (y). A vertex can hand that on to its fragments.
fn level_at(plane: Plane, point: vec2f) -> vec2f {
    return vec2f(plane.depth + dot(plane.slope, point - plane.origin), plane.tolerance);
}

// How far the surface at a point stands in front of the plane, in tolerances.
fn lead_over(level: vec2f, point: vec2f) -> f32 {
    if !HAS_DEPTH {
        return 0.0;
    }
    let is_past_border = any(abs(point - 0.5 * frame.size) > 0.5 * frame.size);
    return select((stored_depth(vec2i(point)) - level.x) / level.y, 0.0, is_past_border);
}

// 1 where the surface at a point is the plane's own.
fn keeps_to(level: vec2f, point: vec2f) -> f32 {
    return saturate(2.0 - abs(lead_over(level, point)));
}
