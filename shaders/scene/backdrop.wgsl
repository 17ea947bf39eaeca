// All that is not the scene: the ground with its shadow, fading into the backdrop.

const GROUND = vec3f(0.52, 0.42, 0.28);
const HAZE = vec3f(0.31, 0.46, 0.56);
const ZENITH = vec3f(0.2, 0.36, 0.6);

@fragment fn color(@builtin(position) position: vec4f) -> @location(0) vec4f {
    let hit = hit_ground(position.xy);
    let point = eye() + hit.ray / max(hit.inverse_distance, 1e-4);
    let up = vec3f(0.0, 1.0, 0.0);
    let sun = SUN * max(frame.sun.y, 0.0);
    let open_light = sun + ambient(up, 1.0);
    let light = sun * sunlight(point, up) + ambient(up, openness_at(position.xy));
    let distance = dot(point.xz, point.xz);
    let is_ground = f32(hit.inverse_distance > 0.0);

    if frame.is_studio != 0u {
        let backdrop = mix(HAZE, ZENITH, smoothstep(0.0, 0.45, normalize(hit.ray).y));
        // Only what lies beyond the scene fades: haze in the foreground would read as a spotlight.
        let beyond = max(dot(point.xz, hit.ray.xz) / max(length(hit.ray.xz), 0.5) + 0.2, 0.0);
        let nearness = is_ground * exp(-0.3 * beyond * beyond - 0.02 * distance);
        return encoded(mix(backdrop, GROUND * light, nearness), 1.0);
    }
    // On a plain colour or on nothing, only the shadow shows.
    let shade = mix(vec3f(1.0), light / open_light, is_ground * exp(-0.02 * distance));
    if frame.background.a == 0.0 {
        return encoded(0.08 * SKY, 0.6 * saturate(1.0 - luma(shade)));
    }
    // A white background is many times brighter than 1, which would hide its shadow.
    let peak = max(max(frame.background.r, frame.background.g), max(frame.background.b, 1.0));
    return encoded(frame.background.rgb * shade / mix(peak, 1.0, pow(saturate(luma(shade)) + 1e-6, 48.0)), 1.0);
}
