// Draws every stroke (Meier 1996), and adds them up.
//
// Strokes come in the order of their cells, which changes as the camera moves, so the order must
// not matter. Each has a weight instead, and the weights span many powers of two: a much heavier
// stroke covers a lighter one, and two of like weight mix as wet paint does.

import painterly::brush::bristles::{Bristles, Print, bristles_at, cover_of, print_of};
import painterly::brush::loading::{BRIGHTEST_PAINT, load_brush};
import painterly::brush::mixing::density_of_paint;
import painterly::brush::passages::passage_at;
import painterly::detail::reading::detail_at;
import painterly::paper::sheet::sheet_at;
import painterly::strokes::cells::{Layers, traits_of};
import painterly::strokes::cells::{HANDLING_TRAITS, MANNER_TRAITS, PLACING_TRAITS};
import painterly::strokes::handover::share_of_weight;
import painterly::strokes::plane::{keeps_to, level_at, plane_of};
import painterly::strokes::ribbon::{Vertex, across_ribbon, corner_of, ribbon_of};
import pass::{HAS_DEPTH, IS_FILM, OPAQUE, load_held_colors, params, sample_color, sample_source};

struct Params {
    layers: Layers,
    seed: u32,
    color_shrink: f32,
    detail_shrink: f32,
    noise_shrink: f32,
    passages: f32,
    boldness: f32,
    looseness: f32,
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
    // Along the stroke from its head (x), and beside its chord (y).
    @location(0) place: vec2f,
    // Where to look at the picture under it, in pixels.
    @location(1) looks_at: vec2f,
    @location(2) level: vec2f,
    // The picture's colour at the anchor.
    @location(3) @interpolate(flat, either) color: vec4f,
    // The colour on the brush, and how a second colour in some of its bristles differs from that.
    @location(4) @interpolate(flat, either) paint: vec3f,
    @location(5) @interpolate(flat, either) second_paint: vec3f,
    // The binary logarithm of its weight.
    @location(6) @interpolate(flat, either) heaviness: f32,
    @location(7) @interpolate(flat, either) strength: f32,
    @location(8) @interpolate(flat, either) sag: f32,
    // Its `Print`.
    @location(9) @interpolate(flat, either) shape: vec4f,
    @location(10) @interpolate(flat, either) edges: vec4f,
    // How far the picture's colour may stray before the stroke stops.
    @location(11) @interpolate(flat, either) tolerance: f32,
    // How much it skips the sheet's valleys as it runs dry (x), and its thickness (y).
    @location(12) @interpolate(flat, either) body: vec2f,
    @location(13) @interpolate(flat, either) seam: vec2f,
}

// Binary logarithms of weights. The undercoat weighs 2⁻¹⁰ (see `resolve.wgsl`). With the heaviest
// weight, a half float still has room for a few black strokes.
const NO_WEIGHT = -14.0;
const LIGHTEST = -5.0;
const HEAVIEST = 11.0;
// Chance decides this part of a rank, and the layer the rest.
const RANK_BY_CHANCE = 0.5;
// In a calm passage, and on a face, strokes differ this much less, and are blunt, wet and soft.
const CALMING = 0.75;
const SKIN_CALMING = 0.3;
const CALM_MANNER = vec3f(0.3, 0.2, 1.1);

// Hardly any bristle lies further out than this part of the width.
const PRINTED_BREADTH = 0.9;

// At the most `looseness`: how far a stroke misplaces the picture, in spacings, and how far it skews it, in half
// widths.
const MISPLACING = 0.24;
const SKEWING = 0.8;
// What overshoots a silhouette slides over the ground behind it, so a scene gets only this part of both.
const ERROR_IN_SCENE = 0.4;
// The tolerance at the least and the most `looseness`, and how far single bristles differ in it.
const TOLERANCES = vec2f(0.08, 0.38);
const TOLERANCE_BY_BRISTLE = 0.1;
// What `boldness` adds to it: always, for each finer layer, and in clutter. Eyes and lips are spared.
const BOLD_TOLERANCE = vec3f(0.15, 0.55, 1.5);
// The factors on the looseness where the map is broadest and finest. Some edges are lost, and some found.
const LOOSENESS_BY_FINENESS = vec2f(1.3, 0.55);
// A stroke starts to stop at its tolerance, and has stopped at this multiple of it.
const FULL_STOP = 2.3;
// Between these multiples it takes on the colour that stops it, so that the edge keeps the picture's antialiasing.
const PICKING_UP = vec2f(0.6, 1.3);
const DRAGGING = 0.6;

// How steeply the cover falls in the sheet's valleys, and how far a full load fills them at the most `tooth`.
const TOOTH_GAIN = 5.0;
const TOOTH_FILL = 0.62;
// The tail of a dry stroke skips this much more.
const DRY_SKIPPING = 1.5;
// What a streak does to the colour at the most `bristles`.
const STREAK_TONE = 0.06;

// The relief: its floor, its height, how it falls toward the tail and rises at the sides, and its grooves.
const RELIEF_FLOOR = 0.1;
const RELIEF_HEIGHT = 0.43;
const RELIEF_SHAPE = vec2f(0.35, 0.32);
const RELIEF_GROOVES = 0.55;
// Strokes differ in thickness within this range, which they run through so many times as their rank rises.
const THICKNESSES = vec2f(0.55, 1.35);
const RANKS_PER_THICKNESS = 17.0;
// One that is blended in lies flatter.
const SOFT_THINNING = 0.65;

@vertex fn vertex(index: Vertex) -> Mark {
    let ribbon = ribbon_of(index);
    // A block's list is seldom full.
    if ribbon.strength == 0.0 {
        return Mark();
    }
    let corner = corner_of(ribbon, index, PRINTED_BREADTH);
    let placing = traits_of(ribbon.anchor, PLACING_TRAITS);
    let handling = traits_of(ribbon.anchor, HANDLING_TRAITS);
    let detail = detail_at(ribbon.position);
    let looseness = params.looseness * mix(LOOSENESS_BY_FINENESS.x, LOOSENESS_BY_FINENESS.y, detail.fineness);

    // Each stroke sees the picture a little shifted and turned, so each stops at an edge in its own place.
    let shift = handling.xy * MISPLACING * sqrt(ribbon.layer.spacing * params.layers[0].spacing);
    let error = shift + ribbon.across * (SKEWING * handling.z * corner.place.x);
    let looks_at = corner.point + looseness * error * select(1.0, ERROR_IN_SCENE, HAS_DEPTH);
    let color = min(
        select(sample_color(ribbon.position / params.color_shrink), load_held_colors(ribbon.texel), IS_FILM),
        vec4f(BRIGHTEST_PAINT),
    );
    let passage = passage_at(ribbon.position, color, detail);
    let calm = max(CALMING * passage.calm / (1.0 + 2.0 * ribbon.layer.level), SKIN_CALMING * detail.skin);
    let load = load_brush(color + vec4f(passage.shift, 0.0), ribbon.anchor, 1.0 - calm);
    let rank = mix(ribbon.layer.level / 3.0, 0.5 + 0.5 * placing.z, RANK_BY_CHANCE);
    let manner = mix(0.5 + 0.5 * traits_of(ribbon.anchor, MANNER_TRAITS).xyz, CALM_MANNER, calm);
    let print = print_of(ribbon.anchor.kind, length(ribbon.across), manner);
    let boldness = params.boldness * (1.0 - detail.skin * detail.fineness)
        * dot(BOLD_TOLERANCE, vec3f(1.0, ribbon.layer.level, detail.clutter));
    let thinning = saturate(2.0 * params.blending) * SOFT_THINNING * saturate(manner.z);
    return Mark(
        corner.clip,
        corner.place * vec2f(sign(placing.w), 1.0),
        looks_at,
        level_at(plane_of(ribbon.position), looks_at),
        color,
        load[0],
        (load[1] - load[0]) * params.bristles,
        mix(LIGHTEST, HEAVIEST, rank),
        ribbon.strength,
        ribbon.sag,
        vec4f(print.start, print.taper, print.hairiness),
        vec4f(print.steepness, print.dryness),
        mix(TOLERANCES.x, TOLERANCES.y, looseness) * (1.0 + boldness),
        vec2f(
            params.tooth * DRY_SKIPPING * manner.y,
            mix(THICKNESSES.x, THICKNESSES.y, fract(rank * RANKS_PER_THICKNESS)) * (1.0 - thinning),
        ),
        ribbon.seam,
    );
}

fn relief_of(bristles: Bristles, thickness: f32) -> f32 {
    let body = 1.0 - RELIEF_SHAPE.x * bristles.along + RELIEF_SHAPE.y * bristles.across * bristles.across;
    return RELIEF_FLOOR
        + RELIEF_HEIGHT * body * thickness * (1.0 + RELIEF_GROOVES * params.bristles * bristles.streak.x);
}

// Each is multiplied by the stroke's weight.
struct Laid {
    // The paint's density, and 1.
    @location(0) paint: vec4f,
    // Its height, and its alpha, for which `paint` has no room.
    @location(1) relief: vec4f,
}

@fragment fn fragment(mark: Mark) -> Laid {
    let print = Print(mark.shape.xy, mark.shape.z, mark.shape.w, mark.edges.xyz, mark.edges.w);
    let bristles = bristles_at(mark.place.x, across_ribbon(mark.place, mark.sag), print);

    // A stroke stops where the picture turns to another colour.
    let gap = min(sample_source(mark.looks_at), vec4f(BRIGHTEST_PAINT)) - mark.color;
    let unlikeness = length(gap) / (mark.tolerance * (1.0 + TOLERANCE_BY_BRISTLE * bristles.streak.y));
    let likeness = saturate((FULL_STOP - unlikeness) / (FULL_STOP - 1.0));
    let dragging = DRAGGING * params.blending * (1.0 - 0.5 * params.boldness)
        * saturate(0.5 + 0.5 * bristles.along + bristles.streak.y);
    let picked_up = gap * max(smoothstep(PICKING_UP.x, PICKING_UP.y, unlikeness), dragging);

    // Where the load is thin, only the peaks of the sheet take paint.
    let load = cover_of(bristles, print) * likeness * keeps_to(mark.level, mark.looks_at) * mark.strength;
    let grain = TOOTH_GAIN * sheet_at(vec2i(mark.clip.xy)).height + bristles.streak.x * 0.5;
    let skipping = saturate(params.tooth + mark.body.x * (1.0 + bristles.along));
    let cover = mix(load, saturate(3.0 * load) * saturate(grain + TOOTH_FILL * (2.0 * load - 0.7)), skipping);
    let share = share_of_weight(mark.seam, across_ribbon(mark.place, mark.sag));
    let weight = share * (exp2(mix(NO_WEIGHT, mark.heaviness, cover)) - exp2(NO_WEIGHT));

    let alpha = select(mark.color.a + picked_up.a, 1.0, OPAQUE);
    let paint = mark.paint + mark.second_paint * saturate(0.3 - bristles.streak.y) + picked_up.rgb;
    let density = density_of_paint(vec4f(paint * (1.0 + STREAK_TONE * params.bristles * bristles.streak.x), alpha));
    return Laid(vec4f(density, 1.0) * weight, vec4f(relief_of(bristles, mark.body.y), alpha, 0.0, 1.0) * weight);
}
