// A template for an optional picture that this frame lacks.
const HAS_$NAME = false;
fn size_$name() -> vec2i { return vec2i(1); }
fn load_$name(pixel: vec2i) -> vec4f { return vec4f(0.0); }
fn sample_$name(position: vec2f) -> vec4f { return vec4f(0.0); }
fn painterly_pick_$name(place: vec2f) -> vec4f { return vec4f(0.0); }
fn painterly_shrink_of_$name() -> vec2f { return vec2f(1.0); }
fn painterly_$name_at(position: vec2f) -> vec4f { return vec4f(0.0); }
