// Reads the pass that `shade.wgsl` draws.

import pass::{KNOWS_LIGHT, painterly_values_at};

struct Values {
    // 0 in full light, ½ at the edge of the shadow, and 1 deep within it.
    shade: f32,
    // 1 on the host's subject, and 1 off it. Without an albedo, both are 0.
    figure: f32,
    setting: f32,
    // How much denser it is than what lies close around it.
    crease: f32,
    // The density that the light accounts for. The rest is local colour.
    shadow: f32,
}

// `position` is in pixels of the frame.
fn values_at(position: vec2f) -> Values {
    let stored = painterly_values_at(position);
    return Values(stored.r, stored.g, f32(KNOWS_LIGHT) * (1.0 - stored.g), stored.b, stored.a);
}
