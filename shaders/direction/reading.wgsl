// Reads what the host asks of a place. Without a map, it asks nothing.

import pass::{HAS_DIRECTION, painterly_direction_at};

struct Direction {
    // From 0 to 1: how much finer, and how much broader, than the style would paint it.
    finer: f32,
    broader: f32,
    // How many times the size of marks is doubled.
    size_stops: f32,
    // 1 on the subject, −1 off it, and 0 where the style decides.
    subject: f32,
    // 0 on an object that is left unpainted.
    coverage: f32,
}

// `position` is in pixels of the frame.
fn asked_at(position: vec2f) -> Direction {
    let stored = select(vec4f(0.5, 0.0, 0.0, 1.0), painterly_direction_at(position), HAS_DIRECTION);
    return Direction(saturate(2.0 * stored.r - 1.0), saturate(1.0 - 2.0 * stored.r), stored.g, stored.b, stored.a);
}

// From 0 to 1: how far paint may disregard the shapes here. Without that, fewer strokes would only show more of the
// picture beneath them.
fn looseness_of(asked: Direction) -> f32 {
    const PER_STOP = 0.65;
    return saturate(0.6 * asked.broader + PER_STOP * max(asked.size_stops, 0.0));
}
