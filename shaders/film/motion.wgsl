// Reads the pass `input.motion`. Positions are in pixels of the frame.

import pass::{load_motion, painterly_motion_at};

fn place_before(position: vec2f) -> vec2f {
    return position + painterly_motion_at(position).xy;
}

fn is_cut() -> bool {
    return load_motion(vec2i(0)).w > 0.5;
}
