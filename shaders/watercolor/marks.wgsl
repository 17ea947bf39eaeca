// Draws the strokes as a pointed brush makes them. Each holds the mean of the values along it, so a wash that is cut
// from these ends in the shapes of strokes.

import painterly::detail::reading::{detail_at, plainness_of};
import painterly::strokes::cells::{Layers, PAINT_TRAITS, traits_of};
import painterly::strokes::handover::share_at;
import painterly::strokes::ribbon::{Vertex, across_ribbon, corner_of, ribbon_of};
import painterly::values::reading::values_at;
import painterly::watercolor::point::pointed;

struct Params {
    layers: Layers,
    seed: u32,
}

struct Mark {
    @builtin(position) clip: vec4f,
    @location(0) place: vec2f,
    // The ribbon's half width and the stroke's in pixels, its sag, and toward which end its belly lies.
    @location(1) @interpolate(flat, either) shape: vec4f,
    // Its shade and its crease as they are stored, and its opacity.
    @location(2) @interpolate(flat, either) values: vec3f,
    @location(3) @interpolate(flat, either) seam: vec2f,
}

// How far a stroke errs in its shade, and where along it the values are looked at.
const MISJUDGING = 0.075;
const PROBE = 0.4;

@vertex fn vertex(index: Vertex) -> Mark {
    let ribbon = ribbon_of(index);
    if ribbon.anchor.presence == 0.0 {
        return Mark();
    }
    let chance = traits_of(ribbon.anchor, PAINT_TRAITS);
    let middle = values_at(ribbon.middle);
    let head = values_at(ribbon.middle - PROBE * ribbon.along);
    let tail = values_at(ribbon.middle + PROBE * ribbon.along);
    let shade = (head.shade + middle.shade + tail.shade) / 3.0;
    let crease = (head.crease + middle.crease + tail.crease) / 3.0;
    let corner = corner_of(ribbon, index);
    let lean = dot(ribbon.along, chance.yz) / max(length(ribbon.along), 1e-3);
    // Plain ground gets whole washes, in which no stroke shows.
    let detail = detail_at(ribbon.middle);
    let opacity = 1.0 - smoothstep(0.3, 0.9, plainness_of(detail));
    let error = MISJUDGING * chance.x * (1.0 - 0.6 * (detail.skin + detail.clutter));
    let values = vec3f(shade + error, 0.5 + crease, opacity);
    let shape = vec4f(length(ribbon.across), ribbon.half_widths.y, ribbon.sag, lean);
    return Mark(corner.clip, corner.place, shape, saturate(values), ribbon.seam);
}

@fragment fn fragment(mark: Mark) -> @location(0) vec4f {
    let across = across_ribbon(mark.place, mark.shape.z);
    let half_width = mark.shape.y * pointed(mark.place.x, mark.shape.w);
    let cover = saturate(0.5 + 0.4 * (half_width - abs(across) * mark.shape.x)) * saturate(half_width)
        * share_at(mark.seam, across);
    return vec4f(mark.values.xy, 0.0, 1.0) * mark.values.z * cover;
}
