// Marks breaks in depth, normal and colour with lines one pixel wide. A line's value is its weight.

import painterly::common::orientation::{direction_of, flow_of};
import painterly::graph::frame::{frame, picture_position};
import painterly::graph::surface::{is_surface, pixel_footprint, stored_depth, unproject, world_normal};
import pass::{HAS_DEPTH, HAS_TENSOR, TENSOR_SCALE, painterly_shrink_of_tensor, params, sample_tensor};

struct Params {
    // The blur under `tensor`, in pixels.
    sigma: f32,
    scale: f32,
    silhouettes: f32,
    creases: f32,
    colors: f32,
}

// A step in depth is a gap if it is this many times the slope beside it.
const GAP_OVER_SLOPE = 1.5;
// A gap starts to count at the first depth and counts fully from the second, in widths of a pixel at the reference
// height.
const GAP_START = 3.0;
const GAP_FULL = 14.0;
// How far apart two normals must be to fold, at the least and the most `creases`, and the softness of that.
const MAX_FOLD_THRESHOLD = 1.2;
const MIN_FOLD_THRESHOLD = 0.25;
const FOLD_SOFTNESS = 0.2;
// Lines within a shape are lighter than its silhouette.
const CREASE_WEIGHT = 0.68;
const COLOR_WEIGHT_IN_SCENE = 0.7;
// From the gradient under a Gaussian to the height of the step that made it: half of √τ.
const STEP_PER_GRADIENT = 1.25;
// The step that a line needs, at the least and the most `colors`. On a surface, shadows would get lines too, so it
// needs more.
const MAX_STEP_THRESHOLD = 0.45;
const MIN_STEP_THRESHOLD = 0.02;
const STEP_ON_SURFACE = 2.8;
// In multiples of that step, a line gains half its weight over the first range, and half over the second.
const FAINT_START = 0.7;
const FAINT_FULL = 1.2;
const STRONG_START = 1.0;
const STRONG_FULL = 2.6;
const HALF_WEIGHT = 0.55;
// How steeply lines set in as `creases` and `colors` leave 0.
const CREASE_ONSET = 4.0;
const COLOR_ONSET = 8.0;

// How sharply the geometry breaks between this pixel and the next along `axis`.
fn surface_break(pixel: vec2i, axis: vec2i, footprint: f32) -> f32 {
    if any(pixel + axis >= vec2i(frame.size)) {
        return 0.0;
    }
    let depths = vec4f(
        stored_depth(pixel - axis),
        stored_depth(pixel),
        stored_depth(pixel + axis),
        stored_depth(pixel + 2 * axis),
    );
    // On any plane, however aslant, stored depth changes evenly across the screen. A gap is a
    // change that the slope on neither side accounts for.
    let steps = depths.yzw - depths.xyz;
    let excess = max(abs(steps.y) - GAP_OVER_SLOPE * max(abs(steps.x), abs(steps.z)), 0.0) * sign(steps.y);
    let position = picture_position(pixel);
    let depth = unproject(position, depths.y).z;
    let gap = abs(unproject(position, depths.y + excess).z - depth);
    let is_against_nothing = is_surface(pixel) != is_surface(pixel + axis)
        && abs(steps.y) > GAP_OVER_SLOPE * max(abs(steps.x), abs(steps.z));
    let silhouette = select(smoothstep(GAP_START, GAP_FULL, gap / (footprint * params.scale)), 1.0, is_against_nothing);

    let fold = distance(world_normal(pixel), world_normal(pixel + axis));
    let least_fold = mix(MAX_FOLD_THRESHOLD, MIN_FOLD_THRESHOLD, params.creases);
    let crease = smoothstep(least_fold, least_fold + FOLD_SOFTNESS, fold) * saturate(CREASE_ONSET * params.creases);
    let is_on_surfaces = is_surface(pixel) && is_surface(pixel + axis);
    return max(params.silhouettes * silhouette, select(0.0, CREASE_WEIGHT * crease, is_on_surfaces));
}

// The height of the step in colour that would give the gradient here.
fn contrast_of(tensor: vec3f) -> f32 {
    let gradient = sqrt(max(tensor.x + tensor.z, 0.0) / TENSOR_SCALE);
    return gradient * STEP_PER_GRADIENT * params.sigma / painterly_shrink_of_tensor().x;
}

// The crest of the gradient, shared between the two pixels that it falls between.
fn color_break(pixel: vec2i) -> f32 {
    let position = (vec2f(pixel) + 0.5) / painterly_shrink_of_tensor();
    let tensor = sample_tensor(position).xyz;
    let along = direction_of(flow_of(tensor));
    let across = vec2f(-along.y, along.x);
    let contrast = contrast_of(tensor);
    let before = contrast_of(sample_tensor(position - across).xyz);
    let after = contrast_of(sample_tensor(position + across).xyz);
    let curvature = 2.0 * contrast - before - after;
    let to_crest = 0.5 * abs(after - before) / max(curvature, 1e-6) * painterly_shrink_of_tensor().x;
    let least = mix(MAX_STEP_THRESHOLD, MIN_STEP_THRESHOLD, sqrt(params.colors))
        * select(1.0, STEP_ON_SURFACE, is_surface(pixel));
    let weight = HALF_WEIGHT
        * (
            smoothstep(FAINT_START, FAINT_FULL, contrast / least)
                + smoothstep(STRONG_START, STRONG_FULL, contrast / least)
        );
    return weight * saturate(1.0 - to_crest) * f32(curvature > 1e-3 * contrast) * saturate(COLOR_ONSET * params.colors);
}

fn shade(pixel: vec2i) -> vec4f {
    var weight = select(0.0, color_break(pixel), HAS_TENSOR);
    if HAS_DEPTH {
        let footprint = pixel_footprint(pixel);
        let geometry =
            vec2f(surface_break(pixel, vec2i(1, 0), footprint), surface_break(pixel, vec2i(0, 1), footprint));
        weight = max(COLOR_WEIGHT_IN_SCENE * weight, max(geometry.x, geometry.y));
    }
    return vec4f(weight);
}
