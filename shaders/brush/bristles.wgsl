// The print of one stroke: its outline, and how much paint its bristles leave.

// All of these have a spread of about 1.
struct Bristles {
    hairs: f32,
    clumps: f32,
    tremor: f32,
    clinging: f32,
}

// How one stroke is handled. All are from 0 to 1, but `skew`, which is from −1.
struct Manner {
    dryness: f32,
    // How far one side and the tail melt into the paint beneath.
    melting: f32,
    pointing: f32,
    skew: f32,
}

// A point of a stroke. Lengths are in pixels.
struct Place {
    // From −1 where the brush lands to 1 where it lifts, and from its middle line.
    along: f32,
    across: f32,
    half_length: f32,
    half_width: f32,
    // 1, but less while the stroke turns end for end. At 0 it has neither head nor tail.
    lean: f32,
}

// A pointed stroke is widest here, and has narrowed by these parts at its head and at its tail.
const BELLY = -0.3;
const POINTING = vec2f(0.55, 0.9);
// In half widths: how far the corners are rounded off, and how far an end lies aslant.
const ROUNDING = 0.22;
const SKEW = 0.55;
// Likewise: how ragged the head is, the tail, the tail of a dry stroke, and the sides.
const RAGGED_HEAD = 0.1;
const RAGGED_TAIL = 0.2;
const RAGGED_DRY_TAIL = 0.7;
const TREMOR = 0.06;
// As a part of the roughest half width.
const BITE = 0.04;
// Of a dry stroke's load: what is lacking from the start, at the tail, and at the sides.
const SPENT = vec3f(0.15, 1.1, 0.35);
const FULL_LOAD = 1.25;
// What the bristles and the grain of the sheet do to a wet load, and what more to a dry one.
const FURROWING = vec2f(0.08, 0.4);
const SKIPPING = vec2f(0.2, 0.4);

// From 0 at the head to 1 at the tail.
fn progress_at(place: Place) -> f32 {
    return 0.5 + 0.5 * place.along * place.lean;
}

fn narrowed(place: Place, manner: Manner) -> f32 {
    let belly = BELLY * place.lean;
    let from_belly = (place.along - belly) / select(1.0 + belly, 1.0 - belly, place.along > belly);
    let pointing = manner.pointing * mix(POINTING.x, POINTING.y, progress_at(place));
    return place.half_width * (1.0 - pointing * from_belly * from_belly);
}

// `side` is from −1 to 1 between its edges, and `roughest` the half width from which edges get no more ragged.
fn outline_at(place: Place, side: f32, roughest: f32, grain: f32, bristles: Bristles, manner: Manner) -> f32 {
    let progress = progress_at(place);
    let fringe = min(place.half_width, roughest);
    // The grain of the sheet bites into every edge, however small the stroke.
    let bite = min(BITE * roughest, 0.4 * place.half_width) * max(0.7 - 0.7 * grain + 0.5 * bristles.tremor, 0.0);
    let to_side = place.half_width - abs(place.across) - bite - TREMOR * fringe * max(1.0 + bristles.tremor, 0.0);
    let ragged = mix(RAGGED_HEAD, RAGGED_TAIL + RAGGED_DRY_TAIL * manner.dryness, progress)
        * min(fringe, place.half_length) * max(1.0 + 0.7 * bristles.clumps + 0.4 * bristles.hairs, 0.0);
    let aslant = 0.5 * SKEW * (abs(manner.skew) + manner.skew * side * sign(place.along));
    let cut = min(place.half_width, 0.5 * place.half_length) * (ROUNDING * side * side * side * side + aslant);
    let to_end = place.half_length * (1.0 - abs(place.along)) - ragged - cut - bite;
    let softness = 1.0 + 1.5 * manner.melting * progress * place.half_width;
    return saturate(0.5 + to_side) * saturate(to_end / softness) * saturate(2.0 * place.half_width);
}

// `grain` is the sheet's height, with a spread of about 1.
fn load_at(place: Place, side: f32, grain: f32, bristles: Bristles, manner: Manner) -> f32 {
    let progress = progress_at(place);
    let dry = vec2f(1.0, manner.dryness);
    let ridge = 0.8 * bristles.hairs + 0.6 * bristles.clumps;
    let load = FULL_LOAD - manner.dryness * dot(SPENT, vec3f(1.0, progress * progress, side * side))
        + dot(FURROWING, dry) * ridge + dot(SKIPPING, dry) * grain;
    let melted = manner.melting * smoothstep(-0.2, 1.1, side * place.lean - 0.2 * ridge);
    return smoothstep(0.1, 0.9, load) * (1.0 - melted);
}
