// Which contours are drawn. A draughtsman takes the silhouette, the long inner lines, and the small ones at the focus.

import painterly::detail::reading::Detail;
import painterly::graph::frame::frame;
import painterly::strokes::stroke::beside;
import painterly::values::reading::values_at;
import pass::WRAP;

// Lengths are in the anchors' spacings, and the rest is from 0 to 1.
struct Contour {
    length: f32,
    // From the picture's border.
    inset: f32,
    weight: f32,
    // Of its darker side.
    shade: f32,
    // Whether either side lies on the figure, and whether all lies on its setting.
    figure: f32,
    setting: f32,
    fineness: f32,
    detail: Detail,
}

// How many strokes overlap on a contour, in the light and in the shade. The fewer, the more often the line breaks.
const OVERLAPS = vec2f(1.8, 2.7);
// The factors on that for a doubtful line and for a silhouette, and what is left of it at the border.
const SURENESS_FACTORS = vec2f(0.75, 1.15);
const AT_BORDER = 0.35;
const CHOOSING_SOFTNESS = 0.3;
// The length that an inner line needs where the map is broadest and finest, and what clutter adds.
const SHORTEST = vec3f(4.2, 0.8, 1.0);
// A silhouette needs this part of that.
const SILHOUETTE_SHARE = 0.25;
// A face suffers no line of less than this weight.
const WEIGHT_ON_SKIN = 0.62;
// Lines set in between these values of the map's interest, of its features off the figure, and of its finish.
const FIRST_NOTICE = vec3f(0.35, 0.15, 0.35);
const FULL_NOTICE = vec3f(0.7, 0.35, 0.8);

// `position`, `length` and `spacing` are in pixels of the frame.
fn contour_at(position: vec2f, heading: vec2f, length: f32, weight: f32, detail: Detail, spacing: f32) -> Contour {
    let left = values_at(position + beside(heading) * (0.4 * spacing));
    let right = values_at(position - beside(heading) * (0.4 * spacing));
    let inset = 0.5 * frame.picture_size - abs(position + frame.origin - 0.5 * frame.picture_size);
    return Contour(
        length / spacing,
        min(inset.x, inset.y) / spacing,
        weight,
        smoothstep(0.2, 0.75, max(left.shade, right.shade)),
        max(left.figure, right.figure),
        saturate(1.0 - 4.0 * (3.0 - left.setting - right.setting - values_at(position).setting)),
        detail.fineness * max(detail.fineness, detail.skin),
        detail,
    );
}

// From 0 to 1. Of the many anchors along a contour only the earliest draw, and the fewer the longer their strokes are.
fn wish_for(contour: Contour, lateness: f32, chance: f32) -> f32 {
    let detail = contour.detail;
    let seen = vec3f(detail.interest, detail.fineness + detail.clutter, detail.finish + 0.15 * chance);
    let notice = smoothstep(FIRST_NOTICE, FULL_NOTICE, seen);
    // Nobody draws the dark line that a scan leaves along its border.
    let is_within = select(saturate(2.0 * contour.inset - 1.5), 1.0, WRAP);
    let matters = notice.x * max(notice.y, contour.figure) * notice.z * is_within * (1.0 - contour.setting)
        * smoothstep(0.0, 0.2, contour.weight - WEIGHT_ON_SKIN * detail.skin);

    let sureness = smoothstep(0.55, 0.95, contour.weight) * mix(0.6, 1.0, contour.figure);
    let shortest = (mix(SHORTEST.x, SHORTEST.y, contour.fineness) + SHORTEST.z * detail.clutter)
        * mix(1.0, SILHOUETTE_SHARE, sureness);
    let share = mix(OVERLAPS.x, OVERLAPS.y, contour.shade) * mix(SURENESS_FACTORS.x, SURENESS_FACTORS.y, sureness)
        * mix(AT_BORDER, 1.0, detail.inwardness) / contour.length;
    return matters * smoothstep(0.7, 1.2, contour.length / shortest)
        * saturate((1.0 - (lateness + 0.02) / share) / CHOOSING_SOFTNESS);
}
