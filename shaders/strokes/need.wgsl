// Where a stroke goes, and whether it is needed. It slides from its anchor toward paint that is lacking, and grows
// as the lack does (after Hertzmann 1998). A finishing layer sees the lack on the canvas. A steady one must not, since
// each change beneath it would then set off others, so it guesses what a broader brush has missed.

import painterly::common::color::luma;
import painterly::detail::reading::Detail;
import painterly::direction::reading::asked_at;
import painterly::graph::surface::is_surface;
import painterly::strokes::cells::Layer;
import painterly::strokes::looking::{EIGHTH_TURN, SIXTH_TURN, keenness_at, picture_at, size_of_gap};
import pass::{HAS_CANVAS, IS_STUDIED, painterly_broad_at, painterly_canvas_at, painterly_fine_at, params};

// The lack at which a stroke is half grown: at the level of the style's size, and what each further level adds.
const STEADY_LIMIT = vec2f(0.07, 0.034);
const FINISHING_LIMIT = vec2f(0.06, 0.036);
// In stops: how much it falls from the least `detail` to the most, and from the broadest place to the finest.
const DETAIL_STOPS = 2.4;
const FINENESS_STOPS = vec2f(0.4, 0.45);
// What it gains where the host asks for the least detail.
const BROADER_STOPS = 1.3;
// Clutter is suggested, and not drawn.
const CLUTTER_STOPS = 0.6;
// The need that interest adds whatever the lack, so that the subject is built of strokes throughout: at level 0, and
// with each further level.
const STEADY_INTEREST = vec2f(0.9, -0.3);
const FINISHING_INTEREST = vec2f(0.95, -0.45);
// A surface that is seen aslant has few anchors, so more of them paint.
const SURFACE_NEED = 0.45;
// An eye or a nostril matters more than a highlight.
const DARK_ACCENT_GAIN = 1.3;

// In spacings: the two rings on which a stroke seeks.
const SEEKING_RADII = vec2f(0.3, 0.6);
// A lack of this many limits moves it half way. A steady stroke is slower to leave its anchor.
const RELUCTANCE = select(1.5, 0.8, HAS_CANVAS);
// In widths: where a broader brush is taken to end, and over what part of a stroke the canvas is looked at.
const SURROUND_RADIUS = 0.85;
const SPOT_RADIUS = 0.28;
// A broader brush misses a thin thing wholly, and an edge by this part.
const EDGE_SHARE = 0.5;
// In the style's sizes, at the most `looseness`: how far paint may stray. What has lacks no more than this.
const STRAYING = 0.16;
const STRAYED_LACK = 0.05;
// A lack counts by this part where nothing happens, and fully from this gap to the surroundings, in the style's sizes.
const QUIET_SHARE = 0.3;
const FULL_UNREST = 0.16;
const UNREST_RADIUS = 0.3;
// A lack competes with those at so many places within this radius, in the style's sizes, which count in this range.
const RIVALS = 12;
const RIVALS_RADIUS = 0.85;
const LEAST_RIVALRY = 0.02;
const MOST_RIVALRY = 0.12;
// What that adds to the limit for each level, at the most `boldness`. Below this need, it is not worth looking.
const RIVALRY = 5.0;
const HOPELESS = 0.3;
// The smaller copy of the picture lacks about this many times less than a canvas does.
const BROAD_GAIN = 3.0;
// The requested layer draws only from this lack on, since its small strokes would mottle a cheek.
const REQUESTED_LIMIT = 0.02;

fn limit_for(layer: Layer, detail: Detail, broader: f32) -> f32 {
    let level = max(layer.level, 0.0);
    let usual = dot(select(STEADY_LIMIT, FINISHING_LIMIT, HAS_CANVAS), vec2f(1.0, level));
    let by_map = dot(FINENESS_STOPS, vec2f(1.0, level)) * select(2.0, 1.0, IS_STUDIED) * (0.5 - detail.fineness)
        + CLUTTER_STOPS * params.boldness * level * detail.clutter;
    let limit = usual * exp2(DETAIL_STOPS * (0.5 - params.detail) + by_map + BROADER_STOPS * broader);
    return select(limit, REQUESTED_LIMIT, layer.is_requested == 1u);
}

fn mean_around(position: vec2f, layer: Layer) -> vec4f {
    var spoke = vec2f(SURROUND_RADIUS * layer.width, 0.0);
    var sum = vec4f(0.0);
    for (var count = 0; count < 6; count++) {
        sum += picture_at(position + spoke, layer);
        spoke = SIXTH_TURN * spoke;
    }
    return sum / 6.0;
}

// `liking` is −1 for a stroke that looks for darks, and 1 for lights.
fn sought(start: vec2f, layer: Layer, limit: f32, liking: f32) -> vec2f {
    const TWELFTH_TURN = mat2x2f(0.8660254, 0.5, -0.5, 0.8660254);
    var beneath = vec4f(0.0);
    if !HAS_CANVAS {
        beneath = mean_around(start, layer);
    }
    var direction = vec2f(layer.spacing, 0.0);
    var sum = vec3f(0.0, 0.0, RELUCTANCE);
    for (var tap = 0; tap <= 12; tap++) {
        let offset = direction * select(SEEKING_RADII[tap & 1], 0.0, tap == 12);
        if HAS_CANVAS {
            beneath = painterly_canvas_at(start + offset);
        }
        let gap = picture_at(start + offset, layer) - beneath;
        let size = size_of_gap(gap);
        let pull = max(size + liking * 2.0 * luma(gap.rgb), 0.0) / (3.0 * limit);
        sum += pull * pull * vec3f(offset, 1.0);
        direction = TWELFTH_TURN * direction;
    }
    return start + sum.xy / sum.z;
}

fn lack_on_canvas(position: vec2f, layer: Layer) -> f32 {
    var gap = 2.0 * (picture_at(position, layer) - painterly_canvas_at(position));
    var spoke = vec2f(SPOT_RADIUS * layer.width, 0.0);
    for (var count = 0; count < 6; count++) {
        gap += picture_at(position + spoke, layer) - painterly_canvas_at(position + spoke);
        spoke = SIXTH_TURN * spoke;
    }
    return size_of_gap(gap / 8.0) * mix(1.0, DARK_ACCENT_GAIN, saturate(-4.0 * luma(gap.rgb)));
}

// Paint that has only strayed a little is left where it is, so that the strokes go on making the edges.
fn nearest_on_canvas(position: vec2f, color: vec4f, detail: Detail) -> f32 {
    var spoke = vec2f(STRAYING * params.looseness * params.size * (1.0 - 0.7 * detail.skin), 0.0);
    var least = 1.0;
    for (var count = 0; count < 6; count++) {
        least = min(least, size_of_gap(painterly_canvas_at(position + spoke) - color));
        spoke = SIXTH_TURN * spoke;
    }
    return STRAYED_LACK + 2.0 * least;
}

// A quiet passage is left alone: its strokes differ from the picture on purpose.
fn unrest_at(position: vec2f, color: vec4f, layer: Layer) -> f32 {
    var spoke = vec2f(sqrt(UNREST_RADIUS * params.size * layer.width), 0.0);
    var most = 0.0;
    for (var count = 0; count < 6; count++) {
        most = max(most, size_of_gap(picture_at(position + spoke, layer) - color));
        spoke = SIXTH_TURN * spoke;
    }
    return mix(QUIET_SHARE, 1.0, smoothstep(0.0, FULL_UNREST, most));
}

fn likely_lack(position: vec2f, color: vec4f, layer: Layer) -> f32 {
    var spoke = vec2f(SURROUND_RADIUS * layer.width, 0.0);
    var thinness = 0.0;
    var sum = 0.0;
    for (var count = 0; count < 4; count++) {
        let ahead = picture_at(position + spoke, layer) - color;
        let back = picture_at(position - spoke, layer) - color;
        let sizes = vec2f(size_of_gap(ahead), size_of_gap(back));
        // On a slope, the two sides cancel.
        thinness = max(thinness, min(min(sizes.x, sizes.y), 0.5 * size_of_gap(ahead + back)));
        sum += sizes.x + sizes.y;
        spoke = EIGHTH_TURN * spoke;
    }
    return (1.0 - EDGE_SHARE) * thinness + EDGE_SHARE * sum / 4.0;
}

// From 0 to 1. Where the host asks for loose paint, middling strokes cover all shapes, however ill they fit.
fn covering_at(position: vec2f, color: vec4f, layer: Layer, looseness: f32) -> f32 {
    const FINEST_LEVEL = 2.75;
    const LACKS = vec2f(0.025, 0.07);
    let wish = saturate(2.0 * looseness) * saturate(FINEST_LEVEL - layer.level);
    if wish == 0.0 {
        return 0.0;
    }
    return wish * smoothstep(LACKS.x, LACKS.y, likely_lack(position, color, layer));
}

// The mean lack of fine detail all around, on a spiral of taps.
fn usual_lack_near(position: vec2f) -> f32 {
    const GOLDEN_TURN = mat2x2f(-0.7374, 0.6755, -0.6755, -0.7374);
    var spoke = vec2f(RIVALS_RADIUS * params.size, 0.0);
    var sum = 0.0;
    for (var tap = 1; tap <= RIVALS; tap++) {
        let at = position + spoke * sqrt(f32(tap) / f32(RIVALS));
        let own = painterly_fine_at(at);
        let gap = select(BROAD_GAIN * (own - painterly_broad_at(at)), own - painterly_canvas_at(at), HAS_CANVAS);
        sum += min(size_of_gap(gap), MOST_RIVALRY);
        spoke = GOLDEN_TURN * spoke;
    }
    return sum / f32(RIVALS);
}

// 1 where a stroke is half grown.
fn need_at(position: vec2f, color: vec4f, layer: Layer, detail: Detail, limit: f32) -> f32 {
    var lack: f32;
    if HAS_CANVAS {
        lack = min(lack_on_canvas(position, layer), nearest_on_canvas(position, color, detail))
            * unrest_at(position, color, layer);
    } else {
        lack = likely_lack(position, color, layer);
    }
    let wish = select(1.0, asked_at(position).finer, layer.is_requested == 1u);
    let for_interest = dot(select(STEADY_INTEREST, FINISHING_INTEREST, HAS_CANVAS), vec2f(1.0, layer.level));
    let for_surface =
        f32(!HAS_CANVAS && is_surface(vec2i(position))) * SURFACE_NEED * saturate(1.0 - abs(layer.level));
    let anyway = layer.always + for_surface + select(0.0, max(for_interest, 0.0) * detail.interest, IS_STUDIED);
    lack *= wish * keenness_at(color);
    if lack < HOPELESS * limit || layer.level < 0.5 || layer.is_requested == 1u {
        return anyway + lack / limit;
    }
    // Only the worst places are mended. So fur and gravel get a few marks, and the eye among them gets its own.
    let rivalry = RIVALRY * layer.level * params.boldness * max(usual_lack_near(position) - LEAST_RIVALRY, 0.0);
    return anyway + (HOPELESS + (lack / limit - HOPELESS) * limit / (limit + rivalry));
}
