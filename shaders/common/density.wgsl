// Shadows and washes multiply the paper's light, so their densities add: colour = exp(−density).

// No paint is darker than this.
const BLACKEST = 0.05;

// As on a white sheet.
fn density_of(color: vec4f) -> vec3f {
    return -log(mix(vec3f(BLACKEST), vec3f(1.0), saturate(color.rgb + 1.0 - color.a)));
}

fn mean_of(density: vec3f) -> f32 {
    return dot(density, vec3f(0.3, 0.55, 0.15));
}
