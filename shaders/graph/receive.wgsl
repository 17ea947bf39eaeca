// From the host's colour to the working space: straight colour, encode, premultiply.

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
    // What `BRIGHTEST` encodes to. Later passes square their values.
    return vec4f(min(color, vec3f(107.0)), 1.0) * alpha;
}
