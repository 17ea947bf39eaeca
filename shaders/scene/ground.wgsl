// The ground is a plane out to the horizon, found by ray, so it has no edge to show.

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

const STORED_UP = vec4f(0.5, 1.0, 0.5, 1.0);

fn depth_of(hit: Hit) -> f32 {
    return min(frame.near * hit.inverse_distance, 0.99999);
}

struct Ground {
    @location(0) normal: vec4f,
    @builtin(frag_depth) depth: f32,
}

@fragment fn geometry(@builtin(position) position: vec4f) -> Ground {
    return Ground(STORED_UP, depth_of(hit_ground(position.xy)));
}

struct GroundWithRest {
    @location(0) normal: vec4f,
    @location(1) rest: vec4f,
    @builtin(frag_depth) depth: f32,
}

@fragment fn geometry_with_rest(@builtin(position) position: vec4f) -> GroundWithRest {
    let hit = hit_ground(position.xy);
    return GroundWithRest(STORED_UP, vec4f(point_of(hit), 1.0), depth_of(hit));
}
