// Gives each anchor near a contour one swing of the pen along it, and chooses which of those are drawn.

import painterly::contours::follow::{contour_near, direction_at, follow};
import painterly::detail::reading::detail_at;
import painterly::graph::frame::{frame, painterly_corner};
import painterly::strokes::cells::{Anchor, Layer, Layers, PLACING_TRAITS, SHAPE_TRAITS, anchor_in_picture};
import painterly::strokes::cells::{anchor_of, lateness_of, layer_of_row, traits_of};
import painterly::strokes::stroke::{Stroke, StrokeTexels, beside, texels_of};
import painterly::values::reading::values_at;
import pass::{WRAP, load_anchors, params};

struct Params {
    layers: Layers,
    seed: u32,
    // In pixels: the blur of the ridges, and the pen's lengths.
    sigma: f32,
    width: f32,
    half_length: f32,
    wobble: f32,
    pressure: f32,
}

// In spacings.
const SEEKING_RADIUS = 0.8;
// A contour sets in between these weights.
const FAINT = vec2f(0.14, 0.3);
// How many strokes overlap on a contour, in the light and in the shade. The fewer, the more often the line breaks.
const OVERLAPS = vec2f(2.4, 3.4);
const CHOOSING_SOFTNESS = 0.3;
// In spacings: the length that an inner line needs where the map is broadest and finest, and what clutter adds.
const SHORTEST = vec3f(4.2, 0.8, 1.0);
// A silhouette needs this part of that.
const SILHOUETTE_SHARE = 0.25;
// The factors on the width in the light and in the shade, at the most `pressure`, and its scatter in stops.
const WIDTHS = vec2f(0.55, 1.3);
const WIDTH_SCATTER = 0.6;
// The width at the head and at the tail.
const ENDS = vec2f(0.85, 0.35);
// In wobbles: how far a stroke runs past its end.
const OVERSHOOT = 2.2;
// What is left of all its misses where the map is finest.
const FINE_CARE = 0.5;
const FINISH = vec2f(0.35, 0.8);

fn traced(anchor: Anchor, pinned: vec2f, layer: Layer) -> Stroke {
    let found = contour_near(pinned, SEEKING_RADIUS * layer.spacing);
    var grown = saturate(2.0 * anchor.presence) * smoothstep(FAINT.x, FAINT.y, found.weight);
    if grown <= 0.0 {
        return Stroke();
    }
    let chance = traits_of(anchor, SHAPE_TRAITS);
    let miss = traits_of(anchor, PLACING_TRAITS);
    let detail = detail_at(found.position);
    let heading = direction_at(found.position);
    let reach = params.half_length * (0.8 + 0.2 * chance.x) * (1.0 - 0.55 * detail.skin * detail.fineness);
    let back = follow(found.position, -heading, reach);
    let ahead = follow(found.position, heading, reach);
    let length = back.length + ahead.length + 1e-3;
    let weight = (back.weight + ahead.weight) / length;

    let aside = beside(heading) * (0.4 * layer.spacing);
    let left = values_at(found.position + aside);
    let right = values_at(found.position - aside);
    // The figure's setting is not outlined.
    grown *= saturate(4.0 * (3.0 - left.setting - right.setting - values_at(found.position).setting));
    // Nor is the dark line that a scan leaves along its border.
    let inset = 0.5 * frame.picture_size - abs(found.position + frame.origin - 0.5 * frame.picture_size);
    grown *= select(saturate(2.0 * min(inset.x, inset.y) / layer.spacing - 1.5), 1.0, WRAP);
    grown *= smoothstep(0.35, 0.7, detail.interest) * max(smoothstep(0.15, 0.35, detail.fineness + detail.clutter), max(left.figure, right.figure));
    let shade = smoothstep(0.2, 0.75, max(left.shade, right.shade));
    let sureness = smoothstep(0.55, 0.95, weight) * mix(0.6, 1.0, max(left.figure, right.figure));
    let fineness = max(detail.fineness * detail.fineness, detail.skin * detail.fineness);
    let shortest = (mix(SHORTEST.x, SHORTEST.y, fineness) + SHORTEST.z * detail.clutter) * layer.spacing
        * mix(1.0, SILHOUETTE_SHARE, sureness);
    // A face suffers no doubtful line.
    grown *= smoothstep(0.0, 0.2, weight - 0.62 * detail.skin);
    let share = mix(OVERLAPS.x, OVERLAPS.y, shade) * mix(0.75, 1.15, sureness) * mix(0.35, 1.0, detail.inwardness) * layer.spacing / length;
    grown *= smoothstep(0.7, 1.2, length / shortest) * smoothstep(FINISH.x, FINISH.y, detail.finish + 0.15 * chance.y)
        * saturate((1.0 - (lateness_of(anchor) + 0.02) / share) / CHOOSING_SOFTNESS);
    if grown < 0.05 {
        return Stroke();
    }

    // The parabola that has the path's ends, and the same area over its chord.
    let chord = ahead.end - back.end;
    let span = max(distance(ahead.end, back.end), 1e-3);
    let along = chord / span;
    let sag = 0.75 * (ahead.area - back.area + dot(beside(ahead.end), back.end)) / span;
    let wobble = params.wobble * mix(1.0, FINE_CARE, fineness) * (1.0 - 0.5 * detail.skin) * saturate(0.3 * length / layer.spacing);
    // A miss has a side, which must not change when the direction turns end for end.
    let middle = found.position + 0.5 * (back.end + ahead.end) - beside(along) * sag + 0.6 * wobble * miss.xy;
    let half_length = 0.5 * chord + wobble * (along * OVERSHOOT * abs(miss.z) + beside(along) * miss.w);
    let lean = clamp(3.0 * dot(along, chance.zw), -1.0, 1.0);
    let ends = mix(vec2f(0.5 * (ENDS.x + ENDS.y)), select(ENDS.yx, ENDS, lean > 0.0), abs(lean));
    let swell = mix(WIDTHS.x, WIDTHS.y, shade) * exp2(WIDTH_SCATTER * chance.y) * mix(0.6, 1.0, saturate(weight))
        * mix(0.6, 1.2, saturate(0.12 * length / layer.spacing)) * (1.0 - 0.55 * detail.skin) * mix(0.6, 1.0, detail.inwardness);
    let half_width = 0.5 * params.width * mix(1.0, swell, params.pressure) * grown;
    return Stroke(
        (middle - pinned) / layer.width,
        half_length / layer.width,
        vec3f(ends.x, 1.0, ends.y) * (half_width / layer.width),
        sag / layer.width,
        vec4f(mix(0.55, 1.0, shade) * (0.85 + 0.3 * chance.y)),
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
