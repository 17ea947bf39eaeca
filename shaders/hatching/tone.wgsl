// How dark a place is drawn (r), and how nearly it is filled in (g). A draughtsman shades for the light: the lights
// stay bare, and only the darkest local colours are drawn.

import painterly::common::anchored_reading::anchored_noise_at;
import painterly::common::color::luma;
import painterly::detail::reading::detail_at;
import painterly::graph::frame::painterly_position;
import painterly::values::reading::values_at;
import pass::{load_studied, params};

struct Params {
    lightest: f32,
    picture: f32,
    solid: f32,
}

// The shade at which lines set in, at the least and the most `lightest`, and how soon after that they are whole.
const FIRST_SHADES = vec2f(0.78, 0.22);
const ONSET = 0.26;
// The darkness of a shadow at its edge and at its deepest, and of a black thing in the light and in the shadow.
const SHADOWS = vec2f(0.32, 0.74);
const BLACKS = vec2f(0.55, 0.9);
const CAST_SHADOW = 0.38;
// On a bare sheet, skin keeps this much of its tone.
const SKIN_TONE = 0.26;
// What is left of the darkness on plain ground, where the map is broadest, and toward the border.
const SUGGESTED = vec3f(0.3, 0.8, 0.45);
// A place is filled in from this darkness, at the least and the most `solid`. A crease at the focus counts too.
const SOLIDS = vec2f(1.4, 0.5);
const CREASE_GAIN = 1.0;
const DEEPEST_CREASE = 0.3;

fn shade(texel: vec2i) -> vec4f {
    let position = painterly_position(texel);
    let color = load_studied(texel);
    let values = values_at(position);
    let detail = detail_at(position);
    let tone = luma(color.rgb) + 1.0 - color.a;
    let own = saturate(1.0 - tone / 0.9);

    let first = mix(FIRST_SHADES.x, FIRST_SHADES.y, params.lightest) + 0.1 * params.picture
        + 0.05 * max(values.figure, 1.0 - params.picture);
    let in_shadow = smoothstep(first, first + ONSET, values.shade);
    let shadow = in_shadow * mix(SHADOWS.x, SHADOWS.y, saturate(2.0 * values.shade - 1.0))
        * (1.0 + 0.2 * values.figure * (1.0 - params.picture));
    // On a bare sheet, the lines must give the middle tones too.
    let local = own * own * mix(0.35 + 0.65 * own, own, params.picture)
        * mix(BLACKS.x, BLACKS.y, in_shadow) * (1.0 - 0.4 * params.picture * (1.0 - own));
    // A face is modelled gently, and by the picture if that stays.
    let gentle = mix(SKIN_TONE * own + 0.24 * values.shade + 0.12 * shadow + 0.15 * local, local, params.picture);
    let drawn = mix(1.0 - (1.0 - local) * (1.0 - shadow), gentle, 0.85 * detail.skin);
    let heed = vec3f(max(detail.interest * detail.interest, values.figure), detail.fineness, detail.inwardness);
    let care = mix(SUGGESTED, vec3f(1.05), heed);
    let on_ground = CAST_SHADOW * (1.0 - params.picture) * saturate(2.5 * own);
    let darkness = mix(drawn * care.x * care.y * care.z, on_ground, values.setting)
        * saturate(8.0 * (params.lightest - tone)) * smoothstep(0.3, 0.8, detail.finish);

    let crease = CREASE_GAIN * min(values.crease, DEEPEST_CREASE) * detail.fineness * own * (1.0 - detail.skin);
    let depth = darkness + crease + 0.04 * anchored_noise_at(position).quick.x;
    return vec4f(saturate(darkness), depth - mix(SOLIDS.x, SOLIDS.y, params.solid), 0.0, 1.0);
}
