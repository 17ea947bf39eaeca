// The ground is a plane that is found by ray. A set's ends behind the subject, from whichever side that is seen.

import painterly::scene::frame::{eye, frame, view_ray};

struct Hit {
    // The pixel's ray in world space, one unit deep.
    ray: vec3f,
    // 0 if the ray misses.
    inverse_distance: f32,
}

fn hit_ground(position: vec2f) -> Hit {
    let ray = (frame.world_from_view * vec4f(view_ray(position), 0.0)).xyz;
    let height = max(eye().y - frame.floor_centre.y, 1e-6);
    return Hit(ray, select(0.0, max(-ray.y, 0.0) / height, frame.has_ground != 0u));
}

fn point_of(hit: Hit) -> vec3f {
    return eye() + hit.ray / max(hit.inverse_distance, 1e-6);
}

// How far behind the subject's middle a hit lies, in the subject's radii.
fn depth_behind(hit: Hit) -> f32 {
    let right = frame.world_from_view[0].xyz;
    let offset = (point_of(hit) - frame.floor_centre) / frame.radius;
    // No painter rules that line.
    let aside = dot(offset, right);
    let stray = select(0.1 * sin(0.7 * aside + 0.3) + 0.035 * sin(3.1 * aside), 0.0, frame.is_indoors == 0u);
    return select(1e6, dot(offset, cross(vec3f(0.0, 1.0, 0.0), right)) + 2.0 * stray, hit.inverse_distance > 0.0);
}

const STORED_UP = vec4f(0.5, 1.0, 0.5, 1.0);

fn depth_of(hit: Hit) -> f32 {
    return select(0.0, min(frame.near * hit.inverse_distance, 0.99999), depth_behind(hit) < frame.ground_depth);
}

struct Ground {
    @location(0) normal: vec4f,
    @location(1) albedo: vec4f,
    @builtin(frag_depth) depth: f32,
}

@fragment fn geometry(@builtin(position) position: vec4f) -> Ground {
    return Ground(STORED_UP, vec4f(0.0), depth_of(hit_ground(position.xy)));
}

struct GroundWithRest {
    @location(0) normal: vec4f,
    @location(1) albedo: vec4f,
    @location(2) rest: vec4f,
    @builtin(frag_depth) depth: f32,
}

@fragment fn geometry_with_rest(@builtin(position) position: vec4f) -> GroundWithRest {
    let hit = hit_ground(position.xy);
    return GroundWithRest(STORED_UP, vec4f(0.0), vec4f(point_of(hit), 1.0), depth_of(hit));
}
