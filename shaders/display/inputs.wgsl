// The pass on show, the one that it is compared with, and their place on the target.

import painterly::display::uniforms::Params;

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var bilinear: sampler;
@group(0) @binding(2) var shown: texture_2d<f32>;
@group(0) @binding(3) var other: texture_2d<f32>;

fn texel_of(picture: texture_2d<f32>, position: vec2f) -> vec4f {
    let centred = select(position, floor(position) + 0.5, params.is_crisp != 0u);
    return textureSampleLevel(picture, bilinear, centred / vec2f(textureDimensions(picture)), 0.0);
}

// The cubic B-spline, from four bilinear taps (Sigg and Hadwiger 2005). A bilinear enlargement shows its
// texels as steps along slanted edges.
fn smooth_texel(position: vec2f) -> vec4f {
    let centre = floor(position - 0.5) + 0.5;
    let t = position - centre;
    let s = 1.0 - t;
    // The weights of the texels at −1, 0, 1 and 2 from `centre`, each along both axes.
    let w0 = s * s * s / 6.0;
    let w3 = t * t * t / 6.0;
    let w1 = 2.0 / 3.0 - t * t + 3.0 * w3;
    let w2 = 1.0 - w0 - w1 - w3;
    let share = w2 + w3;
    let near = centre - w0 / (w0 + w1);
    let far = centre + 1.0 + w3 / share;
    let above = mix(texel_of(shown, near), texel_of(shown, vec2f(far.x, near.y)), share.x);
    let below = mix(texel_of(shown, vec2f(near.x, far.y)), texel_of(shown, far), share.x);
    return mix(above, below, share.y);
}
