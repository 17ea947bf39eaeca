// How dark a place is drawn. Local colour counts on a bare sheet, and less where the picture stays under the lines.

import painterly::common::color::luma;
import painterly::detail::reading::detail_at;
import painterly::values::reading::values_at;
import pass::{painterly_studied_at, params};

// From 0 to 1.
fn darkness_at(position: vec2f) -> f32 {
    let color = painterly_studied_at(position);
    let values = values_at(position);
    let detail = detail_at(position);
    let tone = luma(color.rgb) + 1.0 - color.a;
    let own = saturate(1.0 - tone / 0.9);
    // A draughtsman leaves the lights bare, and draws only the darkest of local colours.
    let onset = mix(0.75, 0.27, params.lightest);
    let shadow = smoothstep(onset, onset + 0.16, values.shade) * mix(0.3, 0.62, saturate(2.0 * values.shade - 1.0));
    let local = own * own * own * mix(0.55, 0.9, saturate(3.0 * shadow)) * (1.0 - 0.4 * params.picture * (1.0 - own));
    let drawn = (1.0 - (1.0 - local) * (1.0 - shadow)) * saturate(8.0 * (params.lightest - tone)) * (1.0 - 0.6 * detail.skin * params.picture * (1.0 - own));
    // What is far from the subject is only suggested.
    let care = smoothstep(0.3, 1.0, detail.finish) * mix(0.35, 1.0, max(detail.interest * detail.interest, values.figure)) * mix(0.8, 1.05, detail.fineness);
    return mix(drawn * care, 0.62 * (1.0 - 0.45 * params.picture) * smoothstep(onset - 0.15, 0.9, values.shade), values.setting);
}
