// Says more about a form than the light does, in stops. A plane that faces the light more than its surroundings
// gets lighter (Rusinkiewicz, Burns and DeCarlo 2006), and one that lies behind them darker (Luft et al. 2006).

import painterly::graph::frame::{frame, painterly_shrink};
import pass::{PAIRS, load_forms, params, sample_forms};

struct Params {
    // In texels of this pass.
    radius: f32,
}

// For a plane that is turned fully away from its surroundings, and for one that they hem in on all sides.
const PLANE_STOPS = 1.5;
const RECESS_STOPS = 1.2;
// Whatever its surroundings, a plane gets lighter as it faces the light more than this.
const FACING_STOPS = 0.85;
const PLAIN_FACING = 0.5;
// A recess counts from the first depth and fully at the second, as parts of its distance from the eye.
const RECESS_START = 0.0012;
const RECESS_FULL = 0.01;
// Between these depths it becomes a backdrop, which would show a halo.
const BACKDROP_START = 0.02;
const BACKDROP_FULL = 0.06;
// A form turns away into half-tone before such a backdrop, within this part of the radius.
const RIM_STOPS = 0.6;
const RIM_WIDTH = 0.7;
// A recess is a shadow, so what stands between it and the light counts this much more than what stands opposite.
const TOWARD_LIGHT = vec2f(-0.57, -0.82);
const SHADOW_SIDE = 0.7;
const GOLDEN_TURN = mat2x2f(-0.7374, 0.6755, -0.6755, -0.7374);

fn shade(texel: vec2i) -> vec4f {
    let centre = vec2f(texel) + 0.5;
    let own = load_forms(texel).xy;
    let position = centre + frame.origin / painterly_shrink();
    let room = min(position, frame.picture_size / painterly_shrink() - position);
    var spoke = vec2f(1.0, 0.0);
    var sum = 0.0;
    for (var pair = 0; pair < PAIRS; pair++) {
        let reach = f32(pair + 1) / f32(PAIRS);
        let offset = spoke * reach * params.radius;
        let ahead = sample_forms(centre + offset).xy - own;
        let back = sample_forms(centre - offset).xy - own;
        // A slope cancels out between opposite taps, as long as both lie in the picture.
        let behind = 0.5 * (ahead.y + back.y) / max(own.y, 1e-4) * f32(all(abs(offset) < room));
        let is_attached = 1.0 - smoothstep(BACKDROP_START, BACKDROP_FULL, behind);
        let recess = smoothstep(RECESS_START, RECESS_FULL, behind);
        let shadow = RECESS_STOPS * (1.0 + SHADOW_SIDE * sign(ahead.y - back.y) * dot(spoke, TOWARD_LIGHT));
        let rim = RIM_STOPS * smoothstep(RECESS_FULL, BACKDROP_FULL, -behind) * saturate(1.0 - reach / RIM_WIDTH);
        sum -= is_attached * mix(0.5 * PLANE_STOPS * (ahead.x + back.x), shadow, recess) + rim;
        spoke = GOLDEN_TURN * spoke;
    }
    let is_surface = f32(own.y > 0.0);
    return vec4f(sum / f32(PAIRS) + is_surface * FACING_STOPS * (own.x - PLAIN_FACING));
}
