// The offset from each place to where it was when each generation began: the first in xy, and the second in zw.

import painterly::film::generations::is_newborn;
import painterly::film::motion::{is_cut, place_before};
import painterly::graph::frame::{painterly_position, painterly_shrink};
import pass::sample_earlier;

// A half float could not hold a longer offset.
const MAX_OFFSET_PX = 30000.0;

fn shade(texel: vec2i) -> vec4f {
    let position = painterly_position(texel);
    let before = place_before(position);
    let offsets = (before - position).xyxy + sample_earlier(before / painterly_shrink());
    let starts = vec2(is_newborn(0u) || is_cut(), is_newborn(1u) || is_cut());
    return select(clamp(offsets, vec4f(-MAX_OFFSET_PX), vec4f(MAX_OFFSET_PX)), vec4f(0.0), starts.xxyy);
}
