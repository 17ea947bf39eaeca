// The geometry under a pixel, from the host's depth and camera. All goes through the camera's
// matrices, so no depth convention is assumed.

import painterly::common::color::{painterly_INFINITY_BITS, painterly_harmless_signed};
import painterly::graph::frame::{frame, picture_position};
import pass::{HAS_DEPTH, HAS_NORMALS, HAS_REST, load_depth, load_normals, load_rest};

// The depth buffer's value. NaN counts as nothing drawn.
fn stored_depth(pixel: vec2i) -> f32 {
    let stored = load_depth(pixel).r;
    let is_nan = (bitcast<u32>(stored) & 0x7fffffffu) > painterly_INFINITY_BITS;
    return select(saturate(stored), frame.camera.far_depth, is_nan);
}

fn is_surface(pixel: vec2i) -> bool {
    return HAS_DEPTH && stored_depth(pixel) != frame.camera.far_depth;
}

// The view-space point at a position in the whole picture and a depth buffer value.
fn unproject(position: vec2f, stored: f32) -> vec3f {
    let ndc = (position / frame.picture_size - 0.5) * vec2f(2.0, -2.0);
    // Just short of the far plane, which may be at infinity.
    let depth = select(stored, abs(stored - 1e-6), stored == frame.camera.far_depth);
    let point = frame.camera.view_from_clip * vec4f(ndc, depth, 1.0);
    return point.xyz / point.w;
}

fn view_position(pixel: vec2i) -> vec3f {
    return unproject(picture_position(pixel), stored_depth(pixel));
}

// The distance along the view axis.
fn view_depth(pixel: vec2i) -> f32 {
    return view_position(pixel).z * frame.camera.forward;
}

fn to_world(point: vec3f) -> vec3f {
    return (frame.camera.world_from_view * vec4f(point, 1.0)).xyz;
}

fn world_position(pixel: vec2i) -> vec3f {
    return to_world(view_position(pixel));
}

// The position that marks are fixed to.
fn anchor_position(pixel: vec2i) -> vec3f {
    if HAS_REST {
        let rest = load_rest(pixel);
        return painterly_harmless_signed(rest).xyz;
    }
    return world_position(pixel);
}

// The step to the neighbour along `axis` that lies nearer in depth, and so on the same surface.
// Its sign says which side that is.
fn side_on_surface(pixel: vec2i, axis: vec2i) -> i32 {
    let here = stored_depth(pixel);
    let along = dot(pixel, axis);
    let is_first = along <= 0;
    let is_last = along >= dot(vec2i(frame.size), axis) - 1;
    let ahead_is_nearer = abs(stored_depth(pixel + axis) - here) < abs(stored_depth(pixel - axis) - here);
    return select(-1, 1, is_first || (ahead_is_nearer && !is_last));
}

// How the view-space position changes per pixel along `axis`.
fn surface_slope(pixel: vec2i, axis: vec2i) -> vec3f {
    let side = side_on_surface(pixel, axis);
    return (view_position(pixel + side * axis) - view_position(pixel)) * f32(side);
}

fn direction_or_zero(v: vec3f) -> vec3f {
    let scaled = v / max(max(abs(v.x), abs(v.y)), max(abs(v.z), 1e-30));
    return scaled / max(length(scaled), 1e-6);
}

fn world_normal(pixel: vec2i) -> vec3f {
    if HAS_NORMALS {
        let given = load_normals(pixel) * frame.normal_decoding.x + frame.normal_decoding.y;
        return direction_or_zero(painterly_harmless_signed(given).xyz);
    }
    let across = direction_or_zero(surface_slope(pixel, vec2i(1, 0)));
    let normal = cross(across, direction_or_zero(surface_slope(pixel, vec2i(0, 1))));
    let position = picture_position(pixel);
    let away = (unproject(position, 0.75) - unproject(position, 0.25)) * (2.0 * frame.camera.far_depth - 1.0);
    let facing = select(normal, -normal, dot(normal, away) > 0.0);
    return direction_or_zero((frame.camera.world_from_view * vec4f(facing, 0.0)).xyz);
}

// The width of a pixel in world units, at the depth of its surface.
fn pixel_footprint(pixel: vec2i) -> f32 {
    let clip_w = (frame.camera.clip_from_view * vec4f(view_position(pixel), 1.0)).w;
    let scale = length(frame.camera.world_from_view[1].xyz);
    return clamp(abs(2.0 * scale * clip_w / (frame.camera.clip_from_view[1][1] * frame.picture_size.y)), 1e-20, 1e20);
}
