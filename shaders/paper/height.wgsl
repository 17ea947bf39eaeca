// The sheet, made once: its height (r), its slope along x and y (g, b) and slow mottling (a),
// all around ½. Nothing is tiled, so nothing repeats.

import painterly::common::color::{harmless, luma};
import painterly::common::noise::{picture_grid, picture_noise, picture_noise2, randoms, resolvable, scramble};
import painterly::graph::frame::picture_position;
import pass::{DEFAULT_SCALE, HAS_PICTURE, SURFACE, params, sample_picture, size_picture};

struct Params {
    // The size of the grain, in pixels.
    scale: f32,
    seed: u32,
}

// The values of `SURFACE`; the third is canvas.
const COLD_PRESS = 0;
const ROUGH = 1;

const PI = 3.14159265;
const SEEDS_PER_SHEET = 16u;

// One size of noise.
struct Octave {
    // In grains.
    size: f32,
    strength: f32,
    salt: u32,
}

// Paper.
const WARP = Octave(2.3, 0.35, 0u);
const BUMPS = Octave(1.0, 1.0, 1u);
const BROAD_BUMPS = Octave(1.73, 0.7, 2u);
const FIBRES = Octave(0.43, 0.075, 3u);
const VALLEY_ROUNDING = 0.06;
const BUMP_HEIGHT = 0.62;
const PAPER_HEIGHT = 0.3;
// How far bumps give way to valleys, and how much higher rough paper is.
const COLD_PRESS_TOOTH = 0.15;
const ROUGH_TOOTH = 0.75;
const ROUGH_HEIGHT = 1.45;

// Canvas. The sizes of the two wanderings, and the slub, are in threads.
const WEAVE_REPEAT_GRAINS = 1.6;
const SLOW_WANDER = Octave(13.0, 0.55, 0u);
const QUICK_WANDER = Octave(2.7, 0.16, 1u);
const SLUB_SIZE = vec2f(1.1, 15.0);
const SLUB_STRENGTH = 0.26;
const THREAD_THICKNESS = 0.7;
const THREAD_ROUNDING = 0.02;
const CROSSING_RISE = 0.3;
const MEAN_THREAD_HEIGHT = 0.72;
const CANVAS_HEIGHT = 0.62;
// The finest detail of the weave, as a part of a thread.
const WEAVE_DETAIL = 0.7;
// The primer fills the weave more in some places than in others.
const PRIMED_WEAVE = 0.75;
const PRIMING = Octave(17.0, 0.7, 7u);
const FUZZ = Octave(0.4, 0.06, 4u);

// Any sheet.
const BROAD_MOTTLING = Octave(19.0, 0.2, 5u);
const FINE_MOTTLING = Octave(6.1, 0.13, 6u);
const SLOPE_STEP_GRAINS = 0.12;
const STORED_SLOPE_GAIN = 0.3;

fn seed_of(salt: u32) -> u32 {
    return params.seed * SEEDS_PER_SHEET + salt;
}

fn octave(position: vec2f, of_kind: Octave) -> f32 {
    let cell_size = of_kind.size * params.scale;
    return of_kind.strength * picture_noise(position, cell_size, seed_of(of_kind.salt)) * resolvable(cell_size);
}

// A displacement. `unit` is what the octave's size counts in, in pixels.
fn wander(position: vec2f, of_kind: Octave, unit: vec2f) -> vec2f {
    return of_kind.strength * picture_noise2(position, of_kind.size * unit, seed_of(of_kind.salt));
}

// Felt-pressed paper: rounded bumps between narrow valleys, with finer fibres on top.
fn pressed(position: vec2f, tooth: f32) -> f32 {
    let point = position + wander(position, WARP, vec2f(params.scale)) * params.scale;
    let bumps = octave(point, BUMPS) + octave(point, BROAD_BUMPS);
    let valleys = sqrt(bumps * bumps + VALLEY_ROUNDING) - 0.5;
    return PAPER_HEIGHT * mix(BUMP_HEIGHT * bumps, valleys * resolvable(params.scale), tooth)
        + octave(position, FIBRES);
}

// Plain weave: each thread rises over one that crosses it and dips under the next. Threads wander,
// and thicken here and there.
fn woven(position: vec2f) -> f32 {
    // A grid of whole repeats, which are two threads wide.
    let thread_size = 0.5 * picture_grid(vec2f(WEAVE_REPEAT_GRAINS * params.scale)).cell_size;
    let stray = wander(position, SLOW_WANDER, thread_size) + wander(position, QUICK_WANDER, thread_size);
    let across = sin(PI * (position / thread_size + stray));
    let slub = vec2f(
        picture_noise2(position, thread_size * SLUB_SIZE, seed_of(2u)).x,
        picture_noise2(position, thread_size * SLUB_SIZE.yx, seed_of(3u)).x,
    );
    let over = CROSSING_RISE * across.x * across.y;
    let threads = sqrt(abs(across) + THREAD_ROUNDING) * (THREAD_THICKNESS + vec2f(over, -over) + SLUB_STRENGTH * slub);
    let weave = (max(threads.x, threads.y) - MEAN_THREAD_HEIGHT) * resolvable(WEAVE_DETAIL * thread_size.x);
    return CANVAS_HEIGHT * weave * saturate(PRIMED_WEAVE + octave(position, PRIMING)) + octave(position, FUZZ);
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
    if SURFACE == COLD_PRESS { return pressed(position, COLD_PRESS_TOOTH); }
    if SURFACE == ROUGH { return ROUGH_HEIGHT * pressed(position, ROUGH_TOOTH); }
    return woven(position);
}

fn shade(pixel: vec2i) -> vec4f {
    let position = picture_position(pixel);
    let height = height_at(position);
    // Slopes are per grain, not per pixel, so that the relief is the same at every resolution.
    let step = max(SLOPE_STEP_GRAINS * params.scale, 0.5);
    let ahead = vec2f(height_at(position + vec2f(step, 0.0)), height_at(position + vec2f(0.0, step)));
    let slope = (ahead - height) * (STORED_SLOPE_GAIN * params.scale / step);
    return 0.5 + vec4f(height, slope, octave(position, BROAD_MOTTLING) + octave(position, FINE_MOTTLING));
}
