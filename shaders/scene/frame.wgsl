// What all passes of the scene renderer share. The subject fits a sphere of radius 1, and depth is
// reversed and infinite: it holds near / distance.

struct Lamp {
    position: vec3f,
    is_sun: u32,
    // The way that it shines.
    axis: vec3f,
    // It is dark beyond this cosine from its axis, and at its brightest so much within that.
    dark_cosine: f32,
    // What a white surface that faces it shows, at a distance of 1.
    light: vec3f,
    cone_width: f32,
    size: f32,
    range: f32,
}

struct ShadowMap {
    clip_from_world: mat4x4f,
    // In world space, where w is 1.
    texel_size: f32,
}

struct Frame {
    world_from_model: mat4x4f,
    clip_from_world: mat4x4f,
    world_from_view: mat4x4f,
    // The tangents of half the field of view.
    half_view: vec2f,
    // The tile's place in the whole picture.
    origin: vec2f,
    picture_size: vec2f,
    near: f32,
    // From the eye to what it looks at.
    focus: f32,
    // In pixels.
    occlusion_reach: f32,

    // The first lamp casts shadows. Its maps run from the coarsest to the finest.
    lamp_count: u32,
    shadow_map_count: i32,
    // The first few. A file's own lamps are all in `lamp_table` too.
    lamps: array<Lamp, 4>,
    shadow_maps: array<ShadowMap, 4>,
    // The light from all sides. A turn is a cosine and a sine, about the up axis.
    harmonics: array<vec3f, 9>,
    dome_turn: vec2f,
    dome_strength: f32,

    // The ground under the middle of the subject, and the subject's radius.
    floor_centre: vec3f,
    radius: f32,
    has_ground: u32,
    // Pixels of the picture in one of the backdrop.
    backdrop_shrink: f32,
    ground_color: vec3f,
    backdrop_color: vec3f,
    zenith_color: vec3f,
    backdrop_tint: vec3f,

    // The part of a room that is drawn, along its own axes.
    room_turn: vec2f,
    kept_min: vec3f,
    kept_max: vec3f,
}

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
