// Marks breaks in depth, normal and colour with lines one pixel wide. A line's value is its weight.

import painterly::graph::frame::{frame, picture_position};
import painterly::graph::surface::{is_surface, pixel_footprint, stored_depth, unproject, world_normal};
import painterly::kuwahara::orientation::{direction_of, flow_of};
import pass::{HAS_DEPTH, TENSOR_SCALE, params, sample_tensor};

struct Params {
    tensor_shrink: f32,
    // The blur under `tensor`, in pixels.
    sigma: f32,
    scale: f32,
    silhouettes: f32,
    creases: f32,
    colors: f32,
}

// How sharply the geometry breaks between this pixel and the next along `axis`.
fn surface_break(pixel: vec2i, axis: vec2i, footprint: f32) -> f32 {
    if any(pixel + axis >= vec2i(frame.size)) {
        return 0.0;
    }
    let depths = vec4f(stored_depth(pixel - axis), stored_depth(pixel), stored_depth(pixel + axis), stored_depth(pixel + 2 * axis));
    // On any plane, however aslant, stored depth changes evenly across the screen. A gap is a
    // change that the slope on neither side accounts for.
    let steps = depths.yzw - depths.xyz;
    let excess = max(abs(steps.y) - 1.5 * max(abs(steps.x), abs(steps.z)), 0.0) * sign(steps.y);
    let position = picture_position(pixel);
    let depth = unproject(position, depths.y).z;
    let gap = abs(unproject(position, depths.y + excess).z - depth);
    let is_against_nothing = is_surface(pixel) != is_surface(pixel + axis) && abs(steps.y) > 1.5 * max(abs(steps.x), abs(steps.z));
    let silhouette = select(smoothstep(3.0, 14.0, gap / (footprint * params.scale)), 1.0, is_against_nothing);

    let fold = distance(world_normal(pixel), world_normal(pixel + axis));
    let least_fold = mix(1.2, 0.25, params.creases);
    let crease = smoothstep(least_fold, least_fold + 0.2, fold) * saturate(4.0 * params.creases);
    let is_on_surfaces = is_surface(pixel) && is_surface(pixel + axis);
    return max(params.silhouettes * silhouette, select(0.0, 0.68 * crease, is_on_surfaces));
}

// The height of the step in colour that would give the gradient here.
fn contrast_of(tensor: vec3f) -> f32 {
    return sqrt(max(tensor.x + tensor.z, 0.0) / TENSOR_SCALE) * 1.25 * params.sigma / params.tensor_shrink;
}

// The crest of the gradient, shared between the two pixels that it falls between.
fn color_break(pixel: vec2i) -> f32 {
    let position = (vec2f(pixel) + 0.5) / params.tensor_shrink;
    let tensor = sample_tensor(position).xyz;
    let along = direction_of(flow_of(tensor));
    let across = vec2f(-along.y, along.x);
    let contrast = contrast_of(tensor);
    let before = contrast_of(sample_tensor(position - across).xyz);
    let after = contrast_of(sample_tensor(position + across).xyz);
    let curvature = 2.0 * contrast - before - after;
    let to_crest = 0.5 * abs(after - before) / max(curvature, 1e-6) * params.tensor_shrink;
    // With depth, shadows would get lines too, so only strong changes count.
    let least = mix(0.45, 0.02, sqrt(params.colors)) * select(1.0, 2.8, is_surface(pixel));
    let weight = 0.55 * smoothstep(0.7 * least, 1.2 * least, contrast) + 0.55 * smoothstep(least, 2.6 * least, contrast);
    return weight * saturate(1.0 - to_crest) * f32(curvature > 1e-3 * contrast) * saturate(8.0 * params.colors);
}

fn shade(pixel: vec2i) -> vec4f {
    var weight = color_break(pixel);
    if HAS_DEPTH {
        let footprint = pixel_footprint(pixel);
        let geometry = vec2f(surface_break(pixel, vec2i(1, 0), footprint), surface_break(pixel, vec2i(0, 1), footprint));
        weight = max(0.7 * weight, max(geometry.x, geometry.y));
    }
    return vec4f(weight);
}
