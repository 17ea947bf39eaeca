// What draws the eye at each place: corners (r), edges (g) and the colour of skin (b). Each is from 0 to 1.

import painterly::common::color::{luma, straight};
import painterly::common::skin::likeness_to_skin;
import painterly::graph::frame::painterly_position;
import pass::{TENSOR_SCALE, painterly_color_at, painterly_tensor_at, params};

struct Params {
    // Turns the tensor's gradients into ones per pixel at the reference height.
    gradient_scale: f32,
}

// The gradients at which a corner and an edge count half.
const HALF_GRADIENTS = vec2f(0.022, 0.045);
// The eye sees a step in the dark more easily. This is the factor on gradients in black.
const DARK_GAIN = 1.5;

fn shade(texel: vec2i) -> vec4f {
    let centre = painterly_position(texel);
    let tensor = painterly_tensor_at(centre).xyz / TENSOR_SCALE;
    let color = straight(painterly_color_at(centre));
    let split = length(vec2f(tensor.x - tensor.z, 2.0 * tensor.y));
    let eigenvalues = max(0.5 * (tensor.x + tensor.z + vec2f(-split, split)), vec2f(0.0));
    let gradients = sqrt(eigenvalues) * params.gradient_scale * mix(DARK_GAIN, 1.0, saturate(2.0 * luma(color)));
    let squared = gradients * gradients;
    return vec4f(squared / (squared + HALF_GRADIENTS * HALF_GRADIENTS), likeness_to_skin(color), 1.0);
}
