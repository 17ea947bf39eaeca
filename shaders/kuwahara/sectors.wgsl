// The sector filter: an ellipse around the pixel is cut into eight overlapping sectors, and their
// means are blended in favour of the calmest (Papari, Petkov and Campisi 2007; Kyprianidis, Kang and
// Döllner 2009). `gather` is that of `exact.wgsl`, or of `taps.wgsl`.

import painterly::common::orientation::direction_of;
import painterly::detail::reading::detail_at;
import painterly::graph::frame::frame;
import painterly::graph::surface::view_depth;
import pass::{FIXED_TAPS, HAS_DEPTH, HAS_DETAIL, HAS_FLOW, IS_STUDIED, OPAQUE};
import pass::{SQUARINGS, WRITES_SPREAD, gather, load_flow, params, sample_flow};

struct Params {
    // In pixels.
    radius: f32,
    hardness: f32,
    threshold: f32,
    eccentricity: f32,
    sharpness: f32,
    depth_scale: f32,
    detail_shrink: f32,
    // Pixels of the frame in a pixel of this pass, and pixels of this pass in one of `flow`.
    shrink: i32,
    flow_shrink: f32,
    // Pixels of this pass in one of `mean`.
    moments_shrink: f32,
    // For `taps.wgsl`, from the centre of the unit disc outward: where the taps on each kind of spoke lie, their
    // weights in the sectors that they touch, and in the next ones.
    axis_distances: vec3f,
    border_distances: vec3f,
    axis_weights: vec3f,
    border_weights: vec3f,
    beside_axis_weights: vec3f,
    beyond_border_weights: vec3f,
    // In every sector: the weight of the centre, and of each of the taps around it.
    centre_weight: f32,
    ring_weight: f32,
}

// Depth scales the radius by at least and at most these factors.
const LEAST_DEPTH_FACTOR = 0.25;
const MOST_DEPTH_FACTOR = 2.0;
// The finest detail scales it by this one.
const FINEST_FACTOR = 0.25;
// For the next finer level, no sector counts as calmer than this (Kyprianidis 2011).
const LEAST_SPREAD = 0.02;
// Keeps a weight's reciprocal within a float.
const LARGEST_EXPONENT = 60.0;

struct Ellipse {
    // A unit vector along the stroke.
    direction: vec2f,
    // The half-axes are radius·stretch along the stroke, and radius/stretch across it.
    stretch: f32,
}

// The means over four sectors, one in each lane of the vectors.
struct Sectors {
    r: vec4f,
    g: vec4f,
    b: vec4f,
    a: vec4f,
    // The mean of |colour|².
    square: vec4f,
}

struct Disc {
    front: Sectors,
    // The sectors opposite those in `front`.
    back: Sectors,
}

fn ellipse_at(pixel: vec2i) -> Ellipse {
    if !HAS_FLOW {
        return Ellipse(vec2f(1.0, 0.0), 1.0);
    }
    var flow: vec2f;
    if FIXED_TAPS {
        flow = sample_flow((vec2f(pixel) + 0.5) / params.flow_shrink).xy;
    } else {
        flow = load_flow(pixel).xy;
    }
    return Ellipse(direction_of(flow), 1.0 + params.eccentricity * min(length(flow), 1.0));
}

fn radius_at(pixel: vec2i) -> f32 {
    var radius = params.radius;
    if HAS_DETAIL {
        let fineness = detail_at((vec2f(pixel) + 0.5) * f32(params.shrink)).fineness;
        // The host's own map leaves the radius alone at ½, and nothing widens it.
        radius *= mix(1.0, FINEST_FACTOR, select(saturate(2.0 * fineness - 1.0), fineness, IS_STUDIED));
    }
    if !HAS_DEPTH {
        return radius;
    }
    let distance = clamp(view_depth(pixel * params.shrink) / frame.camera.focus, 1e-3, 1e3);
    return radius * clamp(pow(distance, params.depth_scale), LEAST_DEPTH_FACTOR, MOST_DEPTH_FACTOR);
}

fn variances(s: Sectors) -> vec4f {
    return max(s.square - s.r * s.r - s.g * s.g - s.b * s.b - s.a * s.a, vec4f(1e-20));
}

fn weighted_sum(s: Sectors, weights: vec4f) -> vec4f {
    return vec4f(dot(s.r, weights), dot(s.g, weights), dot(s.b, weights), dot(s.a, weights));
}

// A ratio of variances to the power of half the hardness. The usual hardness needs no logarithm.
fn hardened(ratios: vec4f) -> vec4f {
    if SQUARINGS == 0 {
        return exp2(min(0.5 * params.hardness * log2(ratios), vec4f(LARGEST_EXPONENT)));
    }
    var power = min(ratios, vec4f(exp2(LARGEST_EXPONENT / f32(1 << SQUARINGS))));
    for (var count = 0; count < SQUARINGS; count++) {
        power *= power;
    }
    return power;
}

// The weights are 1 / (1 + (spread / threshold)^hardness). As written, all eight can underflow at
// once, so they are divided through by that of the calmest sector, which then weighs at least ½.
fn blend(disc: Disc) -> vec4f {
    let front = variances(disc.front);
    let back = variances(disc.back);
    if WRITES_SPREAD {
        return vec4f(dot(max(sqrt(front), vec4f(LEAST_SPREAD)) + max(sqrt(back), vec4f(LEAST_SPREAD)), vec4f(1.0)));
    }
    let calmest = min(front, back);
    let threshold = params.threshold * params.threshold;
    let unit = 1.0 / max(threshold, min(min(calmest.x, calmest.y), min(calmest.z, calmest.w)));
    let base = hardened(vec4f(threshold * unit)).x;
    let front_weights = 1.0 / (base + hardened(front * unit));
    let back_weights = 1.0 / (base + hardened(back * unit));
    let sum = weighted_sum(disc.front, front_weights) + weighted_sum(disc.back, back_weights);
    let color = max(sum / dot(front_weights + back_weights, vec4f(1.0)), vec4f(0.0));
    return vec4f(color.rgb, select(color.a, 1.0, OPAQUE));
}

fn shade(pixel: vec2i) -> vec4f {
    let radius = radius_at(pixel);
    let ellipse = ellipse_at(pixel);
    if HAS_FLOW {
        return blend(gather(pixel, ellipse, radius));
    }
    // Every pixel has the same disc, so all would gain the same pixels at once as the radius
    // grows. Blending the whole radii on either side hides those steps.
    var color = vec4f(0.0);
    var whole = floor(radius);
    loop {
        color += (1.0 - abs(whole - radius)) * blend(gather(pixel, ellipse, whole));
        continuing {
            whole += 1.0;
            break if whole > ceil(radius);
        }
    }
    return color;
}
