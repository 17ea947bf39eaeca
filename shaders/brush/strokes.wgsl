// Draws the strokes in their order, each in one colour (Meier 1996). A stroke never looks at the picture under it.

import painterly::brush::bristles::{Bristles, Manner, Place, load_at, narrowed, outline_at, progress_at};
import painterly::brush::loading::load_brush;
import painterly::brush::mixing::density_of_paint;
import painterly::brush::passages::passage_at;
import painterly::common::color::luma;
import painterly::common::noise::resolvable;
import painterly::detail::reading::detail_at;
import painterly::direction::reading::asked_at;
import painterly::paper::sheet::sheet_at;
import painterly::strokes::cells::{HANDLING_TRAITS, Layers, MANNER_TRAITS, TEXTURE_TRAITS, traits_of};
import painterly::strokes::handover::share_at;
import painterly::strokes::ribbon::{Ribbon, Vertex, across_ribbon, corner_of, ribbon_of};
import painterly::strokes::stroke::{beside, parabola_at};
import pass::{params, sample_streaks, size_streaks};

struct Params {
    layers: Layers,
    seed: u32,
    // In pixels.
    size: f32,
    passages: f32,
    taper: f32,
    variation: f32,
    broken: f32,
    blending: f32,
    bristles: f32,
    dryness: f32,
    tooth: f32,
}

struct Mark {
    @builtin(position) clip: vec4f,
    // Along the ribbon and beside its chord, from −1 to 1.
    @location(0) place: vec2f,
    // The ribbon's half length and half width in pixels, its sag, and its lean.
    @location(1) @interpolate(flat, either) ribbon: vec4f,
    // The stroke's half widths in pixels, and its thickness.
    @location(2) @interpolate(flat, either) body: vec4f,
    // The density of its paint, and its alpha.
    @location(3) @interpolate(flat, either) paint: vec4f,
    // How a second colour in some bristles differs from that, and how deep its furrows are.
    @location(4) @interpolate(flat, either) streaks: vec4f,
    @location(5) @interpolate(flat, either) manner: vec4f,
    // Where its middle lies in the table of streaks (xy), and its seam (zw).
    @location(6) @interpolate(flat, either) print: vec4f,
    // How much of the paint beneath shows through it, and how much finer the host wants it at its anchor.
    @location(7) @interpolate(flat, either) sheerness: f32,
    @location(8) @interpolate(flat, either) finer: f32,
}

// Texels of the table of streaks in the style's size, along a stroke and across it, and those in a hair.
const STREAK_TEXELS = vec2f(20.0, 78.0);
const HAIR_TEXELS = 3.6;
// Brings the table's noises, and the sheet's height, to a spread of about 1.
const STREAK_GAIN = 6.0;
const GRAIN_GAIN = 9.0;
// In the style's sizes.
const ROUGHEST_EDGE = 0.55;

// In a calm passage, and on a face, strokes differ this much less.
const CALMING = 0.5;
const SKIN_CALMING = 0.15;
// What a thin stroke loses of its relief and of its cover, and what its bristles do to that.
const THINNING = 0.9;
const SHEERNESS = 0.3;
const SHEER_STREAKS = 0.45;
// How steeply a stroke loses its head and tail as it comes to lie across the way that the hand moves.
const LEAN_STEEPNESS = 5.0;
// Each further level is more pointed, wetter and crisper by these parts.
const POINTING_PER_LEVEL = 0.06;
const WETTING_PER_LEVEL = 0.15;
const CRISPING_PER_LEVEL = 0.24;
// At the most `bristles`: what furrows do to the density, and the fall of the load from head to tail and side to side.
const FURROW_DENSITY = 0.05;
const LOAD_DENSITY = vec2f(0.1, 0.025);
// At the most `tooth`: how much more the sheet counts, and how dry every stroke is.
const TOOTH_GAIN = 2.2;
const TOOTH_DRYNESS = 0.4;
// A stroke keeps off what is to be so much finer than its own place, so that a crisp thing keeps its outline.
const FINER_GAPS = vec2f(0.2, 0.5);
// Toward the end of the painting, the brush is scrubbed out.
const RIM_DRYNESS = 2.0;

// The relief: its floor, its height, how it falls toward the tail and rises at the sides, and its grooves.
const RELIEF_FLOOR = 0.1;
const RELIEF_HEIGHT = 0.25;
const RELIEF_SHAPE = vec2f(0.5, 0.25);
const RELIEF_GROOVES = 0.5;

// `level` is from 0, and `chance` from 0 to 1.
fn manner_of(level: f32, finish: f32, chance: vec4f) -> vec4f {
    let dryness = 2.0 * params.dryness * chance.x * saturate(1.0 - WETTING_PER_LEVEL * level);
    return vec4f(
        min(dryness + TOOTH_DRYNESS * params.tooth * params.tooth + RIM_DRYNESS * (1.0 - finish), 1.3),
        saturate(3.0 * params.blending * chance.y) * saturate(1.0 - CRISPING_PER_LEVEL * level),
        saturate((params.taper + POINTING_PER_LEVEL * level) * 3.0 * chance.z * chance.z),
        2.0 * chance.w - 1.0,
    );
}

// The bristles are pinned to the anchor, so that they do not slide as the stroke's ends move.
fn print_of(ribbon: Ribbon, forward: vec2f, chance: vec2f) -> vec2f {
    let from_anchor = (ribbon.middle - ribbon.position) * mat2x2f(forward, beside(forward));
    return vec2f(size_streaks()) * (0.5 + vec2f(0.15, 0.35) * chance) + from_anchor * STREAK_TEXELS / params.size;
}

@vertex fn vertex(index: Vertex) -> Mark {
    let ribbon = ribbon_of(index);
    if ribbon.anchor.presence == 0.0 {
        return Mark();
    }
    let corner = corner_of(ribbon, index);
    let handling = traits_of(ribbon.anchor, HANDLING_TRAITS);
    let texture = traits_of(ribbon.anchor, TEXTURE_TRAITS);
    let half_length = max(length(ribbon.along), 1e-3);
    let lean = clamp(LEAN_STEEPNESS * dot(ribbon.along / half_length, normalize(handling.xy)), -1.0, 1.0);
    // From here on, the head is at −1.
    let facing = select(-1.0, 1.0, lean > 0.0);

    let detail = detail_at(ribbon.position);
    let passage = passage_at(ribbon.position, ribbon.color, detail);
    let level = max(ribbon.layer.level, 0.0);
    // Broad strokes on empty ground are scrubbed on thinly, so that the subject has the body and the colour.
    let thinness = saturate(3.0 * params.blending) * (1.0 - detail.interest) * saturate(1.0 - level);
    let calm = max(CALMING * max(passage.calm / (1.0 + 2.0 * level), thinness), SKIN_CALMING * detail.skin);
    let load = load_brush(ribbon.color + vec4f(passage.shift, 0.0), ribbon.anchor, 1.0 - calm);
    let density = density_of_paint(vec4f(load[0], ribbon.color.a));
    let clinging = density_of_paint(vec4f(load[1], ribbon.color.a)) - density;
    let manner =
        manner_of(level, detail.finish, 0.5 + 0.5 * vec4f(traits_of(ribbon.anchor, MANNER_TRAITS).xyz, handling.z));
    // Painters load the lights, and keep the ground and the darks thin.
    let thickness = (1.0 + 0.6 * handling.w) * (1.0 - 0.6 * manner.x) * (1.0 - 0.5 * detail.skin)
        * mix(0.45, 1.2, saturate(luma(ribbon.color.rgb))) * (1.0 - THINNING * thinness);
    return Mark(
        corner.clip,
        corner.place * facing,
        vec4f(half_length, length(ribbon.across), ribbon.sag * facing, lean),
        vec4f(select(ribbon.half_widths.zyx, ribbon.half_widths, lean > 0.0), thickness),
        vec4f(density, ribbon.color.a),
        vec4f(clinging, (1.0 + 0.7 * texture.z) * ribbon.color.a) * params.bristles * abs(lean),
        manner,
        vec4f(print_of(ribbon, ribbon.along * (facing / half_length), texture.xy), ribbon.seam * facing),
        thinness * SHEERNESS * (1.0 + 0.6 * texture.w),
        asked_at(ribbon.position).finer,
    );
}

// Each is multiplied by how fully the stroke covers, which is also in alpha.
struct Laid {
    @location(0) density: vec4f,
    // Its height, and its own alpha.
    @location(1) relief: vec4f,
}

@fragment fn fragment(mark: Mark) -> Laid {
    let manner = Manner(mark.manner.x, mark.manner.y, mark.manner.z, mark.manner.w);
    let across = across_ribbon(mark.place, mark.ribbon.z);
    let half_width = max(parabola_at(mark.body.xyz, mark.place.x), 1e-3);
    var place = Place(mark.place.x, across * mark.ribbon.y, mark.ribbon.x, half_width, abs(mark.ribbon.w));
    place.half_width = max(narrowed(place, manner), 1e-3);
    let side = clamp(place.across / place.half_width, -1.0, 1.0);

    let texels = STREAK_TEXELS / params.size;
    let noises = (sample_streaks(mark.print.xy + vec2f(place.along * place.half_length, place.across) * texels) - 0.5)
        * (STREAK_GAIN * place.lean);
    let bristles = Bristles(noises.x * resolvable(HAIR_TEXELS / texels.y), noises.y, noises.z, noises.w);
    let grain = GRAIN_GAIN * (1.0 + TOOTH_GAIN * params.tooth) * params.tooth * sheet_at(vec2i(mark.clip.xy)).height;
    let film = saturate(1.0 - mark.sheerness * (1.0 - SHEER_STREAKS * (bristles.hairs + bristles.clumps)));
    let keeps_off = smoothstep(FINER_GAPS.x, FINER_GAPS.y, asked_at(mark.clip.xy).finer - mark.finer);
    let cover = film * (1.0 - keeps_off) * outline_at(place, side, ROUGHEST_EDGE * params.size, grain, bristles, manner)
        * load_at(place, side, grain, bristles, manner) * f32(share_at(mark.print.zw, across) > 0.5);

    let progress = progress_at(place);
    let ridge = 0.8 * bristles.hairs + 0.4 * bristles.clumps;
    let shading = FURROW_DENSITY * ridge + dot(LOAD_DENSITY, vec2f(progress - 0.5, side));
    let density =
        mark.paint.rgb + mark.streaks.rgb * saturate(0.2 + 0.5 * bristles.clinging) - mark.streaks.a * shading;
    let body =
        1.25 - RELIEF_SHAPE.x * progress + RELIEF_SHAPE.y * side * side + RELIEF_GROOVES * mark.streaks.a * ridge;
    let height = RELIEF_FLOOR + RELIEF_HEIGHT * mark.body.w * body;
    return Laid(vec4f(density, 1.0) * cover, vec4f(height, mark.paint.a, 0.0, 1.0) * cover);
}
