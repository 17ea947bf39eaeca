// Finds where one patch of a level was in the frame before. It takes the best of what the coarser level
// found nearby, and refines that by the steps of Lucas and Kanade 1981.
//
// It writes the offset in pixels of the frame (xy), how well the patch matches (z), and its confidence (w).

import painterly::graph::frame::painterly_position;
import painterly::motion::mismatch::{LEAST_NOISE, mismatch};
import pass::{HAS_COARSER, load_coarser, painterly_shrink_of_coarser, painterly_shrink_of_now, sample_before};
import pass::{sample_coarser, sample_now, size_now};

// A patch has so many taps a side, this many pixels apart.
const TAPS = 5;
const PITCH = 2.0;
const STEPS = 2;

// The other guesses come from this many texels away, or on the coarsest level lie this many pixels apart.
const NEIGHBOUR_TEXELS = 2;
const BLIND_GUESS_PX = 2.0;
// Another guess must leave less than this part of the mismatch.
const NEEDED_GAIN = 0.75;

// How far a guess is expected to be off, in pixels of the level, and the longest step.
const EXPECTED_ERROR_PX = 0.6;
const LONGEST_STEP_PX = 1.5;
// A short offset is taken for noise until it explains the first multiple of the noise's variance, and fully counts from
// the second.
const SIGNIFICANCE_START = 1.0;
const SIGNIFICANCE_FULL = 8.0;
const SHORT_MOTION_PX = 0.3;
const LONG_MOTION_PX = 0.8;
// A patch has half of the full confidence at this contrast.
const HALF_CONTRAST = 0.02;

fn best_guess(centre: vec2f) -> vec2f {
    let shrink = painterly_shrink_of_now();
    let place = centre * shrink / painterly_shrink_of_coarser();
    var best = sample_coarser(place).xy / shrink;
    var to_beat = NEEDED_GAIN * mismatch(centre, best);
    var side = vec2i(1, 0);
    for (var count = 0; count < 4; count++) {
        let nearby = load_coarser(vec2i(place) + NEIGHBOUR_TEXELS * side).xy / shrink;
        let guess = select(BLIND_GUESS_PX * vec2f(side), nearby, HAS_COARSER);
        let left = mismatch(centre, guess);
        best = select(best, guess, left < to_beat);
        to_beat = min(to_beat, left);
        side = vec2i(-side.y, side.x);
    }
    return best;
}

struct Fit {
    shift: vec2f,
    // Variances: of the difference that the step leaves, and of both pictures together.
    residue: f32,
    contrast: f32,
    is_inside: f32,
}

fn fit_at(centre: vec2f, shift: vec2f) -> Fit {
    // Sums of the slope (xy), the difference (z) and the brightness (w), of their squares, and of their products.
    var sums = vec4f(0.0);
    var squares = vec4f(0.0);
    var products = vec3f(0.0);
    var count = 1e-3;
    let half_size = 0.5 * vec2f(size_now());
    for (var row = 0; row < TAPS; row++) {
        for (var column = 0; column < TAPS; column++) {
            let position = centre + PITCH * (vec2f(f32(column), f32(row)) - 0.5 * f32(TAPS - 1));
            let now = sample_now(position);
            let before = sample_before(position + shift);
            let beyond = max(abs(position - half_size), abs(position + shift - half_size)) - half_size;
            let counts = f32(max(beyond.x, beyond.y) < -1.0);
            let tap = counts * vec4f(0.5 * (now.gb + before.gb), before.r - now.r, 0.5 * (before.r + now.r));
            sums += tap;
            squares += tap * tap;
            products += tap.xxy * tap.yzz;
            count += counts;
        }
    }
    let spreads = max(squares - sums * sums / count, vec4f(0.0));
    let shared_spreads = products - sums.xxy * sums.yzz / count;

    // Along an edge, and where all is flat, the damping keeps the guess.
    let damping = (spreads.z / count + LEAST_NOISE) / (EXPECTED_ERROR_PX * EXPECTED_ERROR_PX);
    let normal = vec3f(spreads.x + damping, shared_spreads.x, spreads.y + damping);
    let pull = -shared_spreads.yz;
    let step = vec2f(normal.z * pull.x - normal.y * pull.y, normal.x * pull.y - normal.y * pull.x)
        / max(normal.x * normal.z - normal.y * normal.y, 1e-12);
    let residue = max(spreads.z - dot(step, pull), 0.0) / count;

    let offset = shift + step * min(1.0, LONGEST_STEP_PX / max(length(step), 1e-6));
    let explained =
        dot(vec3f(spreads.x, 2.0 * shared_spreads.x, spreads.y), offset.xxy * offset.xyy) / (residue + LEAST_NOISE);
    let is_real = max(
        smoothstep(SIGNIFICANCE_START, SIGNIFICANCE_FULL, explained),
        smoothstep(SHORT_MOTION_PX, LONG_MOTION_PX, length(offset)),
    );
    return Fit(offset * is_real, residue, (2.0 * spreads.w + 0.5 * spreads.z) / count, count / f32(TAPS * TAPS));
}

fn shade(texel: vec2i) -> vec4f {
    let centre = painterly_position(texel) / painterly_shrink_of_now();
    var fit = Fit(best_guess(centre), 0.0, 0.0, 0.0);
    for (var step = 0; step < STEPS; step++) {
        fit = fit_at(centre, fit.shift);
    }
    let likeness = saturate(1.0 - fit.residue / (fit.contrast + LEAST_NOISE));
    return vec4f(
        fit.shift * painterly_shrink_of_now(),
        likeness,
        fit.is_inside * fit.contrast / (fit.contrast + HALF_CONTRAST * HALF_CONTRAST),
    );
}
