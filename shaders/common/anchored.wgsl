// Fractal noise that is fixed to surfaces. Its octaves have sizes that are powers of two in the
// world, and each is weighted by its size on screen, so a zoom fades them in and out and moves none
// (Bénard, Bousseau and Thollot 2009). Red and green are slow noises, blue and alpha quick ones.

import painterly::common::noise::{hash, picture_noise2, randoms};
import painterly::graph::frame::{frame, painterly_position, painterly_shrink};
import painterly::graph::surface::{anchor_position, is_surface, pixel_footprint, stored_depth, view_depth};
import pass::{HAS_DEPTH, params};

struct Params {
    // The largest blotches, in pixels.
    size: f32,
    seed: u32,
}

const OCTAVES = 6;

// How fast the slow noises' octaves weaken, in stops an octave.
const SLOW_ROLL_OFF = 1.05;
// The quick noises start and peak this many octaves below the largest size, and weaken to either side.
const QUICK_START_OCTAVE = 0.8;
const QUICK_PEAK_OCTAVE = 2.9;
const QUICK_ROLL_OFF = 0.6;

// Brings interpolated randoms to about −1…1, and their sum into 0…1.
const VALUE_NOISE_GAIN = 2.6;
const STORED_GAIN = 0.4;
// In cells: keeps the lattice off the world's origin, where models have edges.
const LATTICE_OFFSET = 0.37;
// Each octave has seeds of its own, counted from this exponent.
const LEAST_EXPONENT = -200.0;
const SEEDS_PER_PATTERN = 512u;

// In texels of this pass: how far `nearest_around` looks, and how deep a gap counts as a break.
const DILATION_REACH = 1.5;
const BREAK_DEPTH = 12.0;
// The nearer side must account for this part of the break.
const NEARER_SHARE = 0.6;

// Off the axes, so that walls and floors do not show the lattice.
const TILT = mat3x3f(0.0, 0.8, 0.6, -0.8, 0.36, -0.48, -0.6, -0.48, 0.64);

fn along_x(cell: vec3i, t: f32, seed: u32) -> vec4f {
    return mix(randoms(hash(cell, seed)), randoms(hash(cell + vec3i(1, 0, 0), seed)), t);
}

// Four value noises of about −1…1.
fn solid_noise(point: vec3f, seed: u32) -> vec4f {
    let cell = vec3i(floor(point));
    let t = smoothstep(vec3f(0.0), vec3f(1.0), fract(point));
    let near = mix(along_x(cell, t.x, seed), along_x(cell + vec3i(0, 1, 0), t.x, seed), t.y);
    let far = mix(along_x(cell + vec3i(0, 0, 1), t.x, seed), along_x(cell + vec3i(0, 1, 1), t.x, seed), t.y);
    return VALUE_NOISE_GAIN * (mix(near, far, t.z) - 0.5);
}

// The weights of an octave that lies `halvings` below the largest size. They are 0 at both ends of the range.
fn spectrum(halvings: f32) -> vec4f {
    let range = saturate(halvings + 1.0) * saturate(f32(OCTAVES - 1) - halvings);
    let slow = exp2(-SLOW_ROLL_OFF * max(halvings, 0.0));
    let quick = exp2(-QUICK_ROLL_OFF * abs(halvings - QUICK_PEAK_OCTAVE)) * saturate(halvings - QUICK_START_OCTAVE);
    return range * vec4f(slow, slow, quick, quick);
}

// The pixel nearest the eye among those around this one. The quick noises displace edges, and an
// edge belongs to what is in front.
fn nearest_around(pixel: vec2i) -> vec2i {
    let toward_eye = 1.0 - 2.0 * frame.camera.far_depth;
    let depth = stored_depth(pixel);
    var best = pixel;
    var lead = 0.0;
    for (var corner = 0; corner < 4; corner++) {
        let step = (2 * vec2i(corner & 1, corner >> 1u) - 1) * i32(DILATION_REACH * painterly_shrink().x);
        // A slope brings one side nearer and the other further. Only a break adds up to something.
        let own_lead = toward_eye * (stored_depth(pixel + step) + stored_depth(pixel - step) - 2.0 * depth);
        let is_nearer = toward_eye * (stored_depth(pixel + step) - depth) > NEARER_SHARE * own_lead;
        if own_lead > lead && is_nearer {
            best = clamp(pixel + step, vec2i(0), vec2i(frame.size) - 1);
            lead = own_lead;
        }
    }
    let gap = abs(view_depth(best) - view_depth(pixel));
    let is_break = gap > BREAK_DEPTH * painterly_shrink().x * pixel_footprint(best);
    if is_break && lead > 0.5 * abs(stored_depth(best) - depth) {
        return best;
    }
    return pixel;
}

fn fractal(position: vec2f, pixel: vec2i) -> vec4f {
    let on_surface = is_surface(pixel);
    let point = TILT * select(vec3f(position / params.size, 0.0), anchor_position(pixel), on_surface);
    let level = select(0.0, log2(params.size * pixel_footprint(pixel)), on_surface);

    var sum = vec4f(0.0);
    var power = vec4f(0.0);
    for (var octave = 0; octave < OCTAVES; octave++) {
        let exponent = ceil(level) - f32(octave);
        let seed = params.seed * SEEDS_PER_PATTERN + u32(exponent - LEAST_EXPONENT) * 2u;
        var noise: vec4f;
        if HAS_DEPTH {
            noise = solid_noise(point * exp2(-exponent) + LATTICE_OFFSET, seed);
        } else {
            let cell_size = vec2f(params.size * exp2(exponent));
            noise = vec4f(picture_noise2(position, cell_size, seed), picture_noise2(position, cell_size, seed + 1u));
        }
        let weights = spectrum(level - exponent);
        sum += weights * noise;
        power += weights * weights;
    }
    return saturate(0.5 + STORED_GAIN * sum * inverseSqrt(power));
}

fn shade(texel: vec2i) -> vec4f {
    let position = painterly_position(texel) + frame.origin;
    let pixel = min(vec2i(position - frame.origin), vec2i(frame.size) - 1);
    let own = fractal(position, pixel);
    if HAS_DEPTH {
        return vec4f(own.rg, fractal(position, nearest_around(pixel)).ba);
    }
    return own;
}
