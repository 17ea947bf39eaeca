// Which way a stroke runs. The hand's habit, the slant of the surface, the picture's flow and the shape of the stroke's
// own patch all pull at it. Directions are added with their angles doubled, since a stroke has no front or back.

import painterly::common::noise::picture_noise;
import painterly::common::orientation::{direction_of, flow_of};
import painterly::graph::frame::frame;
import painterly::graph::surface::direction_or_zero;
import painterly::strokes::cells::Layer;
import painterly::strokes::facet::{facet_at, largest_rate, metric_of, to_screen};
import painterly::strokes::looking::{EIGHTH_TURN, likeness, picture_at};
import painterly::strokes::stroke::beside;
import pass::{HAS_DEPTH, HAS_FINE_TENSOR, TENSOR_SCALE, painterly_fine_tensor_at, painterly_shrink_of_fine_tensor};
import pass::{painterly_shrink_of_tensor, painterly_tensor_at, params};

// In radians. Left to itself the hand slants its strokes, drifts slowly, and misses by a little.
const HAND_SLANT = -0.95;
const HAND_DRIFT = 0.7;
const HAND_SCATTER = 0.5;
const HAND_WANDER = 0.16;
const WALL_SLANT = 1.0;
const HALF_TURN = 3.1415927;
// The length of that drift, in the style's sizes.
const DRIFT_SIZES = 8.0;
// What is left of the scatter, and of the picture's pull, at the most `order`.
const ORDERED_SHARE = 0.12;

// The hand pulls with a strength of 1 at the style's size, and so many stops less at each further level.
const HABIT_STOPS = 0.5;
const CONTOUR_PULL = 3.2;
const PATCH_PULL = 1.2;
// The pull of a gradient that spans black to white within the style's size, and the most that any has.
const EDGE_PULL = 12.0;
const MOST_EDGE_PULL = 4.0;
// How far the usual stroke of level 0 ignores the picture, and how much less each further level does.
const DEAFNESS = 1.0;
const DEAFNESS_PER_LEVEL = 0.55;
// In widths.
const PATCH_RADIUS = 0.9;
// The most that a surface counts as foreshortened, and the power of that by which edges lose their pull.
const MOST_SLANT = 7.0;
const SLANT_DEAFNESS = 0.8;

// The flow is looked at this far toward each end, to find the bend.
const BEND_PROBE = 0.55;
const MOST_BEND = 0.36;
const CHANCE_BEND = 0.12;

struct Aim {
    direction: vec2f,
    // How far its ends swing aside, as a part of its half length.
    bend: f32,
    // Near 0, it is about to swing round.
    sureness: f32,
    // How foreshortened its surface is, from 1.
    slant: f32,
}

// How a stroke would lie if the picture were blank.
struct Habit {
    flow: vec2f,
    slant: f32,
}

fn unit(v: vec2f) -> vec2f {
    return direction_or_zero(vec3f(v, 0.0)).xy;
}

fn doubled(direction: vec2f) -> vec2f {
    return vec2f(direction.x * direction.x - direction.y * direction.y, 2.0 * direction.x * direction.y);
}

fn heading(angle: f32) -> vec2f {
    return vec2f(cos(angle), sin(angle));
}

// `anchor` is in pixels of the whole picture.
fn habit_at(anchor: vec2f, layer: Layer, chance: f32) -> Habit {
    let scatter = chance * abs(chance) * mix(1.0, ORDERED_SHARE, params.order);
    if HAS_DEPTH {
        let facet = facet_at(anchor, layer);
        if facet.is_surface {
            // On the ground strokes cross freely; on walls they keep to a diagonal.
            let angle = WALL_SLANT + scatter * select(HAND_SCATTER, HALF_TURN, facet.axis == 1u);
            let metric = metric_of(facet);
            let slant = clamp(largest_rate(metric) / max(abs(determinant(facet.slope)), 1e-30), 1.0, MOST_SLANT);
            let contour = vec2f(metric.z - metric.x, -2.0 * metric.y) / max(metric.x + metric.z, 1e-30);
            // Finer layers draw things, and need not cover the ground.
            let felt = pow(slant, 1.0 / (1.0 + 2.0 * max(layer.level, 0.0)));
            return Habit(doubled(unit(to_screen(facet, heading(angle)))) + CONTOUR_PULL * contour, felt);
        }
    }
    let drift = picture_noise(anchor, DRIFT_SIZES * params.size, params.seed) * (1.0 - 0.8 * params.order);
    return Habit(doubled(heading(HAND_SLANT + HAND_DRIFT * drift + HAND_SCATTER * scatter)), 1.0);
}

// A tensor has half the size of the picture that it was taken from.
fn pull_of(tensor: vec3f, shrink: f32) -> vec2f {
    let gradient = sqrt(max(tensor.x + tensor.z, 0.0) / TENSOR_SCALE) * params.size / (0.5 * shrink);
    return flow_of(tensor) * min(EDGE_PULL * gradient, MOST_EDGE_PULL);
}

// The picture's own flow. Finer strokes follow finer things.
fn edge_pull(position: vec2f, layer: Layer) -> vec2f {
    let broad = pull_of(painterly_tensor_at(position).xyz, painterly_shrink_of_tensor().x);
    let fine = pull_of(painterly_fine_tensor_at(position).xyz, painterly_shrink_of_fine_tensor().x);
    return mix(broad, fine, select(0.0, saturate(0.4 * layer.level), HAS_FINE_TENSOR));
}

// The ways in which its own colour goes on.
fn patch_pull(position: vec2f, color: vec4f, tolerance: f32, layer: Layer) -> vec2f {
    var direction = vec2f(1.0, 0.0);
    var pull = vec2f(0.0);
    for (var count = 0; count < 8; count++) {
        let seen = picture_at(position + direction * (PATCH_RADIUS * layer.width), layer);
        pull += likeness(seen, color, tolerance) * doubled(direction);
        direction = EIGHTH_TURN * direction;
    }
    return PATCH_PULL * pull;
}

// `anchor` and `position` are in pixels of the frame, and `chance` is from −1 to 1.
fn aim_at(anchor: vec2f, position: vec2f, color: vec4f, tolerance: f32, layer: Layer, chance: vec4f) -> Aim {
    let habit = habit_at(anchor + frame.origin, layer, chance.x);
    let own = habit.flow * exp2(-HABIT_STOPS * layer.level);
    // The edges near a long stroke are mostly those of other things, which move against it. And broad strokes that
    // went round the subject would be a halo.
    let deafness = saturate(DEAFNESS + chance.w - DEAFNESS_PER_LEVEL * layer.level);
    let heed = mix(1.0, ORDERED_SHARE, max(params.order, deafness)) / pow(habit.slant, SLANT_DEAFNESS);
    let flow = own + heed * (edge_pull(position, layer) + patch_pull(position, color, tolerance, layer));
    // A strong edge steadies the hand.
    let play = mix(1.0, ORDERED_SHARE, params.order) / (1.0 + 0.1 * dot(flow, flow));
    let wander = heading(2.0 * HAND_WANDER * play * chance.y);
    let direction = mat2x2f(wander, beside(wander)) * direction_of(flow);

    // The sine of the doubled angle by which the flow turns, from end to end.
    let probe = direction * (BEND_PROBE * 0.5 * params.length * layer.width);
    let ends =
        mat2x2f(own + heed * edge_pull(position + probe, layer), own + heed * edge_pull(position - probe, layer));
    let turns = (beside(unit(flow)) * ends) / max(vec2f(length(ends[0]), length(ends[1])), vec2f(1.0));
    // A bow has a side, which must not change when the direction turns end for end.
    let bow = CHANCE_BEND * play * dot(direction, heading(HALF_TURN * chance.z));
    let bend = params.curve * ((turns.x - turns.y) / (8.0 * BEND_PROBE) + bow);
    return Aim(direction, clamp(bend, -MOST_BEND, MOST_BEND), length(flow), habit.slant);
}
