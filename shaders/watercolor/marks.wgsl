// Draws the strokes as a pointed brush makes them. Each holds the mean of the values along it, so a wash that is cut
// from these ends in the shapes of strokes. With `ARE_DABS`, it draws only the few that are laid again by themselves.

import painterly::detail::reading::detail_at;
import painterly::strokes::cells::{Layers, PAINT_TRAITS, traits_of};
import painterly::strokes::handover::share_at;
import painterly::strokes::ribbon::{Vertex, across_ribbon, corner_of, ribbon_of};
import painterly::values::reading::values_at;
import pass::ARE_DABS;

struct Params {
    layers: Layers,
    seed: u32,
}

struct Mark {
    @builtin(position) clip: vec4f,
    @location(0) place: vec2f,
    // The ribbon's half width and the stroke's in pixels, its sag, and toward which end its belly lies.
    @location(1) @interpolate(flat, either) shape: vec4f,
    @location(2) @interpolate(flat, either) values: vec3f,
    @location(3) @interpolate(flat, either) seam: vec2f,
}

@vertex fn vertex(index: Vertex) -> Mark {
    let ribbon = ribbon_of(index);
    if ribbon.anchor.presence == 0.0 {
        return Mark();
    }
    let chance = traits_of(ribbon.anchor, PAINT_TRAITS);
    let middle = values_at(ribbon.middle);
    let head = values_at(ribbon.middle - 0.4 * ribbon.along);
    let tail = values_at(ribbon.middle + 0.4 * ribbon.along);
    let shade = (head.shade + middle.shade + tail.shade) / 3.0;
    let crease = (head.crease + middle.crease + tail.crease) / 3.0;
    var half_width = ribbon.half_widths.y;
    if ARE_DABS {
        let detail = detail_at(ribbon.position);
        let wish = smoothstep(0.15, 0.45, shade) * (0.07 + 3.0 * crease) * detail.interest * saturate(1.0 - 2.0 * detail.skin) * (1.0 - middle.setting);
        half_width = min(0.75 * half_width, 0.24 * length(ribbon.along)) * saturate(14.0 * (wish - 0.5 - 0.5 * chance.w)) * f32(ribbon.layer.level >= 0.0);
    }
    if half_width <= 0.0 {
        return Mark();
    }
    let corner = corner_of(ribbon, index);
    let lean = dot(ribbon.along, chance.yz) / max(length(ribbon.along), 1e-3);
    let values = vec3f(shade + 0.045 * chance.x, 0.5 + crease, 0.5 + 0.5 * chance.y);
    return Mark(corner.clip, corner.place, vec4f(length(ribbon.across), half_width, ribbon.sag, lean), saturate(values), ribbon.seam);
}

@fragment fn fragment(mark: Mark) -> @location(0) vec4f {
    let across = across_ribbon(mark.place, mark.shape.z);
    let along = mark.place.x;
    let half_width = mark.shape.y * pow(max(1.0 - along * along, 1e-5), 0.7) * (0.9 + 0.4 * along * mark.shape.w);
    let cover = saturate(0.5 + 0.4 * (half_width - abs(across) * mark.shape.x)) * saturate(half_width) * share_at(mark.seam, across);
    return select(vec4f(mark.values, 1.0), vec4f(1.0), ARE_DABS) * cover;
}
