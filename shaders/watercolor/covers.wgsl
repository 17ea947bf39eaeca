// 1 inside each wash, for the blurs from which its rim and its wet edge are made.

import pass::load_fields;

fn shade(texel: vec2i) -> vec4f {
    let fields = load_fields(texel);
    // A field can fall steeply, and its neighbour must not reach across for that.
    return saturate(0.5 + fields / min(fwidth(fields) + 0.01, vec4f(0.1)));
}
