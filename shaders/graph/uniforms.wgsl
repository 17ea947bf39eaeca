// The uniforms that the graph fills in. `build.rs` gives each struct a twin in Rust.

struct Camera {
    view_from_world: mat4x4f,
    world_from_view: mat4x4f,
    clip_from_view: mat4x4f,
    view_from_clip: mat4x4f,
    // The sign of view-space z in front of the camera.
    forward: f32,
    // What the depth buffer holds where nothing was drawn.
    far_depth: f32,
    // The distance to the subject, in world units, and 1 if the host has given it.
    focus: f32,
    has_focus: f32,
}

struct Frame {
    camera: Camera,
    // In a film, this leads to the picture that the camera took in the frame before.
    clip_before_from_view: mat4x4f,
    // All sizes and places are in pixels.
    size: vec2f,
    // The input's place in the whole picture, when it is a tile.
    origin: vec2f,
    picture_size: vec2f,
    // The viewport within the host's target.
    target_origin: vec2f,
    target_size: vec2f,
    // The factor (x) and the offset (y) that turn the host's normals into signed ones.
    normal_decoding: vec2f,
    // The factors that turn the host's motion vectors into pixels.
    motion_scale: vec2f,
    // Its number, if it is a frame of a film.
    film_frame: u32,
    // How fully each effect covers its input: below 1 when the host has lowered the strength.
    coverage: f32,
}

// Of `viewport.wgsl`.
struct painterly_Viewport {
    origin: vec2f,
    // How many are averaged. A mean of two depths would lie on neither surface, so only colour has more than one.
    samples: u32,
    // WebGL2 wants a multiple of 16 bytes.
    padding: u32,
}

// Pixels of the frame in a texel (xy), and its reciprocal (zw).
struct painterly_Scales {
    // Of the pass itself, and then of its inputs by their `@binding`.
    by_binding: array<vec4f, 17>,
}
