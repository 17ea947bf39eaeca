// Finds the point, if any, at which a stroke is pinned within each cell.
//
// Anchors are where the surface meets a square lattice of lines along the axis that it faces, so
// they do not depend on the camera. Dropping every other point of a square lattice leaves one that
// is turned by 45° and √2 times as wide. The level in use is the one whose points lie a stroke
// apart on screen; as the surface recedes, the points that the next level lacks fade out.
//
// An anchor's rank is x + 12y modulo 29. As 12² + 1 is a multiple of 29, the points of one rank form a square lattice
// √29 times as wide, so their strokes do not meet. As 29 is odd, that holds at every level, and no rank ever changes.

import painterly::common::noise::{grid_hash, picture_grid, randoms, scramble};
import painterly::strokes::cells::{Anchor, Layer, Layers, RANKS, STROKE_KINDS, cell_corner, layer_of_row};
import painterly::strokes::cells::texel_of_anchor;
import painterly::strokes::facet::{Facet, facet_at, largest_rate, metric_of, to_screen};
import pass::{ON_SURFACES, WRAP, params};

struct Params {
    layers: Layers,
    seed: u32,
}

// Each layer, and each of the three axes, has a seed of its own.
const SEEDS_PER_LAYER = 4u;
const SEEDS_PER_LEVEL = 8.0;
const SEEDS_PER_PATTERN = 512u;
const RANKS_PER_ROW = 12u;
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
// Two cells can place one anchor this many pixels apart. Better that both keep it than neither.
const CELL_OVERLAP_PX = 0.1;

// In cells: how far around an anchor the surface is checked, and between which misses that stops counting.
const CHECK_RADIUS = 0.3;
const MISSES = vec2f(0.1, 0.4);

struct LatticePoint {
    // In pixels of the whole picture.
    position: vec2f,
    presence: f32,
    id: u32,
    rank: u32,
}

fn seed_of(layer: Layer) -> u32 {
    return params.seed * SEEDS_PER_PATTERN + u32(SEEDS_PER_LEVEL * (layer.level + 2.0) + 0.5) * SEEDS_PER_LAYER;
}

// Of the point `node` · 2^`exponent`.
fn rank_at(node: vec2f, exponent: i32) -> u32 {
    const FAR = i32(RANKS) << 24u;
    let place = vec2u(vec2i(clamp(node, vec2f(-f32(FAR)), vec2f(f32(FAR)))) + FAR) % RANKS;
    // The powers of two repeat after 28, by Fermat's little theorem.
    let unit = (1u << (u32(exponent + i32(RANKS - 1u) * 16) % (RANKS - 1u))) % RANKS;
    let rank = (place.x + RANKS_PER_ROW * place.y) * unit % RANKS;
    // Cubing shuffles the ranks, or each stroke would lie on its left neighbour.
    return rank * rank * rank % RANKS;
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
    let seed = seed_of(layer) + facet.axis;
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
        rank_at(node, i32(floor(level)) >> 1u),
    );
}

fn nearest_in_picture(position: vec2f, layer: Layer) -> LatticePoint {
    let grid = picture_grid(vec2f(PICTURE_SPACING * layer.spacing));
    let cell = floor(position / grid.cell_size);
    let rank = rank_at(select(cell, cell - grid.cells * floor((cell + 0.5) / grid.cells), WRAP), 0);
    return LatticePoint((cell + PICTURE_OFFSET) * grid.cell_size, 1.0, grid_hash(grid, cell, seed_of(layer)), rank);
}

fn nearest(position: vec2f, layer: Layer) -> LatticePoint {
    if ON_SURFACES {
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

// An anchor is about to be lost where the surface around it does not lead to it, as beside a silhouette.
fn steadiness_of(anchor: LatticePoint, layer: Layer) -> f32 {
    const FIFTH_TURN = mat2x2f(0.309017, 0.951057, -0.951057, 0.309017);
    var spoke = vec2f(max(CHECK_RADIUS * layer.cell_size, 1.0), 0.0);
    var sum = 0.0;
    for (var count = 0; count < 5; count++) {
        let other = nearest(anchor.position + spoke, layer);
        let miss = distance(other.position, anchor.position) / layer.cell_size;
        sum += f32(other.id == anchor.id) * other.presence * (1.0 - smoothstep(MISSES.x, MISSES.y, miss));
        spoke = FIFTH_TURN * spoke;
    }
    return min(anchor.presence, sum * sum / 25.0);
}

fn shade(texel: vec2i) -> vec4f {
    let layer = layer_of_row(texel.y);
    let corner = cell_corner(layer, texel);
    let centre = corner + 0.5 * layer.cell_size;
    var guess = nearest(centre, layer);
    if ON_SURFACES {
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
    let is_here = all(abs(place - 0.5) < vec2f(0.5 + select(0.0, CELL_OVERLAP_PX, ON_SURFACES) / layer.cell_size))
        && anchor.id == guess.id && is_in_grid;
    var presence = anchor.presence;
    if ON_SURFACES && is_here {
        presence = steadiness_of(anchor, layer);
    }
    let kind = anchor.id % (STROKE_KINDS / RANKS) * RANKS + anchor.rank;
    let found = Anchor(place, presence * layer.presence, f32(kind));
    return select(vec4f(0.0), texel_of_anchor(found), is_here);
}
