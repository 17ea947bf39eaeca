// The density that the light adds to the figure's own colour (r), the figure (g), the picture's whole density (b),
// and how restless that is (a).

import painterly::common::color::{harmless, srgb_encode, straight};
import painterly::common::density::{density_of, mean_of};
import painterly::graph::frame::painterly_position;
import painterly::values::shadow::shadow_density;
import pass::{load_picture, painterly_albedo_at};

// One sharp edge is no unrest.
const MOST_UNREST = 0.1;

fn density_at(texel: vec2i) -> f32 {
    return mean_of(density_of(load_picture(texel)));
}

fn shade(texel: vec2i) -> vec4f {
    let albedo = saturate(harmless(painterly_albedo_at(painterly_position(texel))));
    let density = density_at(texel);
    let own = mean_of(density_of(vec4f(srgb_encode(straight(albedo)), 1.0)));
    let shadow = shadow_density(density, own);
    let steps = vec2f(density_at(texel + vec2i(1, 0)), density_at(texel + vec2i(0, 1))) - density;
    return vec4f(shadow * albedo.a, albedo.a, density, min(length(steps) / (0.6 + 0.4 * density), MOST_UNREST));
}
