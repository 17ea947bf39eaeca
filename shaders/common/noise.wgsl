// Hashes and noise. They are made of integers, so every GPU gives the same pattern.

import painterly::graph::frame::frame;
import pass::WRAP;

// The multipliers of Wellons's `lowbias32` hash.
const SCRAMBLE_FACTORS = vec2u(0x7feb352du, 0x846ca68bu);
// Large odd numbers that spread a cell's coordinates, and the seed, over all bits.
const CELL_FACTORS = vec3u(0x9e3779b1u, 0x85ebca77u, 0xc2b2ae3du);
const SEED_FACTOR = 0x27d4eb2fu;

// These bring gradient noise to about −1…1.
const SLOPE_GAIN = 3.0;
const HEIGHT_GAIN = 0.9;

// A pattern is left out when its cells are smaller than the first, and whole from the second.
const UNRESOLVED_PX = 0.7;
const RESOLVED_PX = 2.2;

fn scramble(value: u32) -> u32 {
    var bits = (value ^ (value >> 16u)) * SCRAMBLE_FACTORS.x;
    bits = (bits ^ (bits >> 15u)) * SCRAMBLE_FACTORS.y;
    return bits ^ (bits >> 16u);
}

fn hash(cell: vec3i, seed: u32) -> u32 {
    let bits = bitcast<vec3u>(cell) * CELL_FACTORS;
    return scramble(bits.x + bits.y + bits.z + seed * SEED_FACTOR);
}

// Four numbers in 0…1 from one hash.
fn randoms(bits: u32) -> vec4f {
    return (vec4f(vec4i((vec4u(bits) >> vec4u(0u, 8u, 16u, 24u)) & vec4u(255u))) + 0.5) / 256.0;
}

// A grid over the whole picture. When borders wrap, a whole number of its cells spans the picture.
struct Grid {
    cell_size: vec2f,
    cells: vec2f,
}

fn picture_grid(cell_size: vec2f) -> Grid {
    let cells = max(round(frame.picture_size / cell_size), vec2f(1.0));
    return Grid(select(cell_size, frame.picture_size / cells, WRAP), cells);
}

fn grid_hash(grid: Grid, cell: vec2f, seed: u32) -> u32 {
    let wrapped = select(cell, cell - grid.cells * floor((cell + 0.5) / grid.cells), WRAP);
    return hash(vec3i(vec2i(wrapped), 0), seed);
}

// Two independent gradient noises of about −1…1, at a position in the whole picture.
fn picture_noise2(position: vec2f, cell_size: vec2f, seed: u32) -> vec2f {
    let grid = picture_grid(cell_size);
    // Each seed shifts the grid too, so that the zeros of several octaves do not line up.
    let point = position / grid.cell_size + randoms(scramble(seed + 1u)).xy;
    let cell = floor(point);
    let t = point - cell;
    // Perlin's quintic, whose second derivative is 0 at both ends.
    let ease = t * t * t * (t * (t * 6.0 - 15.0) + 10.0);
    let top = mix(slopes(grid, cell, vec2f(0.0, 0.0), t, seed), slopes(grid, cell, vec2f(1.0, 0.0), t, seed), ease.x);
    let bottom =
        mix(slopes(grid, cell, vec2f(0.0, 1.0), t, seed), slopes(grid, cell, vec2f(1.0, 1.0), t, seed), ease.x);
    return mix(top, bottom, ease.y);
}

// Two random planes at a corner of a cell. They have a height as well as a slope, because pure
// gradient noise is zero at every corner, which shows as a grid.
fn slopes(grid: Grid, cell: vec2f, corner: vec2f, t: vec2f, seed: u32) -> vec2f {
    let bits = grid_hash(grid, cell + corner, seed);
    let slope = randoms(bits) - 0.5;
    let height = randoms(bits >> 4u).xz - 0.5;
    return SLOPE_GAIN * vec2f(dot(slope.xy, t - corner), dot(slope.zw, t - corner)) + HEIGHT_GAIN * height;
}

fn picture_noise(position: vec2f, cell_size: f32, seed: u32) -> f32 {
    return picture_noise2(position, vec2f(cell_size), seed).x;
}

// How much of a pattern with cells of this many pixels to keep, so that it fades before it aliases.
fn resolvable(cell_size: f32) -> f32 {
    return smoothstep(UNRESOLVED_PX, RESOLVED_PX, cell_size);
}
