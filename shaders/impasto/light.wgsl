// Shades the paint's relief. Flat paint keeps its colour.

struct Params {
    light_x: f32,
    light_y: f32,
    // The distance over which slopes are taken, in pixels.
    step: f32,
    relief: f32,
    gloss: f32,
    canvas: f32,
}

fn shade(pixel: vec2i) -> vec4f {
    let source = load_source(pixel);
    let color = straight(source);
    let step = i32(params.step);
    let rise = vec2f(
        load_height(pixel + vec2i(step, 0)).r - load_height(pixel - vec2i(step, 0)).r,
        load_height(pixel + vec2i(0, step)).r - load_height(pixel - vec2i(0, step)).r,
    );
    let thinness = params.canvas * (1.0 - smoothstep(0.2, 0.6, load_height(pixel).r));
    let sheet = load_sheet(pixel) - 0.5;
    // Painters load the lights, and keep the darks thin.
    let load = 0.55 + 0.6 * saturate(luma(color));
    let normal = normalize(vec3f(-(2.2 * params.relief * load * rise + 1.1 * thinness * sheet.gb), 1.0));

    let toward_light = dot(normal.xy, vec2f(params.light_x, params.light_y));
    let glint = smoothstep(0.2, 0.62, toward_light);
    // Shadows of ridges are deeper in colour, not greyer.
    let shaded = color * (1.0 + toward_light * (0.2 + 0.2 * saturate(1.0 - color))) + 0.03 * toward_light;
    let primed = mix(shaded, vec3f(0.9, 0.85, 0.76), 0.3 * thinness * saturate(4.0 * sheet.r));
    return vec4f(max(primed, vec3f(0.0)) + 0.3 * params.gloss * glint * saturate(1.1 - primed), 1.0) * source.a;
}
