// Touches of the brush's point, along the forms: dark ones in creases, fur and folds (r), and slivers of paper that the
// brush has left beside them (g). Each stroke's anchor seeks the strongest such line near it.

import painterly::common::noise::resolvable;
import painterly::common::orientation::{direction_of, flow_of};
import painterly::detail::reading::detail_at;
import painterly::paper::sheet::sheet_at;
import painterly::strokes::cells::{Layers, SECOND_PAINT_TRAITS, traits_of};
import painterly::strokes::handover::share_at;
import painterly::strokes::ribbon::{FRINGE_PX, Vertex, across_ribbon, corner_of, ribbon_of};
import painterly::strokes::stroke::beside;
import painterly::values::reading::values_at;
import painterly::watercolor::point::pointed;
import pass::{painterly_tensor_at, params};

struct Params {
    layers: Layers,
    seed: u32,
    // Pixels of the frame in one at the reference height.
    scale: f32,
    looseness: f32,
}

struct Mark {
    @builtin(position) clip: vec4f,
    @location(0) place: vec2f,
    // The ribbon's half width and the stroke's in pixels, its sag, and toward which end its belly lies.
    @location(1) @interpolate(flat, either) shape: vec4f,
    // Its load in each channel, and its seam.
    @location(2) @interpolate(flat, either) load_and_seam: vec4f,
}

// In pixels at the reference height: the step of the search, and the least and the most half length and half width.
const SEEKING_STEP = 3.0;
const SEEKING_TAPS = 3;
const HALF_LENGTHS = vec2f(13.0, 38.0);
const HALF_WIDTHS = vec2f(2.0, 7.5);
const BELLY = 1.2;
const SLIVER_WIDTH = 0.42;
const SLIVER_OFFSET = 4.5;
const SLIVER_SHARE = 0.25;
// The crease that a touch needs: at the least, and what chance, a face and a sliver add.
const NEEDS = vec4f(0.025, 0.075, 0.05, 0.04);
// A figure's half-light counts as so much of a crease, so that a smooth form too is built of strokes.
const HALF_LIGHT = 0.05;
const TURNING = vec2f(0.004, 0.013);
// In pixels at the reference height: how far a unit of the sheet's height moves an edge.
const FRAYING = 4.5;
const FLOW_PROBE = 0.6;

fn flow_at(position: vec2f) -> vec2f {
    return flow_of(painterly_tensor_at(position).xyz);
}

@vertex fn vertex(index: Vertex) -> Mark {
    var ribbon = ribbon_of(index);
    if ribbon.anchor.presence == 0.0 {
        return Mark();
    }
    let chance = 0.5 + 0.5 * traits_of(ribbon.anchor, SECOND_PAINT_TRAITS);
    let is_sliver = f32(chance.x < SLIVER_SHARE);
    let step = beside(direction_of(flow_at(ribbon.middle))) * (SEEKING_STEP * params.scale);
    var moments = vec2f(0.0, 1e-5);
    for (var tap = -SEEKING_TAPS; tap <= SEEKING_TAPS; tap++) {
        let crease = max(values_at(ribbon.middle + step * f32(tap)).crease, 0.0);
        moments += crease * crease * crease * vec2f(f32(tap), 1.0);
    }
    let middle = ribbon.middle + step * (moments.x / moments.y);
    let values = values_at(middle);
    let detail = detail_at(middle);
    let size = chance.y * (1.0 - 0.6 * detail.fineness);
    let reach = mix(HALF_LENGTHS.x, HALF_LENGTHS.y, size) * params.scale;

    let own = flow_at(middle);
    let probe = direction_of(own) * (FLOW_PROBE * reach);
    let ends = mat2x2f(flow_at(middle + probe), flow_at(middle - probe));
    let flow = (own + ends[0] + ends[1]) / 3.0;
    let along = direction_of(flow);
    let at_ends = values_at(middle + probe).crease + values_at(middle - probe).crease;
    // The shade falls by this much across the touch. On a flat wall it does not, and touches would be confetti.
    let aside = beside(along) * (SLIVER_OFFSET * params.scale);
    let fall = values_at(middle - aside).shade - values_at(middle + aside).shade;
    let half_light = smoothstep(0.2, 0.36, values.shade) * (1.0 - 0.6 * smoothstep(0.55, 0.75, values.shade))
        * smoothstep(TURNING.x, TURNING.y, abs(fall)) * values.figure * (1.0 - detail.clutter);
    let crease = 0.5 * values.crease + 0.25 * at_ends + HALF_LIGHT * half_light * (1.0 - is_sliver);
    let grown = smoothstep(0.7, 1.5, crease / dot(NEEDS, vec4f(1.0, chance.z, detail.skin, is_sliver)))
        * smoothstep(0.25, 0.55, length(flow)) * smoothstep(0.5, 0.95, detail.interest) * (1.0 - values.setting)
        * smoothstep(0.2, 0.45, detail.fineness + detail.clutter + 0.4 * values.figure + saturate(values.shade - 0.5))
        * saturate(8.0 * ribbon.half_widths.y / ribbon.layer.width) * saturate(2.0 * params.looseness);
    // Where there is no line to follow, the brush is pressed down on its belly.
    let belly = 1.0 + BELLY * (1.0 - smoothstep(0.0, 0.07, abs(values.crease)));
    let half_width =
        mix(HALF_WIDTHS.x, HALF_WIDTHS.y, size) * mix(belly, SLIVER_WIDTH, is_sliver) * params.scale * sqrt(grown);
    if half_width <= 0.0 {
        return Mark();
    }
    let turns = beside(flow) * ends;
    // A sliver lies on the lighter side of its crease.
    ribbon.middle = middle + is_sliver * clamp(12.0 * fall, -1.0, 1.0) * aside;
    ribbon.along = along * reach;
    ribbon.across = beside(along) * (1.1 * half_width + params.scale + FRINGE_PX);
    ribbon.sag = (turns.x - turns.y) / (8.0 * FLOW_PROBE) * reach / length(ribbon.across);
    let corner = corner_of(ribbon, index);
    let paint = saturate(0.25 + 0.35 * chance.w + 1.8 * crease) * (1.0 - 0.45 * detail.skin);
    // On a face or in grass, a sliver would be a scratch.
    let paper = saturate(1.0 - detail.skin - 1.5 * detail.clutter * (1.0 - values.figure));
    let load = vec2f((1.0 - is_sliver) * paint, is_sliver * paper) * saturate(2.0 * grown) * resolvable(half_width);
    let shape = vec4f(length(ribbon.across), half_width, ribbon.sag, dot(along, 2.0 * chance.zw - 1.0));
    return Mark(corner.clip, corner.place, shape, vec4f(load, ribbon.seam));
}

@fragment fn fragment(mark: Mark) -> @location(0) vec4f {
    let across = across_ribbon(mark.place, mark.shape.z);
    let half_width = mark.shape.y * pointed(mark.place.x, mark.shape.w);
    let inside =
        half_width - abs(across) * mark.shape.x + FRAYING * params.scale * sheet_at(vec2i(mark.clip.xy)).height;
    let cover = saturate(0.5 + inside) * saturate(2.0 * half_width) * share_at(mark.load_and_seam.zw, across);
    // Even a touch dries with a rim.
    let rim = 1.0 + 0.35 * saturate(1.5 - inside / params.scale);
    return vec4f(mark.load_and_seam.xy * cover * vec2f(rim, 1.0), 0.0, 0.0);
}
