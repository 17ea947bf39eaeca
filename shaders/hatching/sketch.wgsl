// Draws contours as a hand does: in many short lines, which overlap, leave gaps and overshoot corners.
// Each anchor that lies near an edge moves onto it, and draws one line along the flow there.

import painterly::common::orientation::{direction_of, flow_of};
import painterly::detail::reading::detail_at;
import painterly::graph::surface::world_normal;
import painterly::strokes::cells::{Layers, SECOND_PAINT_TRAITS, traits_of};
import painterly::strokes::handover::share_at;
import painterly::hatching::plane::{keeps_to, level_at, pixel_of, plane_of};
import painterly::strokes::ribbon::{FRINGE_PX, Vertex, across_ribbon, corner_of, ribbon_of};
import pass::{HAS_DEPTH, TENSOR_SCALE, painterly_tensor_at, params};

struct Params {
    layers: Layers,
    seed: u32,
    // Turns the tensor's gradients into ones per pixel at the reference height.
    gradient_scale: f32,
    // Of a line, in pixels.
    half_length: f32,
    half_width: f32,
    sketch: f32,
}

struct Mark {
    @builtin(position) clip: vec4f,
    @location(0) place: vec2f,
    @location(1) sag: f32,
    @location(2) pressure: f32,
    @location(3) seam: vec2f,
}

// An edge is sought in so many taps to either side, this many half lengths apart.
const SEARCH_TAPS = 3;
const SEARCH_STEP = 0.085;
// The gradient that an edge needs, at the least and the most `sketch`, and the multiples of it over which a line sets
// in.
const NEEDED_GRADIENTS = vec2f(0.08, 0.008);
const ONSET = vec2f(0.6, 4.5);
// What is added to that need in clutter, on a face, and on a flat surface, whose normals differ by less than the second
// value.
const RELUCTANCE = vec3f(1.5, 1.6, 9.0);
const PLAIN_FOLD = 0.3;
// A line is drawn where the flow is this clear, and the edge stands out this much from what lies around it.
const CLEAR_FLOWS = vec2f(0.45, 0.9);
const PROMINENCE = vec2f(1.1, 1.7);
// The flow is looked at this far toward each end. Where it turns, the line bends, and gets shorter.
const BEND_PROBE = 0.6;
const TURN_SHORTENING = 0.75;
// How far a line misses: in its length, in its direction (radians), and in its place (widths).
const MISSING = vec3f(0.45, 0.06, 0.7);
// What is left of a line's length, and of its misses, where the map is finest.
const FINE_CARE = 0.55;
const LEAST_PRESSURE = 0.35;
// Lines die away between these values of the finish.
const SKETCH_FINISH = vec2f(0.2, 0.8);

fn tensor_at(position: vec2f) -> vec3f {
    return painterly_tensor_at(position).xyz;
}

struct Edge {
    position: vec2f,
    // 0 if there is none, and 1 if it is plain to see.
    sureness: f32,
}

// The centre of the gradient's energy, on a short line across the flow.
fn edge_near(position: vec2f) -> Edge {
    let along = direction_of(flow_of(tensor_at(position)));
    let step = vec2f(-along.y, along.x) * (SEARCH_STEP * params.half_length);
    var moments = vec2f(0.0, 1e-30);
    var energies = vec2f(0.0, 1e-15);
    for (var tap = -SEARCH_TAPS; tap <= SEARCH_TAPS; tap++) {
        let tensor = tensor_at(position + step * f32(tap));
        let energy = max(tensor.x + tensor.z, 0.0);
        moments += energy * energy * energy * vec2f(f32(tap), 1.0);
        energies = vec2f(max(energies.x, energy), energies.y + energy / f32(2 * SEARCH_TAPS + 1));
    }
    let offset = moments.x / moments.y;
    // At the end of the search, the crest may lie further still.
    let is_within = saturate(f32(SEARCH_TAPS) - 0.6 - abs(offset));
    return Edge(position + step * offset, is_within * smoothstep(PROMINENCE.x, PROMINENCE.y, energies.x / energies.y));
}

// 1 where the two sides of an edge lie on one plane, as at the edge of a shadow.
fn flatness(position: vec2f, side: vec2f) -> f32 {
    if !HAS_DEPTH {
        return 0.0;
    }
    let fold = distance(world_normal(pixel_of(position + side)), world_normal(pixel_of(position - side)));
    return keeps_to(level_at(plane_of(position + side), position - side), position - side)
        * saturate(1.0 - fold / PLAIN_FOLD);
}

@vertex fn vertex(index: Vertex) -> Mark {
    var ribbon = ribbon_of(index);
    if ribbon.anchor.presence == 0.0 {
        return Mark();
    }
    let chance = traits_of(ribbon.anchor, SECOND_PAINT_TRAITS);
    let edge = edge_near(ribbon.position);
    let tensor = tensor_at(edge.position);
    let flow = flow_of(tensor);
    let detail = detail_at(edge.position);

    let along = direction_of(flow);
    let side = vec2f(-along.y, along.x);
    let reluctance = dot(
        RELUCTANCE,
        vec3f(detail.clutter, detail.skin, flatness(edge.position, side * (SEARCH_STEP * params.half_length))),
    );
    let gradient = sqrt(max(tensor.x + tensor.z, 0.0) / TENSOR_SCALE) * params.gradient_scale;
    let needed = NEEDED_GRADIENTS.x * pow(NEEDED_GRADIENTS.y / NEEDED_GRADIENTS.x, params.sketch) * (1.0 + reluctance);
    let presence = ribbon.anchor.presence * edge.sureness * smoothstep(CLEAR_FLOWS.x, CLEAR_FLOWS.y, length(flow))
        * smoothstep(SKETCH_FINISH.x, SKETCH_FINISH.y, detail.finish);
    let pressure =
        presence * smoothstep(ONSET.x, ONSET.y, gradient / needed) * mix(LEAST_PRESSURE, 1.0, 0.5 + 0.5 * chance.w);
    if pressure <= 0.0 {
        return Mark();
    }

    let care = mix(1.0, FINE_CARE, detail.fineness * detail.fineness);
    let reach = params.half_length * care * (1.0 + MISSING.x * chance.x);
    // The sine of the doubled angle by which the flow has turned at each end.
    let ends = mat2x2f(
        flow_of(tensor_at(edge.position + BEND_PROBE * reach * along)),
        flow_of(tensor_at(edge.position - BEND_PROBE * reach * along)),
    );
    let turns = vec2f(-flow.y, flow.x) * ends;
    let straightness = saturate(0.5 * dot(flow * ends, vec2f(1.0)));
    let half_length = reach * (1.0 - TURN_SHORTENING * (1.0 - straightness));

    let half_width = params.half_width + FRINGE_PX;
    ribbon.along = (along + side * (MISSING.y * care * chance.y)) * half_length;
    ribbon.across = side * half_width;
    ribbon.sag = (turns.x - turns.y) / (8.0 * BEND_PROBE) * half_length * half_length / (reach * half_width);
    ribbon.middle = edge.position + side * (2.0 * MISSING.z * care * chance.z * params.half_width);
    let corner = corner_of(ribbon, index);
    return Mark(corner.clip, corner.place, ribbon.sag, pressure, ribbon.seam);
}

@fragment fn fragment(mark: Mark) -> @location(0) vec4f {
    let touch = mark.pressure * (1.0 - mark.place.x * mark.place.x);
    let half_width = params.half_width * sqrt(max(touch, 0.0));
    let across = across_ribbon(mark.place, mark.sag);
    let distance = abs(across) * (params.half_width + FRINGE_PX);
    return vec4f(
        saturate(half_width + 0.5 - distance) * saturate(2.0 * half_width) * touch * share_at(mark.seam, across)
    );
}
