// Where each of the four washes lies: inside, its field is positive. Each is cut from the values at a level of its
// own, by a hand that misses a little.

import painterly::common::anchored_reading::{AnchoredNoise, anchored_noise_at};
import painterly::common::density::mean_of;
import painterly::common::noise::{picture_noise2, resolvable};
import painterly::common::skin::likeness_to_skin;
import painterly::detail::reading::{Detail, detail_at, plainness_of};
import painterly::graph::frame::{frame, painterly_position};
import painterly::values::reading::{Values, values_at};
import painterly::watercolor::border::inside_border;
import painterly::watercolor::hand::{looseness_of, miss_of, openness_of};
import painterly::watercolor::tubes::{density_at, least_of, local_of, most_of};
import pass::{KNOWS_LIGHT, painterly_streaks_at, params, sample_marks};

struct Params {
    // Pixels of the frame in one at the reference height.
    scale: f32,
    dilution: f32,
    wobble: f32,
    looseness: f32,
    border: f32,
    seed: u32,
}

// A stroke takes the place of the shade and the crease by these parts, unless they differ by more than these ranges.
const TAKEN_FROM_STROKES = vec2f(1.0, 0.55);
const STROKE_GAPS = mat2x2f(0.2, 0.08, 0.42, 0.25);
// The shade and the density below which the paper stays bare, at the least and the most `dilution`.
const BARE_SHADES = vec2f(0.18, 0.52);
const BARE_DENSITIES = vec2f(0.1, 0.275);
// The light wash rises this slowly on a setting.
const DRY_SETTING = 0.22;
// The shades at which the local colours and the shadow start.
const HALF_LIGHT = 0.46;
const DARK_COLORS = vec2f(0.7, 1.6);
const TERMINATOR = 0.5;
// How much sooner the local colours start on a setting and on a face.
const SOONER = vec2f(0.14, 0.04);
// The crease that gets a wash, and the densities between which a whole mass does.
const CREASE = 0.17;
const DARK_MASSES = vec2f(1.1, 2.2);
// At the most `looseness`: how far the slow and the quick noise move a field.
const STRAYING = vec2f(0.08, 0.006);
// On open ground: how far streaks move the shadow and the local colours, and what those keep of the picture.
const SWEPT = vec2f(0.13, 0.12);
const COPIED = 0.3;
// Each wash ends at its own depth in the vignette, in sweeps of this slant, size and depth.
const FINISHES = vec4f(0.38, 0.62, 0.85, 0.95);
const LAST_TURN = mat2x2f(0.64, -0.77, 0.77, 0.64);
const LAST_SWEEP = vec2f(420.0, 75.0);
const RAGGEDNESS = vec4f(0.65, 0.5, 0.3, 0.3);
// A sliver of paper is left where two colours differ by this much, along a part of the quick noise.
const SLIVER_CONTRAST = 0.36;
// In pixels at the reference height.
const SLIVER_WIDTH = 2.4;

struct Seen {
    values: Values,
    local: vec3f,
    skin: f32,
}

fn seen_at(position: vec2f, loose: f32) -> Seen {
    var values = values_at(position);
    let density = density_at(position, values);
    let marks = sample_marks(position);
    let gaps = marks.xy - marks.a * vec2f(values.shade, 0.5 + values.crease);
    let is_near = 1.0 - smoothstep(STROKE_GAPS[0], STROKE_GAPS[1], abs(gaps));
    let taken = TAKEN_FROM_STROKES * gaps * is_near * loose * (1.0 - 0.7 * values.setting);
    values.shade += taken.x;
    values.crease += taken.y;
    let skin = f32(!KNOWS_LIGHT) * likeness_to_skin(exp(-density));
    return Seen(values, local_of(density, values), skin);
}

// The lights are bare paper, and so is what is nearly white. In a photo, skin and sky keep their colour.
fn light_wash(seen: Seen, detail: Detail, noise: AnchoredNoise) -> f32 {
    let values = seen.values;
    let is_photo = 1.0 - values.figure - values.setting;
    let strength = most_of(seen.local);
    // Pale ground is painted in some passages and not in others. If that went by what stands near, it would be a halo.
    let is_calm = saturate(1.0 - 2.0 * detail.clutter - detail.skin * saturate(3.0 * seen.skin));
    let ground = is_photo * (0.12 * plainness_of(detail) + 0.25 * smoothstep(-0.5, 0.2, noise.slow.y) * is_calm);
    let sky = is_photo * 2.0 * saturate(seen.local.r - seen.local.b);
    let skin = seen.skin * (0.11 + 0.07 * detail.skin + 0.15 * smoothstep(0.6, 1.0, mean_of(seen.local)));
    let kept = ground + sky + skin + 0.3 * values.setting + 0.26 * strength - 0.17 * least_of(seen.local);
    let bare_below = mix(BARE_SHADES.x, BARE_SHADES.y, params.dilution) + 0.3 * (params.looseness - 0.75);
    let colored = strength + is_photo * 0.25 * values.shadow + 0.22 * seen.skin * detail.skin
        + is_photo * 0.1 * smoothstep(-0.3, 0.3, noise.slow.y) * smoothstep(0.1, 0.2, strength + values.shadow)
        + values.figure * values.shade + 0.05 * values.setting
        - mix(BARE_DENSITIES.x, BARE_DENSITIES.y, params.dilution);
    // The slower a field rises, the further the brush skips at its edge.
    return min(values.shade + kept - bare_below, 0.6 * colored) * mix(1.0, DRY_SETTING, values.setting);
}

// The local colours start in the half-light. Dark ones get their wash in the light too.
fn local_wash(seen: Seen, detail: Detail) -> f32 {
    let tone = mean_of(seen.local);
    let for_darkness = 0.1 * tone + (0.3 + 0.2 * seen.skin) * smoothstep(DARK_COLORS.x, DARK_COLORS.y, tone);
    return seen.values.shade + for_darkness + dot(SOONER, vec2f(seen.values.setting, detail.skin)) - HALF_LIGHT;
}

// Creases, and a further wash over parts of a dark mass, which would otherwise be dead.
fn crease_wash(seen: Seen, detail: Detail, noise: AnchoredNoise) -> f32 {
    let in_mass = smoothstep(DARK_MASSES.x, DARK_MASSES.y, mean_of(seen.local))
        * max(seen.values.shade - 0.5 + 0.5 * sin(5.0 * noise.slow.y + noise.quick.y), 0.0);
    return 1.3 * (seen.values.crease + 0.6 * in_mass - CREASE - 0.08 * detail.skin);
}

// Negative where two colours meet and the brush has left a sliver of paper, so that they do not run together.
fn off_sliver(first: Seen, second: Seen, detail: Detail, noise: AnchoredNoise) -> f32 {
    let contrast = distance(first.local, second.local) / (1.0 + 0.5 * mean_of(second.local))
        + abs(first.values.figure - second.values.figure);
    let is_here = smoothstep(-0.25, 0.4, noise.quick.x + noise.slow.y) * saturate(1.0 - 2.5 * detail.skin);
    return SLIVER_CONTRAST
        - contrast * is_here * saturate(3.0 * params.looseness) * resolvable(SLIVER_WIDTH * params.scale);
}

fn shade(texel: vec2i) -> vec4f {
    let position = painterly_position(texel);
    let noise = anchored_noise_at(position);
    let detail = detail_at(position);
    let loose = looseness_of(detail);
    let first = seen_at(position + params.wobble * loose * noise.quick, loose);
    let second = seen_at(position + miss_of(noise, params.wobble * loose), loose);
    let quick = vec4f(noise.quick.yx, -noise.quick.yx);
    let cut = vec4f(
        light_wash(first, detail, noise),
        local_wash(second, detail),
        first.values.shade - TERMINATOR,
        crease_wash(second, detail, noise),
    );
    let straying = STRAYING.x * vec4f(noise.slow, -noise.slow) + STRAYING.y * quick;
    // Open ground has no shapes to copy, and gets sweeps of a big brush.
    let open = select(openness_of(detail), first.values.setting, KNOWS_LIGHT) * saturate(2.0 * params.looseness);
    let streaks = painterly_streaks_at(position).xy;
    var fields = cut + saturate(4.0 * first.values.shade)
        * (params.looseness * loose * straying * (1.0 - 0.6 * open) + vec4f(0.0, 0.0, SWEPT.x * open * streaks.x, 0.0));
    let swept = min(SWEPT.y * (streaks.y + 0.3) + COPIED * fields.y, fields.x);
    fields.y = mix(fields.y, swept, open);

    let in_picture = position + frame.origin;
    let sweeps = picture_noise2(in_picture * LAST_TURN, LAST_SWEEP * params.scale, params.seed) + 0.4 * streaks;
    let ragged = 0.05 * quick + RAGGEDNESS * sweeps.xxyy;
    let finish = max(detail.finish, 2.0 * detail.inwardness);
    let border = inside_border(in_picture, params.border, params.seed, mean_of(second.local));
    let within = min(off_sliver(first, second, detail, noise), border);
    return min(min(fields, 0.11 * (finish - FINISHES + ragged)), vec4f(within));
}
