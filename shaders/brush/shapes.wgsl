// Gives each anchor's stroke a direction, a size and a strength. Strokes follow the picture's flow,
// and a finer layer is painted only where there is contrast (after Hertzmann 1998).

import painterly::brush::cells::{Shape, anchor_in_picture, anchor_of, layer_of_row, texel_of_shape, traits_of};
import painterly::brush::facet::{facet_at, largest_rate, metric_of, to_screen};
import painterly::common::noise::picture_noise;
import painterly::graph::frame::frame;
import painterly::graph::surface::direction_or_zero;
import painterly::kuwahara::orientation::{direction_of, flow_of};
import pass::{HAS_DEPTH, MAX_STRETCH, TENSOR_SCALE, load_anchors, params, sample_guide, sample_tensor};

// How far the colours around a point are from its own.
fn contrast_around(position: vec2f, radius: f32) -> f32 {
    let centre = min(sample_guide(position / params.guide_shrink), vec4f(1.5));
    var spoke = vec2f(radius, 0.0);
    var sum = 0.0;
    for (var count = 0; count < 6; count++) {
        let gap = min(sample_guide((position + spoke) / params.guide_shrink), vec4f(1.5)) - centre;
        sum += dot(gap, gap);
        spoke = mat2x2f(0.5, 0.8660254, -0.8660254, 0.5) * spoke;
    }
    return sqrt(sum / 6.0);
}

fn doubled(direction: vec2f) -> vec2f {
    let unit = direction_or_zero(vec3f(direction, 0.0)).xy;
    return vec2f(unit.x * unit.x - unit.y * unit.y, 2.0 * unit.x * unit.y);
}

fn heading(angle: f32) -> vec2f {
    return vec2f(cos(angle), sin(angle));
}

fn shade(texel: vec2i) -> vec4f {
    let layer = layer_of_row(texel.y);
    let anchor = anchor_of(load_anchors(texel));
    let position = anchor_in_picture(layer, texel, anchor);
    let spacing = layer.spacing;
    let chance = traits_of(anchor, 0u);

    // Directions are added with their angles doubled, since a stroke has no front or back.
    // Left to itself, the hand slants its strokes, and drifts slowly.
    let drift = picture_noise(position, 9.0 * params.layers[0].spacing, params.seed);
    var flow = doubled(heading(-0.6 + 0.9 * drift + 0.35 * chance.x));
    var slant = 1.0;
    var forward = heading(-0.6);
    if HAS_DEPTH {
        let facet = facet_at(position, layer);
        if facet.is_surface {
            // On the ground strokes cross freely; on walls they keep to a diagonal.
            let angle = select(1.0 + 0.45 * chance.x, 3.1415927 * chance.x, facet.axis == 1u);
            let metric = metric_of(facet);
            slant = clamp(largest_rate(metric) / max(abs(determinant(facet.slope)), 1e-30), 1.0, 7.0);
            // Seen aslant, a surface has fewer anchors, and longer strokes along its contour make up for them.
            let contour = vec2f(metric.z - metric.x, -2.0 * metric.y) / max(metric.x + metric.z, 1e-30);
            forward = direction_or_zero(vec3f(to_screen(facet, heading(angle)), 0.0)).xy;
            flow = doubled(forward) + 1.7 * contour;
        }
    }
    let local = position - frame.origin;
    let tensor = sample_tensor(local / (2.0 * params.guide_shrink)).xyz;
    let gradient = sqrt(max(tensor.x + tensor.z, 0.0) / TENSOR_SCALE) * params.layers[0].spacing / params.guide_shrink;
    // The edges near a long stroke are mostly those of other things, which move against it.
    flow += flow_of(tensor) * min(14.0 * gradient, 6.0) / pow(slant, 1.4);
    let wander = heading(0.16 * chance.y);
    let line = mat2x2f(wander, vec2f(-wander.y, wander.x)) * direction_of(flow);
    let direction = line * select(-1.0, 1.0, dot(line, forward) > 0.0);

    let contrast = contrast_around(local, 1.1 * spacing);
    let needed = mix(0.22, 0.02, sqrt(params.detail)) * (1.0 + 0.5 * chance.z) * (0.4 + 0.6 * layer.depth);
    var strength = select(smoothstep(0.5 * needed, 1.5 * needed, contrast), 1.0, layer.depth == 0.0);
    // A stroke fades before anything about it can jump: before it swings round or turns end for
    // end, and before an edge reaches its anchor, to change its colour or to hide it.
    strength *= saturate(1.5 * length(flow)) * saturate(5.0 * abs(dot(line, forward)));
    strength *= 1.0 - smoothstep(0.04, 0.26, contrast_around(local, 0.2 * spacing * sqrt(slant)) / (1.0 + 0.6 * layer.depth));

    let growth = sqrt(slant);
    let stretch = min(growth * (1.0 + 0.3 * chance.w), MAX_STRETCH);
    let width = 0.62 * pow(slant, 0.42) * (1.0 + 0.25 * chance.z);
    // It fades by dwindling, which the eye forgives more than a change of colour over its whole area.
    let presence = strength * anchor.presence;
    let shape = Shape(direction * (0.5 * params.length * stretch * sqrt(presence)), width * presence, saturate(4.0 * presence));
    return select(vec4f(0.0), texel_of_shape(shape), presence > 0.04);
}
