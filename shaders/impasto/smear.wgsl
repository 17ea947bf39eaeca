// A height for paint that no brush has laid: noise, smeared along the picture's flow
// (line integral convolution, Cabral and Leedom 1993).

import painterly::common::noise::{hash, picture_noise, randoms};
import painterly::common::orientation::{direction_of, flow_of};
import painterly::graph::frame::{frame, picture_position};
import painterly::graph::surface::{anchor_position, is_surface, pixel_footprint};
import pass::{HAS_DEPTH, painterly_tensor_at, params};

struct Params {
    // In pixels.
    ridge: f32,
    seed: u32,
}

// Taps on either side of the pixel, a ridge's width apart, under a tent.
const HALF_TAPS = 5.0;
const TENT_HEIGHT = HALF_TAPS + 1.0;
// Smearing flattens the noise, and this restores it.
const CONTRAST = 1.5;
// A faint structure tensor: in flat areas the hand's own slant takes over.
const DEFAULT_SLANT = vec3f(0.01, 0.015, 0.03);

// Without a surface: the noise's strength, and its cells in widths of a ridge.
const PICTURE_NOISE_GAIN = 0.4;
const PICTURE_NOISE_CELL = 1.3;
// In cells: keeps the lattice off the world's origin, where models have edges.
const LATTICE_OFFSET = 0.37;
// Each size of speckle has a seed of its own, counted from this exponent.
const LEAST_EXPONENT = -200.0;
const SEEDS_PER_PATTERN = 512u;

// Two sizes of speckle on a surface, weighted so that a zoom fades one into the other.
fn speckle_on_surface(pixel: vec2i, level: f32) -> f32 {
    let point = anchor_position(pixel) * exp2(-floor(level)) + LATTICE_OFFSET;
    let seed = params.seed * SEEDS_PER_PATTERN + u32(floor(level) - LEAST_EXPONENT);
    let fine = randoms(hash(vec3i(floor(point)), seed)).x;
    let coarse = randoms(hash(vec3i(floor(0.5 * (point + LATTICE_OFFSET))), seed + 1u)).x;
    return mix(fine, coarse, fract(level));
}

fn shade(pixel: vec2i) -> vec4f {
    let tensor = painterly_tensor_at(vec2f(pixel) + 0.5).xyz;
    let step = direction_of(flow_of(tensor + DEFAULT_SLANT)) * params.ridge;
    let level = log2(params.ridge * pixel_footprint(pixel));
    var sum = 0.0;
    for (var along = -HALF_TAPS; along <= HALF_TAPS; along += 1.0) {
        let position = picture_position(pixel) + along * step;
        var value = 0.5 + PICTURE_NOISE_GAIN * picture_noise(position, PICTURE_NOISE_CELL * params.ridge, params.seed);
        if HAS_DEPTH && is_surface(pixel) {
            value =
                speckle_on_surface(clamp(pixel + vec2i(round(along * step)), vec2i(0), vec2i(frame.size) - 1), level);
        }
        sum += value * (TENT_HEIGHT - abs(along));
    }
    return vec4f(saturate(0.5 + CONTRAST * (sum / (TENT_HEIGHT * TENT_HEIGHT) - 0.5)));
}
