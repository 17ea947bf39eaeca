// From the host's colour to the working space: straight colour, encode, premultiply.

import painterly::common::color::{BRIGHTEST, harmless, srgb_encode, straight};
import pass::{LINEAR, OPAQUE, PREMULTIPLIED, load_host};

// What `BRIGHTEST` encodes to. Later passes square their values.
const BRIGHTEST_ENCODED = 107.0;

fn shade(pixel: vec2i) -> vec4f {
    let given = harmless(load_host(pixel));
    let alpha = select(min(given.a, 1.0), 1.0, OPAQUE);
    var color = given.rgb;
    if PREMULTIPLIED {
        color = min(straight(vec4f(color, alpha)), vec3f(BRIGHTEST));
    }
    if LINEAR {
        color = srgb_encode(color);
    }
    return vec4f(min(color, vec3f(BRIGHTEST_ENCODED)), 1.0) * alpha;
}
