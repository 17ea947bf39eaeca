// The median of each channel, by bisection: count the picks up to a guess, and narrow the range.
// It picks anew in each round, which spares it an array that would spill out of registers.

import painterly::common::color::BRIGHTEST;
import painterly::common::neighborhood::{Neighborhood, blended_with_smaller};
import painterly::neighbours::select::{first_in_row, last_row, picks_of_group};
import pass::{FURTHEST, load_source, params};

struct Params {
    neighborhood: Neighborhood,
}

// Enough to tell any two half floats apart.
const MAX_ROUNDS = 32;

struct Tally {
    total: f32,
    up_to: vec4f,
    // The values next to the guess, on either side.
    below: vec4f,
    above: vec4f,
}

fn count(tally: Tally, value: vec4f, guess: vec4f) -> Tally {
    let is_up_to = value <= guess;
    return Tally(
        tally.total + 1.0,
        tally.up_to + vec4f(is_up_to),
        select(tally.below, max(tally.below, value), is_up_to),
        select(min(tally.above, value), tally.above, is_up_to),
    );
}

fn tally_picks(pixel: vec2i, centre: vec4f, guess: vec4f) -> Tally {
    let around = params.neighborhood;
    var tally = count(Tally(0.0, vec4f(0.0), vec4f(0.0), vec4f(BRIGHTEST)), centre, guess);
    for (var y = 0; y <= last_row(around.radius); y++) {
        for (var x = first_in_row(y, around.radius); x <= around.radius; x++) {
            let picks = picks_of_group(pixel, centre, vec2i(x, y), around.axis);
            tally = count(tally, select(picks.nearest, picks.furthest, FURTHEST), guess);
        }
    }
    return tally;
}

fn median(pixel: vec2i, centre: vec4f) -> vec4f {
    var low = vec4f(0.0);
    var high = vec4f(BRIGHTEST);
    var guess = centre;
    // Both ends move to values that occur, so the range closes exactly.
    for (var round = 0; round < MAX_ROUNDS && any(low < high); round++) {
        let tally = tally_picks(pixel, centre, guess);
        let is_enough = tally.up_to >= vec4f(0.5 * tally.total);
        high = select(high, tally.below, is_enough);
        low = select(tally.above, low, is_enough);
        guess = 0.5 * (low + high);
    }
    // An even number of picks has two in the middle.
    let tally = tally_picks(pixel, centre, high);
    return select(high, 0.5 * (high + tally.above), tally.up_to == vec4f(0.5 * tally.total));
}

fn shade(pixel: vec2i) -> vec4f {
    return blended_with_smaller(pixel, median(pixel, load_source(pixel)), params.neighborhood.share);
}
