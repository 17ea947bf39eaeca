// A stroke has no front or back, so its direction φ is stored with the angle doubled:
// flow = A·(cos 2φ, sin 2φ), for anisotropy A. In this form it can be interpolated.

import pass::TENSOR_SCALE;

// The direction of least change, from a structure tensor.
fn flow_of(tensor: vec3f) -> vec2f {
    return vec2f(tensor.z - tensor.x, -2.0 * tensor.y) / (tensor.x + tensor.z + 1e-7 * TENSOR_SCALE);
}

// (cos φ, sin φ), by the half-angle identities. Each of the two forms vanishes on one axis, as
// the textbook eigenvector does on a vertical edge, so the larger is taken.
fn direction_of(flow: vec2f) -> vec2f {
    let anisotropy = length(flow);
    let along = select(vec2f(flow.y, anisotropy - flow.x + 1e-12), vec2f(anisotropy + flow.x, flow.y), flow.x > 0.0);
    return normalize(along);
}
