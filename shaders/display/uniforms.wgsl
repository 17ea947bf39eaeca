// The uniforms of the display. `build.rs` gives each struct a twin in Rust.

struct Params {
    // The frame's pixel at target position p is (p − corner) · scale.
    corner: vec2f,
    scale: vec2f,
    origin: vec2f,
    // Pixels of the frame in a texel of `shown`, and of `other`.
    shrink: vec2f,
    other_shrink: vec2f,
    gain: f32,
    is_crisp: u32,
}
