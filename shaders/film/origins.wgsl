// The way from each place to where it was when each generation began: the first in xy, and the second in zw.

import painterly::film::generations::is_newborn;
import painterly::film::motion::{is_cut, place_before};
import pass::{params, sample_earlier};

struct Params {
    motion_shrink: f32,
}

// A half float could not hold a longer way.
const LONGEST_WAY_PX = 30000.0;

fn shade(texel: vec2i) -> vec4f {
    let position = (vec2f(texel) + 0.5) * params.motion_shrink;
    let before = place_before(position);
    let ways = (before - position).xyxy + sample_earlier(before / params.motion_shrink);
    let starts = vec2(is_newborn(0u) || is_cut(), is_newborn(1u) || is_cut());
    return select(clamp(ways, vec4f(-LONGEST_WAY_PX), vec4f(LONGEST_WAY_PX)), vec4f(0.0), starts.xxyy);
}
