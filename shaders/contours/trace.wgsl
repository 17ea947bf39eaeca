// Gives each anchor near a contour one swing of the pen along it.

import painterly::contours::choice::{Contour, contour_at, wish_for};
import painterly::contours::follow::{contour_near, direction_at, follow};
import painterly::detail::reading::detail_at;
import painterly::direction::reading::asked_at;
import painterly::graph::frame::{frame, painterly_corner};
import painterly::strokes::cells::{Anchor, Layer, Layers, PLACING_TRAITS, SHAPE_TRAITS, anchor_in_picture};
import painterly::strokes::cells::{anchor_of, lateness_of, layer_of_row, traits_of};
import painterly::strokes::stroke::{Stroke, StrokeTexels, beside, texels_of};
import pass::{load_anchors, params};

struct Params {
    layers: Layers,
    seed: u32,
    // In pixels: the blur of the ridges, and the pen's lengths.
    sigma: f32,
    width: f32,
    half_length: f32,
    wobble: f32,
    pressure: f32,
    searching: f32,
}

// In spacings.
const SEEKING_RADIUS = 0.8;
// A contour sets in between these weights.
const FAINT = vec2f(0.14, 0.3);
// The factors on the width in the light and in the shade, at the most `pressure`, and its scatter in stops.
const WIDTHS = vec2f(0.55, 1.3);
const WIDTH_SCATTER = 0.6;
// A nib opens by so many stops on the downstroke.
const DOWNSTROKE = vec2f(-0.45, 0.893);
const NIB_STOPS = 0.9;
// What is left of the width of the faintest line, of the shortest, on a face, and at the border.
const THINNINGS = vec4f(0.6, 0.5, 0.45, 0.6);
// The width at the head and at the tail.
const ENDS = vec2f(0.85, 0.35);
// In wobbles: how far a stroke runs past its end, and lands aside.
const OVERSHOOT = 2.2;
const DISPLACEMENT = 0.6;
// What is left of its misses where the map is finest and on a face, and of its length where it is both.
const CARE = vec3f(0.5, 0.5, 0.45);
// At the most `searching`: the part of the anchors that do, and the factors on their miss, length, width and pressure.
const SEARCHERS = 0.17;
const SEARCH = vec4f(2.0, 1.45, 0.6, 0.42);
const LEAST_GROWN = 0.05;

fn width_of(contour: Contour, along: vec2f, chance: f32) -> f32 {
    let fullness = vec4f(contour.weight, 0.12 * contour.length, 1.0 - contour.detail.skin, contour.detail.inwardness);
    let kept = mix(THINNINGS, vec4f(1.0), saturate(fullness));
    let downward = dot(along, DOWNSTROKE);
    let swell = 1.2 * mix(WIDTHS.x, WIDTHS.y, contour.shade)
        * exp2(WIDTH_SCATTER * chance + NIB_STOPS * (downward * downward - 0.6));
    return params.width * mix(1.0, swell * kept.x * kept.y * kept.z * kept.w, params.pressure);
}

fn traced(anchor: Anchor, pinned: vec2f, layer: Layer) -> Stroke {
    let found = contour_near(pinned, SEEKING_RADIUS * layer.spacing, params.sigma);
    var grown = saturate(2.0 * anchor.presence) * smoothstep(FAINT.x, FAINT.y, found.weight);
    if grown <= 0.0 {
        return Stroke();
    }
    let chance = traits_of(anchor, SHAPE_TRAITS);
    let miss = traits_of(anchor, PLACING_TRAITS);
    let detail = detail_at(found.position);
    let heading = direction_at(found.position);
    let reach = params.half_length * (0.8 + 0.2 * chance.x) * mix(1.0, CARE.z, detail.skin * detail.fineness);
    let back = follow(found.position, -heading, reach, params.sigma);
    let ahead = follow(found.position, heading, reach, params.sigma);
    let length = back.length + ahead.length + 1e-3;
    let weight = (back.weight + ahead.weight) / length;
    let contour = contour_at(found.position, heading, length, weight, detail, layer.spacing);
    // The latest anchors would draw nothing, so they are the ones that search.
    let lateness = lateness_of(anchor);
    let is_searching = f32(1.0 - lateness < SEARCHERS * params.searching);
    let searched = wish_for(contour, 0.0, chance.y) * smoothstep(3.0, 7.0, contour.length) * (1.0 - detail.skin);
    grown *= max(wish_for(contour, lateness, chance.y), is_searching * searched);
    // A line belongs to the things on both its sides.
    let left = asked_at(found.position + beside(heading) * (2.0 * params.sigma));
    let right = asked_at(found.position - beside(heading) * (2.0 * params.sigma));
    grown *= min(left.coverage, right.coverage);
    let size = exp2(select(left.size_stops, right.size_stops, abs(right.size_stops) > abs(left.size_stops)));
    let search = vec4f(1.0, 1.0, size, 1.0) * mix(vec4f(1.0), SEARCH, is_searching);
    if grown < LEAST_GROWN {
        return Stroke();
    }

    // The parabola that has the path's ends, and the same area over its chord.
    let chord = ahead.end - back.end;
    let span = max(distance(ahead.end, back.end), 1e-3);
    let along = chord / span;
    let sag = 0.75 * (ahead.area - back.area + dot(beside(ahead.end), back.end)) / span;
    let care = mix(vec2f(1.0), CARE.xy, vec2f(contour.fineness, detail.skin));
    let wobble = params.wobble * care.x * care.y * saturate(0.3 * contour.length) * search.x;
    // No miss may change when the direction turns end for end.
    let middle = found.position + 0.5 * (back.end + ahead.end) - beside(along) * sag + DISPLACEMENT * wobble * miss.xy;
    let half_length = 0.5 * chord * search.y + wobble * (along * OVERSHOOT * abs(miss.z) + beside(along) * miss.w);
    let lean = clamp(3.0 * dot(along, chance.zw), -1.0, 1.0);
    let ends = mix(ENDS.yx, ENDS, 0.5 + 0.5 * lean);
    let gentleness = 1.0 - 0.4 * params.searching * detail.skin;
    return Stroke(
        (middle - pinned) / layer.width,
        half_length / layer.width,
        vec3f(ends.x, 1.0, ends.y) * (0.5 * width_of(contour, along, chance.y) * search.z * grown / layer.width),
        sag / layer.width,
        // A line has no colour of its own, so this is how hard it presses.
        vec4f(mix(0.55, 1.0, contour.shade) * (0.85 + 0.3 * chance.y) * search.w * gentleness),
    );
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
    return texels_of(traced(anchor, anchor_in_picture(layer, texel, anchor) - frame.origin, layer));
}
