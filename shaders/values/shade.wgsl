// Decides what is light and what is shade. `reading.wgsl` says what the channels mean.

import painterly::detail::reading::detail_at;
import painterly::graph::frame::painterly_position;
import painterly::plan::reading::middle_and_gain;
import pass::{KNOWS_LIGHT, load_light, painterly_light_at, painterly_near_at, painterly_wide_at, params};

struct Params {
    // In pixels.
    crease_radius: f32,
}

// The density at the edge of a figure's shadow, and how far that follows the figure's mean nearby.
const TERMINATOR = 0.28;
const ADAPTATION = 0.65;
const FIGURE_GAIN = 1.2;
const FIGURE_SHADOW = 0.8;
// The shade of a unit of density in the figure's setting.
const SETTING_GAIN = 0.75;
const FOIL = 0.5;
// In a photo: the shade of the plan's middle tone, and what it gains by being darker than that, and than its surroundings.
const MIDDLE_SHADE = 0.4;
const PHOTO_GAINS = vec2f(0.42, 0.7);
const LIGHTS_ABOVE_MIDDLE = 0.36;
const DEEPEST_VEIL = vec2f(0.45, 0.2);
// A face is lit, whatever its colour.
const SKIN_SHADE = 0.4;
const SKIN_GAIN = 1.3;
// The part of a photo's small differences that is taken for light, up to this density.
const PHOTO_SHADOW = vec2f(0.4, 0.3);

// How much denser a texel is than both its sides, whichever way they lie.
fn thinness_at(position: vec2f, own: f32) -> f32 {
    const EIGHTH_TURN = mat2x2f(0.7071068, 0.7071068, -0.7071068, 0.7071068);
    var spoke = vec2f(params.crease_radius, 0.0);
    var most = 0.0;
    for (var count = 0; count < 4; count++) {
        most = max(most, own - max(painterly_light_at(position + spoke).b, painterly_light_at(position - spoke).b));
        spoke = EIGHTH_TURN * spoke;
    }
    return most;
}

fn shade(texel: vec2i) -> vec4f {
    let position = painterly_position(texel);
    let own = load_light(texel);
    let near = painterly_near_at(position);
    let wide = painterly_wide_at(position);
    let detail = detail_at(position);
    // Fur and gravel are taken as a whole, or they would be camouflage.
    let unrest = smoothstep(0.025, 0.06, wide.a);
    let calm = mix(own, near, 0.65 * unrest);
    let crease = mix(own.b - near.b, thinness_at(position, own.b), 0.65) / (0.75 + 0.25 * near.b) * (1.0 - 0.5 * unrest);
    if KNOWS_LIGHT {
        let shadow = mix(own.r, near.r * own.g / max(near.g, 1e-3), 0.3 * unrest);
        let terminator = mix(TERMINATOR, wide.r / max(wide.g, 1e-3), ADAPTATION);
        let on_figure = 0.5 * own.g + FIGURE_GAIN * (shadow - terminator * own.g);
        let shade = max(on_figure, 0.8 * own.g * smoothstep(1.3, 2.1, own.b)) + (1.0 - own.g) * SETTING_GAIN * own.b;
        // A painter deepens the setting against the lit side.
        let foil = FOIL * (1.0 - own.g) * own.b * smoothstep(0.0, 0.4, wide.g - wide.r);
        // The white sheet beside a figure makes no crease of its outline.
        return vec4f(saturate(shade), own.g, crease * smoothstep(0.7, 1.0, near.g), FIGURE_SHADOW * own.r - foil);
    }
    let range = middle_and_gain();
    let darker = calm.b - wide.b;
    let gaps = vec2f(range.y * (range.x - exp(-calm.b)), darker / (0.6 + 0.5 * wide.b));
    let shade = mix(MIDDLE_SHADE + dot(PHOTO_GAINS, gaps), SKIN_SHADE + SKIN_GAIN * gaps.y, 0.7 * detail.skin);
    // The subject's lights are taken for white.
    let veil = min(-log(min(range.x + LIGHTS_ABOVE_MIDDLE / range.y, 1.0)), mix(DEEPEST_VEIL.x, DEEPEST_VEIL.y, detail.skin)) * (0.3 + 0.7 * detail.interest);
    return vec4f(saturate(shade), 0.0, crease, veil + PHOTO_SHADOW.x * clamp(darker, 0.0, PHOTO_SHADOW.y));
}
