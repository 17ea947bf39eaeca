// Reads the pass that `shade.wgsl` draws.

import pass::painterly_values_at;

struct Values {
    // 0 in full light, ½ at the edge of the shadow, and 1 deep within it.
    shade: f32,
    // 1 where the light is known, which is on the host's subject.
    figure: f32,
    // How much denser it is than what lies close around it.
    crease: f32,
    // The density that the light accounts for. The rest is local colour.
    shadow: f32,
}

// `position` is in pixels of the frame.
fn values_at(position: vec2f) -> Values {
    let stored = painterly_values_at(position);
    return Values(stored.r, stored.g, stored.b, stored.a);
}
