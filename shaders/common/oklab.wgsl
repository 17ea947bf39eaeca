// Oklab (Ottosson 2020): a lightness and a tint, in which equal distances look about equally large.

import painterly::common::color::{srgb_decode, srgb_encode};

// The matrices are written row by row, and so multiply from the right.
fn to_oklab(encoded: vec3f) -> vec3f {
    let cones = srgb_decode(encoded)
        * mat3x3f(0.4122215, 0.5363325, 0.051446, 0.2119035, 0.6806995, 0.107397, 0.0883025, 0.2817188, 0.6299787);
    return pow(cones + 1e-9, vec3f(1.0 / 3.0))
        * mat3x3f(0.2104543, 0.7936178, -0.004072, 1.9779985, -2.428592, 0.4505937, 0.025904, 0.7827718, -0.8086758);
}

fn from_oklab(color: vec3f) -> vec3f {
    let roots = color * mat3x3f(1.0, 0.3963378, 0.2158038, 1.0, -0.1055613, -0.0638542, 1.0, -0.0894842, -1.2914855);
    return srgb_encode(
        roots * roots * roots
            * mat3x3f(4.076742, -3.307712, 0.23097, -1.268438, 2.609757, -0.341319, -0.004196, -0.703419, 1.707615)
    );
}
