// The sector filter: an ellipse around the pixel is cut into eight overlapping sectors, and their
// means are blended in favour of the calmest (Papari, Petkov and Campisi 2007; Kyprianidis, Kang and
// Döllner 2009). `gather` is that of `exact.wgsl`, or of `taps.wgsl`.

import painterly::common::orientation::direction_of;
import painterly::detail::reading::detail_at;
import painterly::graph::frame::{frame, painterly_position, painterly_shrink};
import painterly::graph::surface::view_depth;
import pass::{FIXED_TAPS, HAS_DEPTH, HAS_DETAIL, HAS_FLOW, IS_STUDIED, OPAQUE, SQUARINGS, WRITES_SPREAD, gather};
import pass::{load_flow, painterly_flow_at};

struct Filter {
    // In pixels of this pass.
    @align(16) radius: f32,
    hardness: f32,
    threshold: f32,
    eccentricity: f32,
    depth_scale: f32,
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

fn ellipse_at(pixel: vec2i, eccentricity: f32) -> Ellipse {
    if !HAS_FLOW {
        return Ellipse(vec2f(1.0, 0.0), 1.0);
    }
    var flow: vec2f;
    if FIXED_TAPS {
        flow = painterly_flow_at(painterly_position(pixel)).xy;
    } else {
        flow = load_flow(pixel).xy;
    }
    return Ellipse(direction_of(flow), 1.0 + eccentricity * min(length(flow), 1.0));
}

fn radius_at(pixel: vec2i, settings: Filter) -> f32 {
    var radius = settings.radius;
    if HAS_DETAIL {
        let fineness = detail_at(painterly_position(pixel)).fineness;
        // The host's own map leaves the radius alone at ½, and nothing widens it.
        radius *= mix(1.0, FINEST_FACTOR, select(saturate(2.0 * fineness - 1.0), fineness, IS_STUDIED));
    }
    if !HAS_DEPTH {
        return radius;
    }
    let distance = clamp(view_depth(pixel * vec2i(painterly_shrink())) / frame.camera.focus, 1e-3, 1e3);
    return radius * clamp(pow(distance, settings.depth_scale), LEAST_DEPTH_FACTOR, MOST_DEPTH_FACTOR);
}

fn variances(s: Sectors) -> vec4f {
    return max(s.square - s.r * s.r - s.g * s.g - s.b * s.b - s.a * s.a, vec4f(1e-20));
}

fn weighted_sum(s: Sectors, weights: vec4f) -> vec4f {
    return vec4f(dot(s.r, weights), dot(s.g, weights), dot(s.b, weights), dot(s.a, weights));
}

// A ratio of variances to the power of half the hardness. The usual hardness needs no logarithm.
fn hardened(ratios: vec4f, hardness: f32) -> vec4f {
    if SQUARINGS == 0 {
        return exp2(min(0.5 * hardness * log2(ratios), vec4f(LARGEST_EXPONENT)));
    }
    var power = min(ratios, vec4f(exp2(LARGEST_EXPONENT / f32(1 << SQUARINGS))));
    for (var count = 0; count < SQUARINGS; count++) {
        power *= power;
    }
    return power;
}

// The weights are 1 / (1 + (spread / threshold)^hardness). As written, all eight can underflow at
// once, so they are divided through by that of the calmest sector, which then weighs at least ½.
fn blend(disc: Disc, settings: Filter) -> vec4f {
    let front = variances(disc.front);
    let back = variances(disc.back);
    if WRITES_SPREAD {
        return vec4f(dot(max(sqrt(front), vec4f(LEAST_SPREAD)) + max(sqrt(back), vec4f(LEAST_SPREAD)), vec4f(1.0)));
    }
    let calmest = min(front, back);
    let threshold = settings.threshold * settings.threshold;
    let unit = 1.0 / max(threshold, min(min(calmest.x, calmest.y), min(calmest.z, calmest.w)));
    let base = hardened(vec4f(threshold * unit), settings.hardness).x;
    let front_weights = 1.0 / (base + hardened(front * unit, settings.hardness));
    let back_weights = 1.0 / (base + hardened(back * unit, settings.hardness));
    let sum = weighted_sum(disc.front, front_weights) + weighted_sum(disc.back, back_weights);
    let color = max(sum / dot(front_weights + back_weights, vec4f(1.0)), vec4f(0.0));
    return vec4f(color.rgb, select(color.a, 1.0, OPAQUE));
}

fn filtered(pixel: vec2i, settings: Filter) -> vec4f {
    let radius = radius_at(pixel, settings);
    let ellipse = ellipse_at(pixel, settings.eccentricity);
    if HAS_FLOW {
        return blend(gather(pixel, ellipse, radius), settings);
    }
    // Every pixel has the same disc, so all would gain the same pixels at once as the radius
    // grows. Blending the whole radii on either side hides those steps.
    var color = vec4f(0.0);
    var whole = floor(radius);
    loop {
        color += (1.0 - abs(whole - radius)) * blend(gather(pixel, ellipse, whole), settings);
        continuing {
            whole += 1.0;
            break if whole > ceil(radius);
        }
    }
    return color;
}
