// Decides what is light and what is shade. `reading.wgsl` says what the channels mean.

import painterly::common::painters_light::facing_light;
import painterly::detail::reading::{Detail, detail_at};
import painterly::graph::frame::painterly_position;
import painterly::plan::reading::middle_and_gain;
import painterly::values::shadow::albedo_density;
import pass::{HAS_DEPTH, KNOWS_LIGHT, load_light, painterly_light_at, painterly_near_at, painterly_wide_at, params};

struct Params {
    // In pixels.
    crease_radius: f32,
}

// Fur and gravel lie between these values of the unrest. They are taken as a whole, or they would be camouflage.
const UNREST = vec2f(0.025, 0.06);
const CALMING = 0.6;
const SMALL_STEPS = vec2f(0.02, 0.2);
// The part of a crease that comes from being thin. The rest comes from the dark side of any edge.
const THIN_SHARE = 0.8;

// The density at the edge of a figure's shadow, and how far that follows the figure's mean nearby.
const TERMINATOR = 0.26;
const ADAPTATION = 0.55;
const FIGURE_GAIN = 1.15;
// In view space. The density that a form gains as it faces that light less than this.
const PAINTERS_LIGHT = vec3f(-0.62, 0.62, 0.48);
const TURNING = 0.3;
const PLAIN_FACING = 0.58;
const CAST_GAIN = 22.0;
// Between these densities a thing is black, and so in shade whatever the light.
const BLACK = vec2f(1.3, 2.1);
const BLACK_SHADE = 0.8;
// The shade of a unit of density in the setting, which a painter deepens by this part against the figure's lit side.
const SETTING_GAIN = 0.75;
const FOIL = 0.5;

// In a photo: the shade of the middle tone, and what it gains by being darker than that, and than all around.
const MIDDLE_SHADE = 0.4;
const PHOTO_GAINS = vec2f(0.5, 0.65);
// What is lighter than its surroundings by more than this gains little, or every dark thing would have a halo.
const MOST_LIGHTER = 0.13;
// A face is lit, whatever its colour.
const SKIN_GAIN = 1.2;
// The lights lie this far above the middle tone, and are taken for white, if they are no denser than this: on other
// things, and on skin.
const LIGHTS_ABOVE_MIDDLE = 0.36;
const DEEPEST_VEIL = vec2f(0.32, 0.22);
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

// A painter shades a form as it turns away, even if its light is flat.
fn turning_at(position: vec2f) -> f32 {
    let facing = facing_light(position, PAINTERS_LIGHT);
    return select(0.0, TURNING * clamp(PLAIN_FACING - facing, -0.35, 0.6), HAS_DEPTH);
}

// Small differences are dropped, so that the shadows are few and whole.
fn calmed(own: f32, near: f32, unrest: f32) -> f32 {
    return mix(own, near, max(CALMING * unrest, 1.0 - smoothstep(SMALL_STEPS.x, SMALL_STEPS.y, abs(own - near))));
}

// These two give the shade (x) and the shadow (y).
fn from_known_light(own: vec4f, shadow: f32, wide: vec4f) -> vec2f {
    let terminator = mix(TERMINATOR, wide.r / max(wide.g, 1e-3), ADAPTATION);
    let lit = 0.5 * own.g + FIGURE_GAIN * (shadow - terminator * own.g);
    let black = BLACK_SHADE * own.g * smoothstep(BLACK.x, BLACK.y, own.b);
    let setting = (1.0 - own.g) * own.b;
    let foil = FOIL * setting * smoothstep(0.0, 0.4, wide.g - wide.r);
    return vec2f(max(lit, black) + SETTING_GAIN * setting, own.g * (own.b - albedo_density(own.b, own.r)) - foil);
}

fn from_tones(density: f32, around: f32, detail: Detail) -> vec2f {
    let range = middle_and_gain();
    let darker = density - around;
    let from_around = max(darker / (0.6 + 0.5 * around), 0.25 * darker - MOST_LIGHTER);
    let gaps = vec2f(range.y * (range.x - exp(-density)), from_around);
    let lights = -log(min(range.x + LIGHTS_ABOVE_MIDDLE / range.y, 1.0));
    // An empty sky keeps its tone, so that white things stand out against it.
    let veil = min(lights, mix(DEEPEST_VEIL.x, DEEPEST_VEIL.y, detail.skin)) * mix(0.3, 1.0, detail.interest);
    // Pale skin would have no colour left.
    let lifted = mix(veil, min(veil, 0.4 * density), detail.skin);
    return vec2f(
        MIDDLE_SHADE + mix(dot(PHOTO_GAINS, gaps), SKIN_GAIN * gaps.y, 0.7 * detail.skin),
        lifted + PHOTO_SHADOW.x * clamp(darker, 0.0, PHOTO_SHADOW.y),
    );
}

fn shade(texel: vec2i) -> vec4f {
    let position = painterly_position(texel);
    let own = load_light(texel);
    let near = painterly_near_at(position);
    let wide = painterly_wide_at(position);
    let unrest = smoothstep(UNREST.x, UNREST.y, wide.a);
    let crease =
        mix(own.b - near.b, thinness_at(position, own.b), THIN_SHARE) / (0.75 + 0.25 * near.b) * (1.0 - 0.5 * unrest);
    if KNOWS_LIGHT {
        let turning = turning_at(position);
        let seen = calmed(own.r, near.r * own.g / max(near.g, 1e-3), unrest);
        // What falls on a plane that faces the light is a cast shadow, and a painter makes the most of those.
        let shadow = seen + CAST_GAIN * max(-turning, 0.0) * max(seen, 0.0) + own.g * turning;
        let light = from_known_light(own, shadow, wide);
        // The white sheet beside a figure makes no crease of its outline.
        return vec4f(saturate(light.x), own.g, crease * smoothstep(0.7, 1.0, near.g), light.y);
    }
    let light = from_tones(calmed(own.b, near.b, unrest), wide.b, detail_at(position));
    return vec4f(saturate(light.x), 0.0, crease, light.y);
}
