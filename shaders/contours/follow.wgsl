// Finds a contour near a place, and follows it. All is a continuous function of the picture, so no line pops in motion.
// Positions are in pixels of the frame.

import painterly::common::orientation::{direction_of, flow_of};
import painterly::strokes::stroke::beside;
import pass::{painterly_ridges_at, painterly_tensor_at};

// A line of full weight, blurred by a sigma, rises to the inverse of this many sigmas.
const RIDGE_GAIN = 2.4;
const SEEKING_TAPS = 4;
// Each step is longer than the one before, so that small things are followed too.
const STEPS = 12;
const FIRST_STEP = 3.0;
// A line ends between these weights, as parts of the one that it started with, and between these cosines of its turn:
// in one step, and since its start.
const FADED = vec2f(0.2, 0.5);
const SHARP_TURN = vec2f(0.8, 0.93);
const WHOLE_TURN = vec2f(0.66, 0.84);

struct Found {
    position: vec2f,
    weight: f32,
}

struct Run {
    // From the start.
    end: vec2f,
    length: f32,
    // Twice the area between the path and its chord.
    area: f32,
    // Of the contour, summed over the length.
    weight: f32,
}

// `sigma` is the blur of the ridges, here and below.
fn weight_at(position: vec2f, sigma: f32) -> f32 {
    return painterly_ridges_at(position).r * RIDGE_GAIN * sigma;
}

fn direction_at(position: vec2f) -> vec2f {
    return direction_of(flow_of(painterly_tensor_at(position).xyz));
}

// The crest of the ridge, within `taps` steps to either side.
fn crest_near(position: vec2f, step: vec2f, taps: i32, sigma: f32) -> Found {
    var moments = vec2f(0.0, 1e-9);
    var most = 0.0;
    for (var tap = -taps; tap <= taps; tap++) {
        let weight = weight_at(position + step * f32(tap), sigma);
        moments += weight * weight * weight * weight * vec2f(f32(tap), 1.0);
        most = max(most, weight);
    }
    return Found(position + step * (moments.x / moments.y), most);
}

// Its weight falls to 0 as the contour comes to lie `radius` away.
fn contour_near(position: vec2f, radius: f32, sigma: f32) -> Found {
    let side = beside(direction_at(position));
    let rough = crest_near(position, side * (1.3 * radius / f32(SEEKING_TAPS)), SEEKING_TAPS, sigma);
    let found = crest_near(rough.position, beside(direction_at(rough.position)) * sigma, 1, sigma);
    return Found(found.position, found.weight * saturate(5.0 - 5.0 * distance(rough.position, position) / radius));
}

fn follow(start: vec2f, heading: vec2f, reach: f32, sigma: f32) -> Run {
    let least = FADED * min(weight_at(start, sigma), 0.8);
    let unit = reach / (f32(STEPS) * (FIRST_STEP + 0.5 * f32(STEPS - 1)));
    var run = Run();
    var direction = heading;
    var alive = 1.0;
    for (var count = 0; count < STEPS && alive > 0.01; count++) {
        let stride = unit * (FIRST_STEP + f32(count));
        let next = crest_near(start + run.end + direction * stride, beside(direction) * (1.3 * sigma), 1, sigma);
        let along = direction_at(next.position);
        let turn = dot(along, direction);
        direction = along * sign(turn);
        alive *= smoothstep(least.x, least.y + 1e-4, next.weight) * smoothstep(SHARP_TURN.x, SHARP_TURN.y, abs(turn))
            * smoothstep(WHOLE_TURN.x, WHOLE_TURN.y, dot(direction, heading));
        let end = mix(run.end, next.position - start, alive);
        let gained = alive * stride;
        run = Run(end, run.length + gained, run.area + dot(beside(run.end), end), run.weight + gained * next.weight);
    }
    return run;
}
