// The sheet, made once: its height (r), its slope along x and y (g, b) and slow mottling (a),
// all around ½. Nothing is tiled, so nothing repeats.

struct Params {
    // The size of the grain, in pixels.
    scale: f32,
    seed: u32,
}

const COLD_PRESS = 0;
const ROUGH = 1;

fn octave(position: vec2f, size: f32, salt: u32) -> f32 {
    let cell_size = size * params.scale;
    return picture_noise(position, cell_size, params.seed * 16u + salt) * resolvable(cell_size);
}

// Felt-pressed paper: rounded bumps between narrow valleys, with finer fibres on top.
fn pressed(position: vec2f, tooth: f32) -> f32 {
    let warp = picture_noise2(position, vec2f(2.3 * params.scale), params.seed * 16u) * (0.35 * params.scale);
    let point = position + warp;
    let bumps = octave(point, 1.0, 1u) + 0.7 * octave(point, 1.73, 2u);
    let valleys = sqrt(bumps * bumps + 0.06) - 0.5;
    return 0.3 * mix(0.62 * bumps, valleys * resolvable(params.scale), tooth) + 0.075 * octave(position, 0.43, 3u);
}

// Plain weave: each thread rises over one that crosses it and dips under the next. Threads wander,
// and thicken here and there.
fn woven(position: vec2f) -> f32 {
    // A grid of whole repeats, which are two threads wide.
    let thread_size = 0.5 * picture_grid(vec2f(1.6 * params.scale)).cell_size;
    let seed = params.seed * 16u;
    let wander = 0.55 * picture_noise2(position, 13.0 * thread_size, seed) + 0.16 * picture_noise2(position, 2.7 * thread_size, seed + 1u);
    let phase = 3.14159265 * (position / thread_size + wander);
    let across = sin(phase);
    let slub = vec2f(
        picture_noise2(position, thread_size * vec2f(1.1, 15.0), seed + 2u).x,
        picture_noise2(position, thread_size * vec2f(15.0, 1.1), seed + 3u).x,
    );
    let over = 0.3 * across.x * across.y;
    let threads = sqrt(abs(across) + 0.02) * (0.7 + vec2f(over, -over) + 0.26 * slub);
    return 0.62 * (max(threads.x, threads.y) - 0.72) * resolvable(0.7 * thread_size.x) + 0.06 * octave(position, 0.4, 4u);
}

// The user's picture, mirrored at its borders so that any picture continues without a seam.
// At the default scale, one of its pixels covers one of ours.
fn from_picture(position: vec2f) -> f32 {
    let size = vec2f(size_picture());
    let period = picture_grid(2.0 * size * params.scale / DEFAULT_SCALE).cell_size;
    let offset = select(vec2f(0.0), randoms(scramble(params.seed)).xy, params.seed != 0u);
    let mirrored = 1.0 - abs(2.0 * fract(position / period + offset) - 1.0);
    let color = saturate(harmless(sample_picture(clamp(mirrored * size, vec2f(0.5), size - 0.5))).rgb);
    return luma(color) - 0.5;
}

fn height_at(position: vec2f) -> f32 {
    if HAS_PICTURE { return from_picture(position); }
    if SURFACE == COLD_PRESS { return pressed(position, 0.15); }
    if SURFACE == ROUGH { return 1.45 * pressed(position, 0.75); }
    return woven(position);
}

fn shade(pixel: vec2i) -> vec4f {
    let position = picture_position(pixel);
    let height = height_at(position);
    // Slopes are per grain, not per pixel, so that the relief is the same at every resolution.
    let step = max(0.12 * params.scale, 0.5);
    let ahead = vec2f(height_at(position + vec2f(step, 0.0)), height_at(position + vec2f(0.0, step)));
    let slope = (ahead - height) * (0.3 * params.scale / step);
    return 0.5 + vec4f(height, slope, 0.2 * octave(position, 19.0, 5u) + 0.13 * octave(position, 6.1, 6u));
}
