// The pigments, as densities with a mean of 1, and the local colour that they are mixed to.

import painterly::common::density::{density_of, mean_of};
import painterly::values::reading::Values;
import pass::{painterly_picture_at, painterly_studied_at};

const ULTRAMARINE = vec3f(1.385, 0.981, 0.265);
const SIENNA = vec3f(0.322, 1.111, 1.948);
const ROSE = vec3f(0.152, 1.487, 0.905);
// A blue, the rose and a yellow, and the inverse, which gives the amounts of those that make a colour.
const PRIMARIES = mat3x3f(vec3f(1.5, 0.93, 0.26), ROSE, vec3f(0.045, 0.66, 4.16));
const PRIMARIES_OF_DENSITY = mat3x3f(0.713, -0.471, 0.058, -0.075, 0.794, -0.168, 0.004, -0.121, 0.266);

fn least_of(density: vec3f) -> f32 {
    return min(min(density.r, density.g), density.b);
}

fn most_of(density: vec3f) -> f32 {
    return max(max(density.r, density.g), density.b);
}

// A figure's setting is not simplified, since it has the streaks of a brush already.
fn density_at(position: vec2f, values: Values) -> vec3f {
    let color = mix(painterly_picture_at(position), painterly_studied_at(position), values.setting);
    // A half-clear shadow keeps its own colour, since the alpha is put back in the end.
    return density_of(color / max(color.a, 0.1));
}

// The picture's density without its light.
fn local_of(density: vec3f, values: Values) -> vec3f {
    let restored = density * (1.0 + max(-values.shadow, 0.0) / (mean_of(density) + 0.1));
    return restored - clamp(values.shadow, 0.0, mix(0.6, 1.0, values.figure) * least_of(density));
}
