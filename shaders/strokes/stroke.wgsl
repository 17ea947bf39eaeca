// A fitted stroke, and the three tables that hold it. Its spine is a parabola, and so is its width along that.

// Lengths are in its layer's widths.
struct Stroke {
    // From its anchor to its middle, and from there to one end.
    offset: vec2f,
    half_length: vec2f,
    // At the other end, in the middle, and at that end. They are 0 where there is no stroke.
    half_widths: vec3f,
    // How far both ends swing aside.
    sag: f32,
    color: vec4f,
}

struct StrokeTexels {
    @location(0) shape: vec4f,
    @location(1) widths: vec4f,
    @location(2) color: vec4f,
}

fn stroke_of(shape: vec4f, widths: vec4f, color: vec4f) -> Stroke {
    return Stroke(shape.xy, shape.zw, widths.xyz, widths.w, color);
}

fn texels_of(stroke: Stroke) -> StrokeTexels {
    return StrokeTexels(vec4f(stroke.offset, stroke.half_length), vec4f(stroke.half_widths, stroke.sag), stroke.color);
}

fn is_there(stroke: Stroke) -> bool {
    return stroke.half_widths.y > 0.0;
}

// The same stroke, end for end.
fn reversed(stroke: Stroke) -> Stroke {
    return Stroke(stroke.offset, -stroke.half_length, stroke.half_widths.zyx, -stroke.sag, stroke.color);
}

// The parabola through three values at −1, 0 and 1.
fn parabola_at(values: vec3f, t: f32) -> f32 {
    return values.y + t * (0.5 * (values.z - values.x) + t * (0.5 * (values.z + values.x) - values.y));
}

// A quarter turn.
fn beside(direction: vec2f) -> vec2f {
    return vec2f(-direction.y, direction.x);
}
