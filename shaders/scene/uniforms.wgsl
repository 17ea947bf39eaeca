// The uniforms of the scene renderer. `build.rs` gives each struct a twin in Rust.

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

    // The ground under the middle of the subject, the subject's radius, and the height of its middle.
    floor_centre: vec3f,
    radius: f32,
    middle_height: f32,
    // A figure, a still life, a building or a landscape.
    genre: u32,
    has_ground: u32,
    // Pixels of the picture in one of the backdrop.
    backdrop_shrink: f32,
    ground_color: vec3f,
    backdrop_light: vec3f,
    backdrop_dark: vec3f,
    // Whether the set has a wall, and how many radii behind the subject's middle its ground ends.
    is_indoors: u32,
    ground_depth: f32,
    backdrop_tint: vec3f,

    // The part of a room that is drawn, along its own axes.
    room_turn: vec2f,
    kept_min: vec3f,
    kept_max: vec3f,
}

// How a map lies on a surface.
struct Placement {
    along_u: vec2f,
    along_v: vec2f,
    offset: vec2f,
    uses_second_uvs: u32,
    strength: f32,
    // For pixel art, its size in texels (xy), and 1 (z).
    crispness: vec4f,
}

struct Material {
    diffuse: vec3f,
    opacity: f32,
    reflectance: vec3f,
    roughness: f32,
    emission: vec3f,
    metallic: f32,
    sheen: vec3f,
    sheen_roughness: f32,
    mean_sheen: vec3f,
    cutoff: f32,
    dials: vec4f,
    placements: array<Placement, 7>,
    // Times the alpha that it is drawn with, this is how far it colours what lies behind it.
    filtering: f32,
}
