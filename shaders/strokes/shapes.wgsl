// Gives each anchor's stroke a direction, a size and a bend. Strokes follow the picture's flow, and a
// finer layer is painted only where there is contrast, or the map asks for detail (after Hertzmann 1998).
//
// Directions are added with their angles doubled, since a stroke has no front or back.

import painterly::common::noise::picture_noise;
import painterly::common::orientation::{direction_of, flow_of};
import painterly::detail::reading::{Detail, detail_at};
import painterly::detail::request::request_at;
import painterly::graph::frame::frame;
import painterly::graph::surface::direction_or_zero;
import painterly::strokes::cells::{Layer, Layers, Shape, anchor_in_picture};
import painterly::strokes::cells::{anchor_of, layer_of_row, texel_of_shape, traits_of};
import painterly::strokes::cells::{SHAPE_TRAITS, WHIM_TRAITS};
import painterly::strokes::facet::{facet_at, largest_rate, metric_of, to_screen};
import painterly::strokes::plane::{lead_over, level_at, plane_of};
import pass::{HAS_DEPTH, HAS_FINE_TENSOR, HAS_REQUEST, IS_STUDIED, MAX_STRETCH, TENSOR_SCALE, load_anchors, params};
import pass::{sample_fine_tensor, sample_guide, sample_tensor};

struct Params {
    layers: Layers,
    seed: u32,
    guide_shrink: f32,
    fine_shrink: f32,
    detail_shrink: f32,
    // Of a stroke, in its layer's spacings.
    width: f32,
    length: f32,
    detail: f32,
    curve: f32,
    order: f32,
    boldness: f32,
    touches: f32,
    // Of the layer that lies only where the host asks for detail.
    requested_level: f32,
}

const PI = 3.14159265;
const SIXTH_TURN = mat2x2f(0.5, 0.8660254, -0.8660254, 0.5);
// Highlights count as no brighter than this.
const BRIGHTEST_GUIDE = vec4f(1.5);

// In radians. Left to itself the hand slants its strokes, drifts slowly, and misses by a little.
const HAND_SLANT = -0.6;
const HAND_DRIFT = 0.9;
const HAND_SCATTER = 0.35;
const HAND_WANDER = 0.16;
const WALL_SLANT = 1.0;
// The length of that drift, in the broadest spacings.
const DRIFT_SPACINGS = 8.0;
// What is left of the scatter, and of the picture's pull, at the most `order`.
const ORDERED_SHARE = 0.12;

// The hand pulls with a strength of 1, a surface's contour with the first of these, and an edge with at most the
// second.
const CONTOUR_PULL = 2.8;
const MOST_EDGE_PULL = 5.0;
// The pull of a gradient that spans black to white within a spacing.
const EDGE_PULL = 14.0;
// The most that a surface counts as foreshortened, and the powers of that by which strokes grow and edges lose their
// pull.
const MOST_SLANT = 7.0;
const LENGTHENING = 0.7;
const WIDENING = 0.2;
const SLANT_DEAFNESS = 1.4;

// The flow is looked at this far toward each end, to find the bend.
const BEND_PROBE = 0.55;
const MOST_BEND = 0.42;
const CHANCE_BEND = 0.16;

// The contrast that the second layer needs, at the least and the most `detail`. Each further layer needs so much more.
const NEEDED_CONTRAST = vec2f(0.22, 0.02);
const NEEDED_PER_LAYER = 0.6;
// The factors on that where the map is broadest and finest.
const NEEDED_BY_FINENESS = vec2f(2.6, 0.3);
// Where none is needed, finer strokes are sprinkled all the same: this part of the second layer, and far less of the
// next.
const TOUCHES_PER_LAYER = 0.55;
// The requested layer draws only between these contrasts, since its small strokes would mottle a cheek.
const REQUESTED_CONTRASTS = vec2f(0.04, 0.12);
const CONTRAST_RADIUS = 1.1;
// An edge within this many spacings of an anchor fades its stroke, between these contrasts.
const EDGE_RADIUS = 0.2;
const EDGE_CONTRASTS = vec2f(0.04, 0.26);
// Clutter is all edges, and a bold hand paints over them. In a scene, such strokes would flicker.
const BOLD_IN_CLUTTER = 3.0;

const HALF_WIDTH = 0.72;
const WIDTH_SCATTER = 0.4;
const LENGTH_SCATTER = 0.4;
// Strokes are this much shorter where the map is finest.
const FINE_LENGTH = 0.65;
// How ragged the end of the painting is, as a part of the finish.
const FINISH_SCATTER = 0.3;
// How steeply a stroke fades as its direction gets unsure, as it turns square to its front, and at the end of the
// painting.
const FADE_RATES = vec3f(1.0, 4.5, 8.0);
const LEAST_PRESENCE = 0.04;

// How far the colours around a point are from its own: all of them (x), and those of things that are not in front of it
// (y).
fn contrast_around(position: vec2f, radius: f32) -> vec2f {
    let centre = min(sample_guide(position / params.guide_shrink), BRIGHTEST_GUIDE);
    let plane = plane_of(position);
    var spoke = vec2f(radius, 0.0);
    var sums = vec2f(0.0);
    for (var count = 0; count < 6; count++) {
        let gap = min(sample_guide((position + spoke) / params.guide_shrink), BRIGHTEST_GUIDE) - centre;
        let beyond = position + spoke * (1.0 + params.guide_shrink / radius);
        sums += dot(gap, gap) * vec2f(1.0, saturate(2.0 - lead_over(level_at(plane, beyond), beyond)));
        spoke = SIXTH_TURN * spoke;
    }
    return sqrt(sums / 6.0);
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

// How a stroke would lie if the picture were blank.
struct Habit {
    flow: vec2f,
    // Tells its head from its tail.
    forward: vec2f,
    // How foreshortened its surface is, from 1.
    slant: f32,
}

fn habit_at(position: vec2f, layer: Layer, chance: f32) -> Habit {
    let scatter = chance * mix(1.0, ORDERED_SHARE, params.order);
    if HAS_DEPTH {
        let facet = facet_at(position, layer);
        if facet.is_surface {
            // On the ground strokes cross freely; on walls they keep to a diagonal.
            let angle = WALL_SLANT + scatter * select(HAND_SCATTER, PI, facet.axis == 1u);
            let metric = metric_of(facet);
            let true_slant = clamp(largest_rate(metric) / max(abs(determinant(facet.slope)), 1e-30), 1.0, MOST_SLANT);
            // Finer layers draw things, and need not cover the ground.
            let slant = pow(true_slant, 1.0 / (1.0 + layer.level));
            // Seen aslant, a surface has fewer anchors, and longer strokes along its contour make up for them.
            let contour = vec2f(metric.z - metric.x, -2.0 * metric.y) / max(metric.x + metric.z, 1e-30);
            let forward = unit(to_screen(facet, heading(angle)));
            return Habit(doubled(forward) + CONTOUR_PULL * contour, forward, slant);
        }
    }
    let drift =
        picture_noise(position, DRIFT_SPACINGS * params.layers[0].spacing, params.seed) * (1.0 - 0.8 * params.order);
    return Habit(doubled(heading(HAND_SLANT + HAND_DRIFT * drift + HAND_SCATTER * scatter)), heading(HAND_SLANT), 1.0);
}

fn pull_of(tensor: vec3f, shrink: f32) -> vec2f {
    let gradient = sqrt(max(tensor.x + tensor.z, 0.0) / TENSOR_SCALE) * params.layers[0].spacing / shrink;
    return flow_of(tensor) * min(EDGE_PULL * gradient, MOST_EDGE_PULL);
}

// The picture's own flow. Finer strokes follow finer things.
fn edge_pull(local: vec2f, layer: Layer) -> vec2f {
    let broad = pull_of(sample_tensor(local / (2.0 * params.guide_shrink)).xyz, params.guide_shrink);
    let fine = pull_of(sample_fine_tensor(local / params.fine_shrink).xyz, 0.5 * params.fine_shrink);
    return mix(broad, fine, select(0.0, saturate(0.4 * layer.level), HAS_FINE_TENSOR));
}

// How much the layer is needed here, from 0 to 1.
fn need_for(layer: Layer, local: vec2f, detail: Detail, chance: f32, is_touch: bool) -> f32 {
    let fall = NEEDED_BY_FINENESS.y / NEEDED_BY_FINENESS.x;
    let by_map =
        select(pow(fall, detail.fineness - 0.5), NEEDED_BY_FINENESS.x * pow(fall, detail.fineness), IS_STUDIED);
    let by_layer = 1.0 + NEEDED_PER_LAYER * (layer.level - 1.0);
    let needed =
        mix(NEEDED_CONTRAST.x, NEEDED_CONTRAST.y, sqrt(params.detail)) * by_map * by_layer * (1.0 + 0.5 * chance);
    let contrast = contrast_around(local, CONTRAST_RADIUS * layer.spacing).y;
    let request = request_at(vec2i(local));
    if HAS_REQUEST && layer.level == params.requested_level {
        return smoothstep(0.0, 1.0, request) * smoothstep(REQUESTED_CONTRASTS.x, REQUESTED_CONTRASTS.y, contrast);
    }
    return select(max(smoothstep(0.5 * needed, 1.5 * needed, contrast), request), 1.0, layer.level == 0.0 || is_touch);
}

fn shade(texel: vec2i) -> vec4f {
    let layer = layer_of_row(texel.y);
    let anchor = anchor_of(load_anchors(texel));
    let position = anchor_in_picture(layer, texel, anchor);
    let local = position - frame.origin;
    let detail = detail_at(local);
    let chance = traits_of(anchor, SHAPE_TRAITS);
    let whim = traits_of(anchor, WHIM_TRAITS);

    let habit = habit_at(position, layer, chance.x);
    // The edges near a long stroke are mostly those of other things, which move against it.
    let heed = mix(1.0, ORDERED_SHARE, params.order) / pow(habit.slant, SLANT_DEAFNESS);
    let flow = habit.flow + heed * edge_pull(local, layer);
    let wander = heading(HAND_WANDER * chance.y);
    let line = mat2x2f(wander, vec2f(-wander.y, wander.x)) * direction_of(flow);
    let direction = line * select(-1.0, 1.0, dot(line, habit.forward) > 0.0);

    // A stroke fades before anything about it can jump: before it swings round or turns end for
    // end, and before an edge reaches its anchor, to change its colour or to hide it.
    let fades = saturate(
        FADE_RATES * vec3f(length(flow), abs(dot(line, habit.forward)), detail.finish - 0.5 + FINISH_SCATTER * whim.x)
    );
    let at_anchor = contrast_around(local, EDGE_RADIUS * layer.spacing * sqrt(habit.slant)).x
        / (
            1.0 + NEEDED_PER_LAYER * layer.level
                + select(BOLD_IN_CLUTTER, 0.0, HAS_DEPTH) * params.boldness * detail.clutter
        );
    let clearness = 1.0 - smoothstep(EDGE_CONTRASTS.x, EDGE_CONTRASTS.y, at_anchor);
    let is_touch = 0.5 + 0.5 * whim.z < params.touches * pow(TOUCHES_PER_LAYER, layer.level * layer.level);
    let need = need_for(layer, local, detail, chance.z, is_touch);
    let presence = anchor.presence * need * fades.x * fades.y * fades.z * clearness;

    // It fades by dwindling, which the eye forgives more than a change of colour over its whole area.
    let shortening = mix(1.0, FINE_LENGTH, saturate(2.0 * detail.fineness - 1.0) * saturate(layer.level));
    let stretch = min(pow(habit.slant, LENGTHENING) * (1.0 + LENGTH_SCATTER * chance.w), MAX_STRETCH);
    let half_length = direction * (0.5 * params.length * stretch * shortening * sqrt(presence));
    let half_width =
        HALF_WIDTH * params.width * pow(habit.slant, WIDENING) * (1.0 + WIDTH_SCATTER * chance.z) * presence;

    // The sine of the doubled angle by which the flow turns, from end to end.
    let probe = BEND_PROBE * layer.spacing * half_length;
    let ends = mat2x2f(
        habit.flow + heed * edge_pull(local + probe, layer),
        habit.flow + heed * edge_pull(local - probe, layer),
    );
    let turns = (vec2f(-unit(flow).y, unit(flow).x) * ends) / max(vec2f(length(ends[0]), length(ends[1])), vec2f(1.0));
    let bend = params.curve * ((turns.x - turns.y) / (8.0 * BEND_PROBE) + CHANCE_BEND * whim.y / habit.slant);
    let shape = Shape(half_length, half_width, clamp(bend, -MOST_BEND, MOST_BEND));
    return select(vec4f(0.0), texel_of_shape(shape), presence > LEAST_PRESENCE);
}
