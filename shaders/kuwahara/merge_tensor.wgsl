// Blends a level's tensor with the coarser one, in proportion to how sure each is of its direction.

import painterly::common::orientation::flow_of;
import painterly::graph::frame::painterly_position;
import pass::{load_tensor, painterly_coarser_at};

fn shade(pixel: vec2i) -> vec4f {
    let own = load_tensor(pixel).xyz;
    let coarser = painterly_coarser_at(painterly_position(pixel)).xyz;
    let own_anisotropy = length(flow_of(own)) + 1e-6;
    let coarser_anisotropy = length(flow_of(coarser)) + 1e-6;
    return vec4f(mix(coarser, own, own_anisotropy / (own_anisotropy + coarser_anisotropy)), 1.0);
}
