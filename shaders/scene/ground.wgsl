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
    let height = max(eye().y - frame.floor, 1e-6);
    return Hit(ray, select(0.0, max(-ray.y, 0.0) / height, frame.has_ground != 0u));
}

struct Geometry {
    @location(0) normal: vec4f,
    @builtin(frag_depth) depth: f32,
}

@fragment fn geometry(@builtin(position) position: vec4f) -> Geometry {
    return Geometry(vec4f(0.5, 1.0, 0.5, 1.0), min(frame.near * hit_ground(position.xy).inverse_distance, 0.999));
}
