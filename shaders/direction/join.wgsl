// Joins the host's picture of detail and its map of dials. `reading.wgsl` says what the result's channels mean.

import painterly::common::color::harmless;
import painterly::graph::frame::picture_position;
import painterly::graph::surface::{is_surface, stored_depth, unproject};
import pass::{HAS_DETAIL, HAS_DIALS, HAS_DIALS_DEPTH, load_detail, load_dials, load_dials_depth};

// The dials are rounded to so many steps in a unit, so that a map of 8 bits can say exactly 1.
const STEPS = 32.0;
const SIZES = vec2f(0.25, 3.0);
// What is added to the detail and to the stops of size: on the subject, off it, and at a strength of 2.
const ON_SUBJECT = vec2f(0.28, -0.4);
const OFF_SUBJECT = vec2f(-0.2, 0.25);
const BOLD = vec2f(-0.15, 0.5);
// Washes and filters have no strokes to enlarge, so they follow the size by losing detail.
const DETAIL_PER_STOP = -0.1;

// Depths agree within this part of the distance.
const DEPTH_TOLERANCE = 0.002;

// Multisampling and jitter shift the scene's depth by a part of a pixel, so it may be anywhere among its neighbours'.
fn is_seen(pixel: vec2i) -> bool {
    let own = load_dials_depth(pixel).r;
    let scene = stored_depth(pixel);
    let after = vec2f(stored_depth(pixel + vec2i(1, 0)), stored_depth(pixel + vec2i(0, 1))) - scene;
    let before = vec2f(stored_depth(pixel - vec2i(1, 0)), stored_depth(pixel - vec2i(0, 1))) - scene;
    let slope = dot(min(abs(after), abs(before)), vec2f(1.0));
    let nearest = unproject(picture_position(pixel), clamp(own, scene - slope, scene + slope)).z;
    let gap = abs(unproject(picture_position(pixel), own).z - nearest);
    return is_surface(pixel) && gap <= DEPTH_TOLERANCE * abs(nearest);
}

// Alpha is doubled, and the others are factors.
fn dials_at(pixel: vec2i) -> vec4f {
    let dials = round(STEPS * vec4f(4.0, 4.0, 4.0, 2.0) * saturate(harmless(load_dials(pixel)))) / STEPS;
    if HAS_DIALS_DEPTH && !is_seen(pixel) {
        return vec4f(1.0, 1.0, 1.0, f32(dials.a == 1.0));
    }
    return dials;
}

fn shade(pixel: vec2i) -> vec4f {
    let detail = select(0.5, saturate(harmless(load_detail(pixel)).r), HAS_DETAIL);
    if !HAS_DIALS {
        return vec4f(detail, 0.0, 0.0, 1.0);
    }
    let dials = dials_at(pixel);
    let subject = dials.a - 1.0;
    let stops = log2(clamp(dials.g, SIZES.x, SIZES.y));
    let lean = ON_SUBJECT * saturate(subject) + OFF_SUBJECT * saturate(-subject) + BOLD * saturate(dials.r - 1.0);
    let unpainted = saturate(1.0 - dials.r);
    return vec4f(
        saturate(detail + 0.5 * (dials.b - 1.0) + DETAIL_PER_STOP * stops + lean.x),
        clamp(stops + lean.y, log2(SIZES.x), log2(SIZES.y)),
        subject,
        1.0 - unpainted * unpainted,
    );
}
