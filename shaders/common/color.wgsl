// Colour conversions. The sRGB curve is continued above 1, so that HDR values survive it.

// IEC 61966-2-1: a straight toe, and then a power.
const painterly_SRGB_TOE_SLOPE = 12.92;
const painterly_SRGB_TOE_LIGHT = vec3f(0.0031308);
const painterly_SRGB_TOE_ENCODED = vec3f(0.04045);
const painterly_SRGB_GAMMA = 2.4;
const painterly_SRGB_OFFSET = 0.055;

fn srgb_encode(light: vec3f) -> vec3f {
    let power = pow(max(light, painterly_SRGB_TOE_LIGHT), vec3f(1.0 / painterly_SRGB_GAMMA));
    let curved = (1.0 + painterly_SRGB_OFFSET) * power - painterly_SRGB_OFFSET;
    return select(curved, light * painterly_SRGB_TOE_SLOPE, light <= painterly_SRGB_TOE_LIGHT);
}

fn srgb_decode(encoded: vec3f) -> vec3f {
    let power = (max(encoded, painterly_SRGB_TOE_ENCODED) + painterly_SRGB_OFFSET) / (1.0 + painterly_SRGB_OFFSET);
    let curved = pow(power, vec3f(painterly_SRGB_GAMMA));
    return select(curved, encoded / painterly_SRGB_TOE_SLOPE, encoded <= painterly_SRGB_TOE_ENCODED);
}

// The colour of a premultiplied pixel, as if it were opaque.
fn straight(color: vec4f) -> vec3f {
    return color.rgb / max(color.a, 1e-5);
}

const painterly_REC709_LUMA = vec3f(0.2126, 0.7152, 0.0722);

fn luma(color: vec3f) -> f32 {
    return dot(color, painterly_REC709_LUMA);
}

// Near the largest half float.
const BRIGHTEST = 65000.0;

const painterly_INFINITY_BITS = 0x7f800000u;

// Turns NaN and negative values to 0, and bounds the rest. Compilers may assume that floats are
// never NaN, so the test is on the bits: above those of infinity lie the NaNs and all negatives.
fn harmless(value: vec4f) -> vec4f {
    return select(min(value, vec4f(BRIGHTEST)), vec4f(0.0), bitcast<vec4u>(value) > vec4u(painterly_INFINITY_BITS));
}

// The same for a value that may be negative, such as a position.
fn painterly_harmless_signed(value: vec4f) -> vec4f {
    return harmless(value) - harmless(-value);
}
