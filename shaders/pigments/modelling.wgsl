// Says more about a form than the light does, in stops. A plane that faces the light more than its surroundings
// gets lighter (Rusinkiewicz, Burns and DeCarlo 2006), and one that lies behind them darker (Luft et al. 2006).

import pass::{PAIRS, load_forms, params, sample_forms};

struct Params {
    // In texels of this pass.
    radius: f32,
}

// For a plane that is turned fully away from its surroundings, and for one that they hem in on all sides.
const PLANE_STOPS = 1.3;
const RECESS_STOPS = 1.7;
// A recess counts from the first depth and fully at the second, as parts of its distance from the eye.
const RECESS_DEPTHS = vec2f(0.001, 0.01);
// Between these depths it becomes a backdrop, which would show a halo.
const BACKDROP_DEPTHS = vec2f(0.02, 0.06);
const GOLDEN_TURN = mat2x2f(-0.7374, 0.6755, -0.6755, -0.7374);

fn shade(texel: vec2i) -> vec4f {
    let centre = vec2f(texel) + 0.5;
    let own = load_forms(texel).xy;
    var spoke = vec2f(params.radius, 0.0);
    var sum = 0.0;
    for (var pair = 0; pair < PAIRS; pair++) {
        // A slope cancels out between opposite taps.
        let offset = spoke * (f32(pair + 1) / f32(PAIRS));
        let around = 0.5 * (sample_forms(centre + offset).xy + sample_forms(centre - offset).xy);
        let behind = (around.y - own.y) / max(own.y + 1.0, 1e-3);
        let is_attached = 1.0 - smoothstep(BACKDROP_DEPTHS.x, BACKDROP_DEPTHS.y, behind);
        let recess = smoothstep(RECESS_DEPTHS.x, RECESS_DEPTHS.y, behind);
        sum += is_attached * mix(PLANE_STOPS * (own.x - around.x), -RECESS_STOPS, recess);
        spoke = GOLDEN_TURN * spoke;
    }
    return vec4f(sum / f32(PAIRS));
}
