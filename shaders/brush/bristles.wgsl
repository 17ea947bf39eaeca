// The print of one stroke: its outline, and the streaks that its bristles leave.

import pass::{STREAK_CELLS, STREAK_ROWS, painterly_pick_streaks, params};

struct Bristles {
    // From −1 where the brush lands to 1 where it lifts, and from −1 to 1 between its sides.
    along: f32,
    across: f32,
    // Two noises each, from −1 to 1, that depend only on `across`.
    clumps: vec2f,
    hairs: vec2f,
    // Two more, which come and go along the stroke.
    streak: vec2f,
}

// So many clumps and hairs lie in a half width.
const CLUMPS = 3.1;
const HAIRS = 11.0;
// Hairs fade in between these half widths, in pixels. Finer ones would alias.
const HAIR_WIDTHS_PX = vec2f(4.0, 14.0);
const STREAK_WEIGHTS = vec2f(0.6, 0.55);
// A stroke takes a row of `streaks` for each of its tremor, its clumps and its hairs.
const ROWS_PER_STROKE = 3;

// How much a flat brush narrows toward its tail, and toward both ends.
const FLAT_NARROWING = vec2f(0.12, 0.1);
// A pointed one is widest here, and has narrowed by these parts at its head and at its tail.
const BELLY = -0.3;
const POINTING = vec2f(0.6, 0.92);

// How far strokes differ in their points, around this manner.
const TAPER_SCATTER = 0.9;
const USUAL_POINT = 0.4;
// The hand shakes so many times in a half length, and that moves a stroke and narrows it by these parts of its half
// width.
const TREMORS = 2.1;
const TREMOR = vec2f(0.07, 0.08);

// For the head, the tail and the sides: how steeply the paint sets in, and how steeply where it is blended.
const EDGE_STEEPNESS = vec3f(9.0, 2.6, 5.0);
const SOFT_STEEPNESS = vec3f(2.5, 1.0, 1.5);
// How far the corners of the head and the tail are rounded off.
const ROUNDING = vec2f(0.2, 0.25);
const HEAD_RAGGEDNESS = 0.05;
// At the most `dryness`: how early the paint runs out, and how much clumps and hairs differ in that.
const RUNNING_OUT = vec3f(0.4, 0.18, 0.36);
const SIDE_RAGGEDNESS = 0.16;

// All that is the same along one stroke. Its vertices work it out, so that its many fragments need not.
struct Print {
    // Where its bristles start in `streaks`, from 0 to 1.
    start: vec2f,
    // From 0 to 1: how pointed it is, and how clearly its hairs show.
    taper: f32,
    hairiness: f32,
    steepness: vec3f,
    dryness: f32,
}

// `manner` is how this stroke differs from others, from 0 to 1: in its point (x), its dryness (y) and its softness (z).
fn print_of(kind: f32, half_width_px: f32, manner: vec3f) -> Print {
    const FIRST_ROWS = f32(STREAK_ROWS + 1 - ROWS_PER_STROKE);
    let column = floor((kind + 0.5) / FIRST_ROWS);
    return Print(
        vec2f(column / f32(2 * STREAK_CELLS), (round(kind - column * FIRST_ROWS) + 0.5) / f32(STREAK_ROWS)),
        saturate(params.taper + TAPER_SCATTER * (manner.x - USUAL_POINT)),
        smoothstep(HAIR_WIDTHS_PX.x, HAIR_WIDTHS_PX.y, half_width_px),
        mix(EDGE_STEEPNESS, SOFT_STEEPNESS, saturate(2.0 * params.blending * manner.z)),
        2.0 * manner.y * params.dryness,
    );
}

// Four smooth noises from −1 to 1.
fn bristle_noise(print: Print, row: f32, at: f32) -> vec4f {
    let place = print.start + vec2f(at / f32(STREAK_CELLS), row / f32(STREAK_ROWS));
    return 2.0 * painterly_pick_streaks(vec2f(fract(place.x), place.y)) - 1.0;
}

fn bristles_at(along: f32, from_chord: f32, print: Print) -> Bristles {
    const BELLY_CURVES = POINTING / vec2f((1.0 + BELLY) * (1.0 + BELLY), (1.0 - BELLY) * (1.0 - BELLY));
    let tremor = bristle_noise(print, 0.0, TREMORS * along);
    let from_middle = from_chord + TREMOR.x * tremor.x;
    let flat_width = 1.0 - FLAT_NARROWING.x * (along + 1.0) * 0.5 - FLAT_NARROWING.y * along * along;
    let pointed_width = 1.0 - select(BELLY_CURVES.x, BELLY_CURVES.y, along > BELLY) * (along - BELLY) * (along - BELLY);
    let width = mix(flat_width, pointed_width, print.taper) * (1.0 - TREMOR.x + TREMOR.y * (tremor.y - 1.0));
    // Bristles gather as the stroke narrows, but not fully, or they would alias in its point.
    let among_bristles = from_middle / (0.5 + 0.5 * width);
    let clumps = bristle_noise(print, 1.0, CLUMPS * among_bristles);
    let hairs = bristle_noise(print, 2.0, HAIRS * among_bristles) * print.hairiness;
    let streaks = STREAK_WEIGHTS.x * clumps + STREAK_WEIGHTS.y * hairs;
    return Bristles(along, from_middle / width, clumps.xy, hairs.xy, mix(streaks.xy, streaks.zw, 0.5 + 0.5 * along));
}

fn cover_of(bristles: Bristles, print: Print) -> f32 {
    let corners = ROUNDING * bristles.across * bristles.across;
    let head = 1.0 + bristles.along - corners.x - HEAD_RAGGEDNESS * (1.0 + bristles.clumps.x);
    let tail = 1.0 - bristles.along - corners.y
        - print.dryness * max(dot(RUNNING_OUT, vec3f(1.0, bristles.clumps.y, bristles.hairs.y)), 0.0);
    let side = 1.0 - abs(bristles.across) - print.dryness * SIDE_RAGGEDNESS * max(1.0 + bristles.streak.y, 0.0);
    let edges = print.steepness * vec3f(head, tail, side);
    return saturate(min(min(edges.x, edges.y), edges.z));
}
