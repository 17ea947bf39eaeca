// Finds the point, if any, at which a stroke is pinned within each cell.
//
// Anchors are where the surface meets a square lattice of lines along the axis that it faces, so
// they do not depend on the camera. Dropping every other point of a square lattice leaves one that
// is turned by 45° and √2 times as wide. The level in use is the one whose points lie a stroke
// apart on screen; as the surface recedes, the points that the next level lacks fade out.

import painterly::common::noise::{grid_hash, picture_grid, randoms, scramble};
import painterly::strokes::cells::{Anchor, Layer, Layers, STROKE_KINDS, cell_corner, layer_of_row, texel_of_anchor};
import painterly::strokes::facet::{Facet, facet_at, largest_rate, metric_of, to_screen};
import pass::{HAS_DEPTH, params};

struct Params {
    layers: Layers,
    seed: u32,
}

// Each layer, and each of the three axes, has a seed of its own.
const SEEDS_PER_LAYER = 4u;
const SEEDS_PER_PATTERN = 16u;
// A lattice lies aslant by a slope in this range, and its origin lies off the world's, where models have edges.
const LATTICE_SLOPES = vec2f(0.2, 0.7);
const LATTICE_OFFSET = vec2f(0.137, 0.291);
// Points do not all fade at once: each ends up to this part of a level early.
const FADE_STAGGER = 0.3;
// In the picture's plane, anchors are this many spacings apart, to match their mean density on surfaces.
const PICTURE_SPACING = 0.85;
// Off the middle of a cell, so that no anchor falls on the border of two.
const PICTURE_OFFSET = 0.513;
// Further guesses start this far from the middle of a cell, in cells.
const GUESS_OFFSET = 0.3;
// Two cells can place one anchor this many pixels apart. Better that both draw its stroke than neither.
const CELL_OVERLAP_PX = 0.1;

struct LatticePoint {
    // In pixels of the whole picture.
    position: vec2f,
    presence: f32,
    id: u32,
}

fn power_of_two(exponent: i32) -> f32 {
    return bitcast<f32>(u32(clamp(exponent, -100, 100) + 127) << 23u);
}

fn nearest_on_surface(facet: Facet, layer: Layer) -> LatticePoint {
    let spacing = layer.spacing;
    let level = log2(spacing * spacing * largest_rate(metric_of(facet)));
    let is_turned = (i32(floor(level)) & 1) == 1;
    let unit = power_of_two(i32(floor(level)) >> 1u);

    // Each layer's lattice lies aslant in its own way, so that it follows no edge of the model.
    let seed = params.seed * SEEDS_PER_PATTERN + u32(layer.level) * SEEDS_PER_LAYER + facet.axis;
    let axis = normalize(vec2f(1.0, mix(LATTICE_SLOPES.x, LATTICE_SLOPES.y, randoms(scramble(seed + 1u)).x)));
    let slant = mat2x2f(axis, vec2f(-axis.y, axis.x));
    let point = (slant * facet.point + LATTICE_OFFSET) / unit;
    let turn = mat2x2f(1.0, 1.0, 1.0, -1.0);
    let index = round(select(point, 0.5 * (turn * point), is_turned));
    let node = select(index, turn * index, is_turned);

    // The same point has the same bits at every level, once zero has lost its sign.
    let bits = bitcast<vec2u>(node * unit) * vec2u(node != vec2f(0.0));
    let id = scramble(scramble(bits.x + seed) + bits.y);
    let outlives_level = (i32(index.x + index.y) & 1) == 0;
    let presence = select(
        saturate((1.0 - fract(level) - FADE_STAGGER * randoms(id).w) / (1.0 - FADE_STAGGER)),
        1.0,
        outlives_level,
    );
    return LatticePoint(
        facet.position + to_screen(facet, ((node - point) * unit) * slant),
        presence * facet.sureness,
        id,
    );
}

fn nearest_in_picture(position: vec2f, layer: Layer) -> LatticePoint {
    let grid = picture_grid(vec2f(PICTURE_SPACING * layer.spacing));
    let cell = floor(position / grid.cell_size);
    let id = grid_hash(grid, cell, params.seed * SEEDS_PER_PATTERN + u32(layer.level));
    return LatticePoint((cell + PICTURE_OFFSET) * grid.cell_size, 1.0, id);
}

fn nearest(position: vec2f, layer: Layer) -> LatticePoint {
    if HAS_DEPTH {
        let facet = facet_at(position, layer);
        if facet.is_surface {
            return nearest_on_surface(facet, layer);
        }
    }
    return nearest_in_picture(position, layer);
}

fn better_guess(guess: LatticePoint, centre: vec2f, quarter: vec2f, layer: Layer) -> LatticePoint {
    let other = nearest(centre + quarter * GUESS_OFFSET * layer.cell_size, layer);
    let is_nearer = distance(other.position, centre) < distance(guess.position, centre);
    if other.presence > 0.0 && (is_nearer || guess.presence == 0.0) {
        return other;
    }
    return guess;
}

fn shade(texel: vec2i) -> vec4f {
    let layer = layer_of_row(texel.y);
    let corner = cell_corner(layer, texel);
    let centre = corner + 0.5 * layer.cell_size;
    var guess = nearest(centre, layer);
    if HAS_DEPTH {
        // The cell may hold several surfaces, so each of its quarters makes a guess too.
        guess = better_guess(guess, centre, vec2f(-1.0, -1.0), layer);
        guess = better_guess(guess, centre, vec2f(1.0, -1.0), layer);
        guess = better_guess(guess, centre, vec2f(-1.0, 1.0), layer);
        guess = better_guess(guess, centre, vec2f(1.0, 1.0), layer);
    }
    // A guess counts only if the surface at that very place agrees.
    let anchor = nearest(guess.position, layer);
    let place = (anchor.position - corner) / layer.cell_size;
    let is_in_grid = all(vec2u(texel) - vec2u(0u, layer.first_row) < vec2u(layer.columns, layer.rows));
    let is_here = all(abs(place - 0.5) < vec2f(0.5 + select(0.0, CELL_OVERLAP_PX, HAS_DEPTH) / layer.cell_size))
        && anchor.id == guess.id && is_in_grid;
    let found = Anchor(place, anchor.presence * layer.presence, f32(anchor.id % STROKE_KINDS));
    return select(vec4f(0.0), texel_of_anchor(found), is_here);
}
