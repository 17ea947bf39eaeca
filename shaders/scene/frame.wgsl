// What all passes of the scene renderer share. The scene fits a sphere of radius 1, and depth is
// reversed and infinite: it holds near / distance.

struct Frame {
    world_from_model: mat4x4f,
    clip_from_world: mat4x4f,
    shadow_from_world: mat4x4f,
    world_from_view: mat4x4f,
    // Toward the sun.
    sun: vec3f,
    floor: f32,
    background: vec4f,
    // The tangents of half the field of view.
    half_view: vec2f,
    // The tile's place in the whole picture.
    origin: vec2f,
    picture_size: vec2f,
    near: f32,
    // In pixels.
    occlusion_reach: f32,
    // A factor for the ambient light on the model.
    fill_light: f32,
    has_ground: u32,
    is_studio: u32,
}

@group(0) @binding(0) var<uniform> frame: Frame;

fn eye() -> vec3f {
    return frame.world_from_view[3].xyz;
}

// The view-space point one unit deep behind a position in the tile.
fn view_ray(position: vec2f) -> vec3f {
    return vec3f(((position + frame.origin) / frame.picture_size - 0.5) * vec2f(2.0, -2.0) * frame.half_view, -1.0);
}

// One triangle that covers the target, at the far plane.
@vertex fn cover(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
    return vec4f(f32(index & 1u) * 4.0 - 1.0, f32(index >> 1u) * 4.0 - 1.0, 0.0, 1.0);
}
