// What all passes of the scene renderer share. The subject fits a sphere of radius 1, and depth is
// reversed and infinite: it holds near / distance.

import painterly::scene::uniforms::Frame;

@group(0) @binding(0) var<uniform> frame: Frame;

fn eye() -> vec3f {
    return frame.world_from_view[3].xyz;
}

// Undoes a turn about the up axis.
fn unturned(v: vec3f, turn: vec2f) -> vec3f {
    return vec3f(v.x * turn.x - v.z * turn.y, v.y, v.x * turn.y + v.z * turn.x);
}

// The view-space point one unit deep behind a position in the tile.
fn view_ray(position: vec2f) -> vec3f {
    return vec3f(((position + frame.origin) / frame.picture_size - 0.5) * vec2f(2.0, -2.0) * frame.half_view, -1.0);
}

// One triangle that covers the target, at the far plane.
@vertex fn cover(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
    return vec4f(f32(index & 1u) * 4.0 - 1.0, f32(index >> 1u) * 4.0 - 1.0, 0.0, 1.0);
}
