// How dark a place is drawn. Local colour counts on a bare sheet, and less where the picture stays under the lines.

import painterly::common::color::luma;
import painterly::detail::reading::detail_at;
import painterly::values::reading::values_at;
import pass::{painterly_studied_at, params};

// A draughtsman leaves the lights bare: shading sets in between these shades.
const SHADES = vec2f(0.36, 0.6);
// The part of a local colour that is drawn in the light, and what the shadow adds at its edge and at its deepest.
const LIT_SHARE = 0.5;
const SHADOW = vec2f(0.3, 0.5);

// From 0 to 1.
fn darkness_at(position: vec2f) -> f32 {
    let color = painterly_studied_at(position);
    let values = values_at(position);
    let own = saturate(1.0 - (luma(color.rgb) + 1.0 - color.a) * exp(0.8 * values.shadow * (1.0 - values.figure - values.setting)) / max(params.lightest, 1e-3));
    let in_shadow = smoothstep(SHADES.x, SHADES.y, values.shade);
    let local = own * mix(mix(LIT_SHARE, 1.0, own * own) * (1.0 - 0.7 * params.picture), 0.85, in_shadow);
    let shadow = in_shadow * mix(SHADOW.x, SHADOW.y, saturate(2.0 * values.shade - 1.0)) * saturate(2.0 * params.lightest);
    let drawn = 1.0 - (1.0 - local) * (1.0 - shadow);
    // A face is modelled gently, and a setting only suggested.
    let skin = 0.8 * detail_at(position).skin;
    let modelled = (own + 0.3 * values.shade * (1.0 - own)) * (1.0 - 0.55 * params.picture * (1.0 - own * own));
    let care = smoothstep(0.3, 1.0, detail_at(position).finish) * mix(0.8, 1.0, detail_at(position).fineness);
    return mix(mix(drawn * care, modelled, skin), own * own * 0.5 + 0.55 * own, values.setting);
}
