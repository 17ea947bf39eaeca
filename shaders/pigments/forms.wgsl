// The form under each texel: how far it faces the painter's light (r), and how near it is (g).
// Nearness is an inverse depth, which changes evenly across any plane.

import painterly::common::painters_light::facing_light;
import painterly::graph::frame::{frame, painterly_position};
import painterly::graph::surface::{is_surface, view_depth};

// In view space: from above, and a little from the left.
const PAINTERS_LIGHT = vec3f(-0.55, 0.8, 0.25);
const MOST_NEARNESS = 2e4;

fn shade(texel: vec2i) -> vec4f {
    let pixel = min(vec2i(painterly_position(texel)), vec2i(frame.size) - 1);
    let facing = facing_light(painterly_position(texel), PAINTERS_LIGHT);
    let nearness = clamp(frame.camera.focus / max(view_depth(pixel), 1e-20), 0.0, MOST_NEARNESS);
    return select(vec4f(0.0, 0.0, 0.0, 1.0), vec4f(facing, nearness, 0.0, 1.0), is_surface(pixel));
}
