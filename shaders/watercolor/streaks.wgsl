// Two anchored noises from about −1 to 1, drawn out into the streaks of a big brush. They travel with the picture.

import painterly::common::anchored_reading::anchored_noise_at;
import painterly::graph::frame::painterly_position;
import pass::params;

struct Params {
    // In pixels, to either side.
    reach: f32,
}

const SLANT = vec2f(0.64, -0.77);
const TAPS = 8;
// The shares of the slow and the quick noise, with what the blur takes from them.
const GAINS = vec2f(1.0, 1.0);

fn shade(texel: vec2i) -> vec4f {
    let position = painterly_position(texel);
    var sum = vec3f(0.0);
    for (var tap = -TAPS; tap <= TAPS; tap++) {
        let along = f32(tap) / f32(TAPS + 1);
        let noise = anchored_noise_at(position + SLANT * (along * params.reach));
        sum += (1.0 - along * along) * vec3f(GAINS.x * noise.slow.yx + GAINS.y * noise.quick, 1.0);
    }
    return vec4f(sum.xy / sum.z, 0.0, 1.0);
}
