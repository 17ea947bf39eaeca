// Washes multiply the paper's light, so their densities add: colour = exp(−density).

import painterly::common::color::straight;

fn density_of(color: vec4f) -> vec3f {
    return -log(clamp(straight(color) + (1.0 - saturate(color.a * 1e3)), vec3f(0.02), vec3f(1.0)));
}

fn mean_of(density: vec3f) -> f32 {
    return dot(density, vec3f(0.3, 0.5, 0.2));
}
