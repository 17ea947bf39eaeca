// The structure tensor (E, F, G): products of Sobel derivatives, summed over the channels
// (Kyprianidis, Kang and Döllner 2009).
// With `HALF_SIZE`, the mean over a 2×2 block, whose four neighbourhoods share their 16 reads.

import painterly::common::color::BRIGHTEST;
import pass::{HALF_SIZE, TENSOR_SCALE, load_source, params};

struct Params {
    // The weight of the rows beside the middle one.
    side_weight: f32,
}

// One row of the neighbourhoods of two pixels that stand side by side.
struct Row {
    left_difference: vec4f,
    right_difference: vec4f,
    left_mean: vec4f,
    right_mean: vec4f,
}

fn weigh(before: vec4f, middle: vec4f, after: vec4f) -> vec4f {
    return mix(middle, 0.5 * (before + after), 2.0 * params.side_weight);
}

fn read_row(pixel: vec2i) -> Row {
    let a = load_source(pixel + vec2i(-1, 0));
    let b = load_source(pixel);
    let c = load_source(pixel + vec2i(1, 0));
    var d = c;
    if HALF_SIZE {
        d = load_source(pixel + vec2i(2, 0));
    }
    return Row(c - a, d - b, weigh(a, b, c), weigh(b, c, d));
}

fn products(fx: vec4f, fy: vec4f) -> vec3f {
    return vec3f(dot(fx, fx), dot(fx, fy), dot(fy, fy));
}

fn left_tensor(above: Row, row: Row, below: Row) -> vec3f {
    let fx = weigh(above.left_difference, row.left_difference, below.left_difference);
    return products(fx, below.left_mean - above.left_mean);
}

fn right_tensor(above: Row, row: Row, below: Row) -> vec3f {
    let fx = weigh(above.right_difference, row.right_difference, below.right_difference);
    return products(fx, below.right_mean - above.right_mean);
}

fn shade(pixel: vec2i) -> vec4f {
    let corner = pixel * select(1, 2, HALF_SIZE);
    let a = read_row(corner + vec2i(0, -1));
    let b = read_row(corner);
    let c = read_row(corner + vec2i(0, 1));
    var tensor = left_tensor(a, b, c);
    if HALF_SIZE {
        let d = read_row(corner + vec2i(0, 2));
        tensor = 0.25 * (tensor + right_tensor(a, b, c) + left_tensor(b, c, d) + right_tensor(b, c, d));
    }
    // HDR edges are scaled down as a whole to fit a half float, which keeps their direction.
    return vec4f(tensor * min(TENSOR_SCALE, BRIGHTEST / (tensor.x + tensor.z + 1e-3)), 1.0);
}
