// Reads the map that `map.wgsl` draws.

import painterly::detail::finish::WHOLLY_FINISHED;
import pass::{HAS_DETAIL, painterly_detail_at};

// All are from 0 to 1.
struct Detail {
    // 0 where the painting should be broad, and 1 where it should be fine.
    fineness: f32,
    // How much goes on nearby: 0 in an empty sky.
    interest: f32,
    // How crowded the surroundings are with small marks: 1 in grass or fur.
    clutter: f32,
    // How likely this is a face, which suffers no stray mark. It shares a channel with `clutter`, as its negative half.
    skin: f32,
    // Below ½, the sheet is left bare.
    finish: f32,
    // How far in from there it lies.
    inwardness: f32,
}

// What holds everywhere in a style that has no map.
const EVEN_DETAIL = vec4f(0.5, 1.0, 0.0, WHOLLY_FINISHED);

// `position` is in pixels of the frame.
fn detail_at(position: vec2f) -> Detail {
    let stored = select(EVEN_DETAIL, painterly_detail_at(position), HAS_DETAIL);
    let inwardness = saturate((stored.a - 0.5) / (WHOLLY_FINISHED - 0.5));
    return Detail(stored.r, stored.g, max(stored.b, 0.0), max(-stored.b, 0.0), min(stored.a, 1.0), inwardness);
}

// 1 on ground that has nothing to draw.
fn plainness_of(detail: Detail) -> f32 {
    const QUIET = vec2f(0.15, 0.45);
    let is_quiet = 1.0 - smoothstep(QUIET.x, QUIET.y, detail.fineness + detail.clutter + detail.skin);
    return max(1.0 - detail.interest, 0.7 * is_quiet);
}
