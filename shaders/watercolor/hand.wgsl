// How freely the painter works at a place.

import painterly::common::anchored_reading::AnchoredNoise;
import painterly::detail::reading::Detail;
import painterly::values::reading::Values;

// How much care the finest places get, and a face.
const FINE_CARE = 0.55;
const SKIN_CARE = 0.35;
// A passage is wet where `bleeding` and the clouds add up to this range, away from the focus.
const WET_RANGE = vec2f(0.66, 0.95);
// Ground is open below this much going on.
const OPEN = vec2f(0.3, 0.6);

// 1 where nothing needs to be exact.
fn looseness_of(detail: Detail) -> f32 {
    return 1.0 - max(FINE_CARE * detail.fineness * detail.fineness, SKIN_CARE * detail.skin);
}

// Where the colours and the second wash look at the picture, from where they lie. The other washes miss another way.
fn miss_of(noise: AnchoredNoise, wobble: f32) -> vec2f {
    return 0.55 * wobble * vec2f(noise.quick.y, -noise.quick.x);
}

// 1 in a sky, on a wall, and in what a lens has blurred.
fn openness_of(detail: Detail) -> f32 {
    return 1.0 - smoothstep(OPEN.x, OPEN.y, detail.fineness + detail.clutter + detail.skin + 0.25 * detail.interest);
}

// The clouds run on across a silhouette, so a wet passage loses that too.
fn wetness_of(bleeding: f32, clouds: vec4f, detail: Detail, values: Values) -> f32 {
    let care = (1.0 - looseness_of(detail)) * (1.5 - 0.4 * (values.figure + values.setting)) + 0.15 * detail.clutter;
    // A figure's lights and its cast shadow are laid on dry paper, and the far ends of open ground on wet.
    let dry = 0.5 * values.figure * (0.6 - values.shade) + values.setting * max(0.8 * values.shade - 0.1, 0.13)
        - 0.2 * openness_of(detail) * (1.0 - values.figure) * (1.0 - 0.7 * detail.inwardness);
    let water = bleeding + 0.65 * clouds.x + 0.15 * clouds.z - care - dry;
    return smoothstep(WET_RANGE.x, WET_RANGE.y, water) * saturate(4.0 * bleeding);
}
