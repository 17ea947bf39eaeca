// Colour conversions. The sRGB curve is continued above 1, so that HDR values survive it.

fn srgb_encode(light: vec3f) -> vec3f {
    let curved = 1.055 * pow(max(light, vec3f(0.0031308)), vec3f(1.0 / 2.4)) - 0.055;
    return select(curved, light * 12.92, light <= vec3f(0.0031308));
}

fn srgb_decode(encoded: vec3f) -> vec3f {
    let curved = pow((max(encoded, vec3f(0.04045)) + 0.055) / 1.055, vec3f(2.4));
    return select(curved, encoded / 12.92, encoded <= vec3f(0.04045));
}

// The colour of a premultiplied pixel, as if it were opaque.
fn straight(color: vec4f) -> vec3f {
    return color.rgb / max(color.a, 1e-5);
}

fn luma(color: vec3f) -> f32 {
    return dot(color, vec3f(0.2126, 0.7152, 0.0722));
}

// Near the largest half float.
const BRIGHTEST = 65000.0;

// Turns NaN and negative values to 0, and bounds the rest. Compilers may assume that floats are
// never NaN, so the test is on the bits: above those of infinity lie the NaNs and all negatives.
fn harmless(value: vec4f) -> vec4f {
    return select(min(value, vec4f(BRIGHTEST)), vec4f(0.0), bitcast<vec4u>(value) > vec4u(0x7f800000u));
}
