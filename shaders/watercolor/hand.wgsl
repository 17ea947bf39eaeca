// How freely the painter works at a place.

import painterly::common::anchored_reading::AnchoredNoise;
import painterly::detail::reading::Detail;
import painterly::values::reading::Values;

// How much care the finest places get, and a face.
const FINE_CARE = 0.55;
const SKIN_CARE = 0.35;
// A passage is wet where `bleeding` and the slow noise add up to this range, away from the focus.
const WET_RANGE = vec2f(0.5, 1.0);
const WET_SETTING = 0.22;

// 1 where nothing needs to be exact.
fn looseness_of(detail: Detail) -> f32 {
    return 1.0 - max(FINE_CARE * detail.fineness * detail.fineness, SKIN_CARE * detail.skin);
}

// Where the colours and the second wash look at the picture, from where they lie. The other washes miss another way.
fn miss_of(noise: AnchoredNoise, wobble: f32) -> vec2f {
    return 0.55 * wobble * vec2f(noise.quick.y, -noise.quick.x);
}

fn wetness_of(bleeding: f32, noise: AnchoredNoise, detail: Detail, values: Values) -> f32 {
    let care = 1.5 * (1.0 - looseness_of(detail)) + 0.15 * detail.clutter + 0.12 * values.figure
        + 0.2 * (1.0 - detail.inwardness);
    // A cast shadow is laid on dry paper.
    let away = WET_SETTING * values.setting * (1.0 - 4.0 * values.shade);
    let water = bleeding + 0.8 * noise.slow.x + 0.15 * noise.quick.y + away - care;
    return smoothstep(WET_RANGE.x, WET_RANGE.y, water) * saturate(4.0 * bleeding);
}
