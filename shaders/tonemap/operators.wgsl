// Tone curves, from scene light to display light in 0…1.

// Khronos PBR Neutral takes off the light that any dielectric mirrors, leaves colours as they are up
// to the shoulder, and rolls highlights off toward white.
const MIRRORED_LIGHT = 0.04;
const NEUTRAL_SHOULDER = 0.76;
const NEUTRAL_DESATURATION = 0.15;

fn neutral(light: vec3f) -> vec3f {
    const HEADROOM = 1.0 - NEUTRAL_SHOULDER;
    let least = min(light.r, min(light.g, light.b));
    let toe = least - least * least / (4.0 * MIRRORED_LIGHT);
    let color = light - select(MIRRORED_LIGHT, toe, least < 2.0 * MIRRORED_LIGHT);
    let peak = max(max(color.r, color.g), max(color.b, NEUTRAL_SHOULDER));
    let new_peak = 1.0 - HEADROOM * HEADROOM / (peak - (NEUTRAL_SHOULDER - HEADROOM));
    return mix(vec3f(new_peak), color * (new_peak / peak), 1.0 / (NEUTRAL_DESATURATION * (peak - new_peak) + 1.0));
}

// Narkowicz's rational fit to the ACES film curve. The coefficients are those of x², x and 1.
const ACES_EXPOSURE = 0.6;
const ACES_NUMERATOR = vec3f(2.51, 0.03, 0.0);
const ACES_DENOMINATOR = vec3f(2.43, 0.59, 0.14);

fn quadratic(x: vec3f, coefficients: vec3f) -> vec3f {
    return x * (coefficients.x * x + coefficients.y) + coefficients.z;
}

fn aces(light: vec3f) -> vec3f {
    let x = ACES_EXPOSURE * light;
    return saturate(quadratic(x, ACES_NUMERATOR) / quadratic(x, ACES_DENOMINATOR));
}

// Sobotka's AgX: desaturate, take the logarithm through a sigmoid, and saturate again.
const AGX_INSET = mat3x3f(0.842479, 0.042328, 0.042376, 0.078434, 0.878469, 0.078434, 0.079224, 0.079166, 0.879143);
const AGX_OUTSET =
    mat3x3f(1.196879, -0.052897, -0.052972, -0.098021, 1.151903, -0.098043, -0.099030, -0.098961, 1.151074);
const AGX_DARKEST_STOP = -12.47393;
const AGX_STOPS = 16.5;
const AGX_DISPLAY_GAMMA = 2.2;

// Wrensch's polynomial fit to the sigmoid.
fn agx_sigmoid(x: vec3f) -> vec3f {
    return (((((15.5 * x - 40.14) * x + 31.96) * x - 6.868) * x + 0.4298) * x + 0.1191) * x - 0.00232;
}

fn agx(light: vec3f) -> vec3f {
    let stops = saturate((log2(max(AGX_INSET * light, vec3f(1e-10))) - AGX_DARKEST_STOP) / AGX_STOPS);
    return pow(clamp(AGX_OUTSET * agx_sigmoid(stops), vec3f(1e-6), vec3f(1.0)), vec3f(AGX_DISPLAY_GAMMA));
}

// Reinhard et al. 2002.
fn reinhard(light: vec3f) -> vec3f {
    return light / (1.0 + light);
}
