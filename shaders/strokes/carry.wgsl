// Carries each stroke's anchor along the motion, into the cell where it lands (Litwinowicz 1997). Where anchors
// crowd, the weaker fade out, and in gaps new ones fade in, at the sites that a still picture would use (Hays and Essa
// 2004).

import painterly::common::noise::scramble;
import painterly::film::generations::is_newborn;
import painterly::film::motion::{is_cut, place_before};
import painterly::graph::frame::frame;
import painterly::graph::surface::is_surface;
import painterly::strokes::cells::{Anchor, Layer, Layers, STROKE_KINDS};
import painterly::strokes::cells::{anchor_in_picture, anchor_of, cell_at, cell_corner};
import painterly::strokes::cells::{generation_of, layer_of_row, site_of, texel_of_anchor, texel_of_cell};
import pass::{HAS_DEPTH, load_earlier, load_sites};

struct Params {
    layers: Layers,
    seed: u32,
}

// In cells, of which a still picture has 1.7 between anchors: an anchor fades if another is nearer than the first,
// and a new one needs the second of room.
const CROWDED_CELLS = 1.2;
const GAP_CELLS = 1.38;
// How much of its presence an anchor gains or loses in a frame.
const FADE_RATE = 0.125;
// What comes from this many cells beyond the border has not been seen yet, and need not fade in.
const UNSEEN_CELLS = 1.0;
// In cells: far less than any distance that matters.
const TIE_BREAK = 0.01;
// Unlike zeros, which the first frame reads, this says that there was a frame.
const EMPTY = vec4f(0.0, 0.0, 0.0, -1.0);

// An anchor of the frame before.
struct Earlier {
    position: vec2f,
    presence: f32,
    kind: f32,
}

fn earlier_in(cell: vec2i, layer: Layer, generation: u32) -> Earlier {
    let texel = texel_of_cell(cell, layer, generation);
    let anchor = anchor_of(load_earlier(texel));
    let is_in_grid = all(vec2u(cell) < vec2u(layer.columns, layer.rows));
    return Earlier(anchor_in_picture(layer, texel, anchor), select(0.0, anchor.presence, is_in_grid), anchor.kind);
}

// The anchor that was nearest to a place, by the larger of the distances along x and y, as suits square cells.
fn nearest_earlier(place: vec2f, layer: Layer, generation: u32) -> Earlier {
    var nearest = Earlier(place, 0.0, 0.0);
    var least = 1e9;
    for (var index = 0; index < 9; index++) {
        let other = earlier_in(cell_at(place, layer) + vec2i(index % 3, index / 3) - 1, layer, generation);
        let gaps = abs(other.position - place) / layer.cell_size;
        // Of two that would share the cell, the stronger stays.
        let score = max(max(gaps.x, gaps.y), 0.5) - TIE_BREAK * other.presence;
        if other.presence > 0.0 && score < least {
            nearest = other;
            least = score;
        }
    }
    return nearest;
}

// The distance to the nearest anchor that would not give way to this one, in cells.
fn room_for(anchor: Earlier, layer: Layer, generation: u32) -> f32 {
    let first = cell_at(anchor.position - 1.5 * layer.cell_size, layer);
    var room = 1e9;
    for (var index = 0; index < 16; index++) {
        let other = earlier_in(first + vec2i(index & 3, index >> 2u), layer, generation);
        let is_stronger =
            other.presence > anchor.presence || (other.presence == anchor.presence && other.kind > anchor.kind);
        room = select(room, min(room, distance(other.position, anchor.position)), is_stronger && other.presence > 0.0);
    }
    return room / layer.cell_size;
}

// Where an earlier place is now. The motion leads backward, so that is found by steps from a guess.
fn place_now(before: vec2f, guess: vec2f) -> vec2f {
    let nearer = guess + before - place_before(guess);
    return nearer + before - place_before(nearer);
}

fn shade(texel: vec2i) -> vec4f {
    let layer = layer_of_row(texel.y);
    let generation = generation_of(texel);
    let site = anchor_of(load_sites(site_of(texel)));
    if is_newborn(generation) || is_cut() || all(load_earlier(texel) == vec4f(0.0)) {
        return select(EMPTY, texel_of_anchor(site), site.presence > 0.0);
    }
    let corner = cell_corner(layer, texel);
    let centre = corner + 0.5 * layer.cell_size;
    let centre_before = place_before(centre);
    let earlier = nearest_earlier(centre_before, layer, generation);
    let place = (place_now(earlier.position, centre + earlier.position - centre_before) - corner) / layer.cell_size;
    let lands_here = earlier.presence > 0.0 && all(place >= vec2f(0.0)) && all(place < vec2f(1.0));

    let site_before = place_before(anchor_in_picture(layer, texel, site));
    let claimant = Earlier(
        select(site_before, earlier.position, lands_here),
        select(0.0, earlier.presence, lands_here),
        earlier.kind,
    );
    let room = room_for(claimant, layer, generation);
    if lands_here {
        // On a surface, a site fades as it recedes, and takes its anchor along.
        let fullest =
            select(layer.presence, site.presence, HAS_DEPTH && site.presence > 0.0 && site.kind == earlier.kind);
        let presence =
            select(min(earlier.presence + FADE_RATE, fullest), earlier.presence - FADE_RATE, room < CROWDED_CELLS);
        return select(EMPTY, texel_of_anchor(Anchor(place, presence, earlier.kind)), presence > 0.0);
    }

    // A picture moves past its sites, each of which must not put out the same stroke again and again.
    // Only those on a surface move with it: a sky has none.
    let is_pinned = is_surface(vec2i(anchor_in_picture(layer, texel, site)));
    let kind =
        select(f32(scramble(u32(site.kind) + STROKE_KINDS * frame.film_frame) % STROKE_KINDS), site.kind, is_pinned);
    let beyond_border = distance(site_before, clamp(site_before, vec2f(0.0), frame.size)) / layer.cell_size;
    let presence = select(min(site.presence, FADE_RATE), site.presence, beyond_border > UNSEEN_CELLS);
    return select(EMPTY, texel_of_anchor(Anchor(site.place, presence, kind)), presence > 0.0 && room > GAP_CELLS);
}
