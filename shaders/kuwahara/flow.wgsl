// The stroke direction and the anisotropy at each pixel, from the blurred structure tensor.

import painterly::common::orientation::flow_of;
import pass::load_tensor;

fn shade(pixel: vec2i) -> vec4f {
    return vec4f(flow_of(load_tensor(pixel).xyz), 0.0, 1.0);
}
