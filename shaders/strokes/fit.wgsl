// Fits each anchor's stroke to the patch of colour that it lies in: how far that goes on along the stroke, how wide it
// is on each side, and its mean colour. Every step is a continuous function of the picture, so nothing pops in motion.

import painterly::detail::reading::{Detail, detail_at};
import painterly::direction::reading::{asked_at, looseness_of};
import painterly::graph::frame::{frame, painterly_corner};
import painterly::strokes::aim::aim_at;
import painterly::strokes::cells::{Anchor, GENERATIONS, Layer, Layers, PLACING_TRAITS, SHAPE_TRAITS, WHIM_TRAITS};
import painterly::strokes::cells::{anchor_in_picture, anchor_of, lateness_of, layer_of_row, traits_of};
import painterly::strokes::looking::{EIGHTH_TURN, keenness_at, picture_at};
import painterly::strokes::need::{covering_at, limit_for, need_at, sought};
import painterly::strokes::resizing::resized;
import painterly::strokes::runs::{Patch, Spine, edges_of, on_spine, run_along};
import painterly::strokes::stroke::{Stroke, StrokeTexels, beside, texels_of};
import pass::{HAS_CANVAS, load_anchors, painterly_canvas_at, params};

struct Params {
    layers: Layers,
    seed: u32,
    // In pixels: the width of a stroke at level 0, and the most that any reaches from its middle.
    size: f32,
    longest: f32,
    // In widths.
    length: f32,
    // The level of the finest layer that the style paints with.
    finest: f32,
    // The factor on every tolerance.
    tolerance: f32,
    // As the brush's parameters.
    detail: f32,
    curve: f32,
    order: f32,
    looseness: f32,
    boldness: f32,
    touches: f32,
}

// In spacings: how far from its anchor a stroke starts to seek.
const PLACING_SCATTER = 0.36;
// A stroke grows while its need goes from so much under 1 to so much over it. Strokes differ in that by these stops.
const GROWTH = 0.27;
const NEED_STOPS = 0.45;
// This part of a layer's strokes look for darks, and the later ones for lights.
const DARK_SHARE = 0.55;
// Where none is needed, finer strokes are sprinkled all the same: up to this part at level 1, and less at the next.
const TOUCHES_PER_LEVEL = 0.7;
// Fewer than this part would look like specks.
const FEWEST_TOUCHES = 0.015;
// How ragged the end of the painting is, as a part of the finish, and how steeply strokes dwindle there.
const FINISH_SCATTER = 0.3;
const FINISH_STEEPNESS = 8.0;
// Strokes dwindle below this sureness of their direction, and in a patch of under these lengths, in widths.
const LEAST_SURENESS = select(0.8, 0.35, HAS_CANVAS);
const SHORTEST_PATCH = select(vec2f(0.3, 1.6), vec2f(0.3, 0.9), HAS_CANVAS);
const LEAST_GROWN = 0.03;
const TWIN_GAP_PX = 0.5;

// In stops.
const WIDTH_SCATTER = 0.55;
const LENGTH_SCATTER = 0.5;
// The powers of a surface's slant by which its strokes get longer and wider, since it has fewer anchors.
const LENGTHENING = 0.55;
const WIDENING = 0.15;

// The gap in colour at which a stroke stops. The first strokes of a broad layer must cover, and stop at far more.
const TOLERANCE = 0.115;
const COVERING_GAIN = 1.8;
// Away from the focus a few strokes run on over edges, which are then lost.
const LOST_EDGE_GAIN = select(2.0, 4.0, HAS_CANVAS);
const BOLD_GAIN = vec2f(0.25, 0.9);
// In widths, at the most `looseness`: how far a stroke overruns its patch, at the least and the most.
const OVERRUN = vec2f(0.0, 0.36);
// Where the host asks for the least detail, the finer layers are left out as if strokes were so many stops larger.
const BROADEST_STOPS = 0.9;
// What the tolerance and the overrun gain where the host asks for the loosest paint.
const ASKED_LOOSENESS = vec2f(1.5, 0.6);
// At the most `boldness`: the part of its difference from the canvas that a last touch adds.
const OVERSTATING = 0.55;
// On a cut-out, a stroke that is nearly clear is wholly so, or it would leave a faint stain far from the subject.
const FAINTEST = vec2f(0.04, 0.1);
// The least half width, in widths, at the least and the most `boldness`.
const THINNEST = vec2f(0.07, 0.14);

// A colour lies on a slope if it is so far from both of those at this distance, in widths.
const SLOPE_GAPS = select(vec2f(0.02, 0.27), vec2f(0.1, 0.25), HAS_CANVAS);
const SLOPE_RADIUS = 0.13;

// 0 on the slope of an edge, whose colour is a mix of two things. A stroke of that would be a halo.
fn purity_at(position: vec2f, color: vec4f, layer: Layer) -> f32 {
    var spoke = vec2f(SLOPE_RADIUS * sqrt(layer.width * params.size), 0.0);
    var mixed = 0.0;
    for (var count = 0; count < 4; count++) {
        let across = dot(picture_at(position + spoke, layer) - color, color - picture_at(position - spoke, layer));
        mixed = max(mixed, across);
        spoke = EIGHTH_TURN * spoke;
    }
    return 1.0 - smoothstep(SLOPE_GAPS.x, SLOPE_GAPS.y, sqrt(mixed));
}

fn tolerance_for(anchor: Anchor, layer: Layer, detail: Detail, chance: f32) -> f32 {
    let covering = saturate(1.0 - 2.0 * lateness_of(anchor)) * f32(layer.level <= 0.0 && !HAS_CANVAS);
    let lost = params.looseness * (1.0 - detail.fineness) * chance * chance * chance;
    let bold = params.boldness * dot(BOLD_GAIN, vec2f(1.0, detail.clutter));
    let care = 1.0 - 0.35 * detail.skin;
    return params.tolerance * TOLERANCE * care * (1.0 + COVERING_GAIN * covering + LOST_EDGE_GAIN * lost + bold);
}

// The last touches overstate: a dark is darker than the picture has it, and a light lighter.
fn stated(color: vec4f, position: vec2f, layer: Layer) -> vec4f {
    let push = select(0.0, OVERSTATING * params.boldness * saturate(layer.level - 1.0), HAS_CANVAS);
    let gap = color - painterly_canvas_at(position);
    return vec4f(max(color.rgb + push * saturate(1.0 - 4.0 * abs(gap.a)) * gap.rgb, vec3f(0.0)), color.a);
}

fn fitted(anchor: Anchor, pinned: vec2f, own_layer: Layer) -> Stroke {
    let asked = asked_at(pinned);
    let layer = resized(own_layer, asked.size_stops + BROADEST_STOPS * asked.broader);
    let placing = traits_of(anchor, PLACING_TRAITS);
    let chance = traits_of(anchor, SHAPE_TRAITS);
    let whim = traits_of(anchor, WHIM_TRAITS);
    let detail = detail_at(pinned);
    let limit = limit_for(layer, detail, asked.broader);
    let start = pinned + placing.xy * (PLACING_SCATTER * layer.spacing);
    let centre = sought(start, layer, limit, select(1.0, -1.0, lateness_of(anchor) < DARK_SHARE));
    let color = picture_at(centre, layer);

    let touches = params.touches * params.touches * params.touches * pow(TOUCHES_PER_LEVEL, layer.level * layer.level);
    let is_touch = 0.5 + 0.5 * whim.z < 1.1 * touches - FEWEST_TOUCHES;
    let covering = covering_at(centre, color, layer, looseness_of(asked));
    let need = need_at(centre, color, layer, detail, limit) * exp2(NEED_STOPS * placing.z)
        + 2.0 * (f32(is_touch && !HAS_CANVAS) + covering);
    // A stroke of an unpainted object's colour would overhang it as a halo.
    var grown = anchor.presence * layer.presence / own_layer.presence * saturate(2.0 * asked_at(centre).coverage)
        * smoothstep(1.0 - GROWTH, 1.0 + GROWTH, need)
        * saturate(FINISH_STEEPNESS * (detail.finish - 0.5 + FINISH_SCATTER * whim.x));
    if grown < LEAST_GROWN {
        return Stroke();
    }

    grown *= mix(purity_at(centre, color, layer), 1.0, 0.7 * covering);
    let loose = 1.0 + ASKED_LOOSENESS * looseness_of(asked);
    let own = Patch(color, loose.x * tolerance_for(anchor, layer, detail, 0.5 + 0.5 * whim.w) / keenness_at(color));
    let aim = aim_at(pinned, centre, color, own.tolerance, layer, vec4f(chance.xy, whim.yz));
    let width = layer.width * exp2(WIDTH_SCATTER * chance.z) * pow(aim.slant, WIDENING);
    let stretch = pow(aim.slant, LENGTHENING) * exp2(LENGTH_SCATTER * chance.w);
    let reach =
        min(0.5 * params.length * sqrt(width * layer.width) * stretch, params.longest * (0.85 + 0.15 * chance.w));
    let spine = Spine(centre, aim.direction, aim.bend / reach);
    let back = run_along(spine, -reach, own, layer);
    let ahead = run_along(spine, reach, own, layer);
    let edges = edges_of(spine, vec2f(-back.length, ahead.length), 0.5 * width, own, layer);

    // It fades by dwindling, which the eye forgives more than a change of colour over its whole area.
    grown *= smoothstep(0.0, LEAST_SURENESS, aim.sureness)
        * smoothstep(SHORTEST_PATCH.x, SHORTEST_PATCH.y, (back.length + ahead.length) / width + covering);
    let overrun =
        loose.y * params.looseness * mix(OVERRUN.x, OVERRUN.y, 0.5 + 0.5 * placing.w) * min(width, 0.6 * params.size);
    let thinnest = loose.y * mix(THINNEST.x, THINNEST.y, params.boldness) * width;
    let half_widths = max(0.5 * (edges[0] + edges[1]) + overrun, vec3f(thinnest));

    // The middle line between the edges takes the spine's place.
    let side = beside(aim.direction);
    let aside = 0.5 * (edges[1] - edges[0]);
    let first = on_spine(spine, -back.length - overrun) + side * aside.x;
    let middle = on_spine(spine, 0.5 * (ahead.length - back.length)) + side * aside.y;
    let last = on_spine(spine, ahead.length + overrun) + side * aside.z;
    let mean = (3.0 * color + back.colors + ahead.colors) / (3.0 + back.count + ahead.count);
    let sag = dot(0.5 * (first + last) - middle, side);
    return Stroke(
        (middle - pinned) / layer.width,
        0.5 * (last - first) * sqrt(grown) / layer.width,
        half_widths * select(0.0, grown / layer.width, grown >= LEAST_GROWN),
        sag * grown / layer.width,
        stated(mean, centre, layer) * smoothstep(FAINTEST.x, FAINTEST.y, mean.a),
    );
}

// An anchor on the border of two cells is found by both. Drawn twice, its stroke would flash.
fn has_twin(anchor: Anchor, position: vec2f, texel: vec2i, layer: Layer) -> bool {
    let other = anchor_of(load_anchors(texel));
    let gap = distance(anchor_in_picture(layer, texel, other), position);
    return other.presence > 0.0 && other.kind == anchor.kind && gap < TWIN_GAP_PX;
}

@vertex fn vertex(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
    return painterly_corner(index);
}

@fragment fn fragment(@builtin(position) place: vec4f) -> StrokeTexels {
    let texel = vec2i(place.xy);
    let anchor = anchor_of(load_anchors(texel));
    if anchor.presence <= 0.0 {
        return StrokeTexels();
    }
    let layer = layer_of_row(texel.y);
    let position = anchor_in_picture(layer, texel, anchor);
    if has_twin(anchor, position, texel - vec2i(GENERATIONS, 0), layer)
        || has_twin(anchor, position, texel - vec2i(0, 1), layer) {
        return StrokeTexels();
    }
    return texels_of(fitted(anchor, position - frame.origin, layer));
}
