// Paint mixes by taking light away, so blue and yellow give green. Strokes are therefore blended as
// densities, which comes close to the mixing of Kubelka and Munk 1931 for paint that covers.

// No pigment takes all of a channel.
const LEAST_REFLECTANCE = 0.08;

// Of a premultiplied colour, as it looks on a white sheet.
fn density_of_paint(color: vec4f) -> vec3f {
    return -log2(max(color.rgb + 1.0 - color.a, vec3f(0.0)) + LEAST_REFLECTANCE);
}

fn paint_of_density(density: vec3f, alpha: f32) -> vec4f {
    return vec4f(max(exp2(-density) - LEAST_REFLECTANCE - (1.0 - alpha), vec3f(0.0)), alpha);
}
