// Tone curves, from scene light to display light in 0…1.

// Khronos PBR Neutral: leaves colours as they are up to 0.76, and rolls highlights off toward white.
fn neutral(light: vec3f) -> vec3f {
    let least = min(light.r, min(light.g, light.b));
    let color = light - select(0.04, least - 6.25 * least * least, least < 0.08);
    let peak = max(max(color.r, color.g), max(color.b, 0.76));
    let new_peak = 1.0 - 0.24 * 0.24 / (peak - 0.52);
    return mix(vec3f(new_peak), color * (new_peak / peak), 1.0 / (0.15 * (peak - new_peak) + 1.0));
}

// Narkowicz's rational fit to the ACES film curve.
fn aces(light: vec3f) -> vec3f {
    let x = 0.6 * light;
    return saturate(x * (2.51 * x + 0.03) / (x * (2.43 * x + 0.59) + 0.14));
}

// Sobotka's AgX: desaturate, take 16.5 stops of the logarithm through a sigmoid (here Wrensch's
// polynomial fit), and saturate again.
fn agx(light: vec3f) -> vec3f {
    let inset = mat3x3f(0.842479, 0.042328, 0.042376, 0.078434, 0.878469, 0.078434, 0.079224, 0.079166, 0.879143);
    let outset = mat3x3f(1.196879, -0.052897, -0.052972, -0.098021, 1.151903, -0.098043, -0.099030, -0.098961, 1.151074);
    let x = saturate((log2(max(inset * light, vec3f(1e-10))) + 12.47393) / 16.5);
    let curved = ((((((15.5 * x - 40.14) * x + 31.96) * x - 6.868) * x + 0.4298) * x + 0.1191) * x) - 0.00232;
    return pow(clamp(outset * curved, vec3f(1e-6), vec3f(1.0)), vec3f(2.2));
}

fn reinhard(light: vec3f) -> vec3f {
    return light / (1.0 + light);
}
