// Lays the coats of strokes over each other. Where none lies, a thin coat of the picture shows on the ground.

import painterly::brush::mixing::{density_of_paint, paint_of_density};
import painterly::brush::passages::passage_at;
import painterly::common::anchored_reading::anchored_noise_at;
import painterly::common::color::straight;
import painterly::detail::reading::detail_at;
import painterly::direction::reading::{asked_at, looseness_of};
import painterly::graph::frame::{frame, painterly_position};
import painterly::paper::sheet::sheet_at;
import pass::{HAS_PAINT1, HAS_SOURCE, IS_SHARP, OPAQUE, WRAP, WRITES_HEIGHT, load_paint, load_paint1, load_paint2};
import pass::{load_paint3, load_relief, load_relief1, load_relief2, load_relief3, load_source, painterly_undercoat_at};
import pass::{params, sample_streaks, size_streaks};

struct Params {
    ground: vec3f,
    // Of the strokes, in pixels.
    size: f32,
    bare: f32,
    opacity: f32,
    // How much of it is lost where the host asks for detail.
    thinning: f32,
    tooth: f32,
    passages: f32,
    // How fully the finishing coats cover.
    finish: f32,
}

// Between these values of the map's finish a stain of this strength sets in, and between these the whole undercoat.
const STAIN_FINISH = vec2f(0.12, 0.3);
const STAIN = 0.35;
const COAT_FINISH = vec2f(0.5, 0.85);
// The sweeps' slant, their texels of the streaks in a stroke's size, and what each noise of those does.
const SWEEP_TURN = mat2x2f(0.64, -0.77, 0.77, 0.64);
const SWEEP_TEXELS = vec2f(14.0, 60.0);
const SCRUBBING = vec4f(1.1, 1.6, 0.0, 1.0);
// What the noise and the sheet's height do to a thin coat.
const RUBBING = 0.3;
const WEAVE = 3.5;
// Where the map is finest, this much less ground shows, so that small things keep their own colours.
const FINE_COVER = 0.6;
// The part of the way to which a colour darker than this tone stains the ground.
const STAINING = 0.85;
const STAINING_TONE = 0.7;
const VALLEY_DEPTHS = vec2f(-0.03, 0.17);
const VALLEY_MOTTLING = 0.5;
const VALLEY_BARENESS = 0.42;
const VALLEY_STAINING = 0.3;
// Where the host asks for detail the paint lies this much flatter, or its many small ridges would look like wrinkles.
const REQUESTED_HEIGHT = 0.25;
// On a face the chalk is rubbed in.
const SKIN_COVER = 0.5;
// From the frame, in the picture's shorter side.
const OVERHANG_INSETS = vec2f(0.01, 0.1);

// `beneath` and the result are a density and an alpha, or else a height.
fn covered(beneath: vec4f, paint: vec4f, relief: vec4f, amount: f32) -> vec4f {
    return beneath + amount * (select(vec4f(paint.rgb, relief.g), relief.rrrr, WRITES_HEIGHT) - paint.a * beneath);
}

fn painted_over(undercoat: vec4f, pixel: vec2i) -> vec4f {
    var coats = covered(undercoat, load_paint(pixel), load_relief(pixel), 1.0);
    if HAS_PAINT1 {
        coats = covered(coats, load_paint1(pixel), load_relief1(pixel), params.finish);
        coats = covered(coats, load_paint2(pixel), load_relief2(pixel), params.finish);
        coats = covered(coats, load_paint3(pixel), load_relief3(pixel), params.finish);
    }
    return coats;
}

// Where the painting ends, the undercoat is scrubbed out in slanted sweeps.
fn coat_at(position: vec2f, finish: f32, unevenness: f32) -> f32 {
    if finish >= 1.0 {
        return 1.0;
    }
    let size = vec2f(size_streaks());
    let swept = (position + frame.origin) * SWEEP_TURN * SWEEP_TEXELS / params.size;
    let streaks = sample_streaks(size * abs(2.0 * fract(0.5 * swept / size) - 1.0)) - 0.5;
    let missing = f32(HAS_SOURCE) * dot(SCRUBBING, streaks) + 0.5 * unevenness;
    let load = finish - missing * saturate(4.0 * finish) * (1.0 - finish);
    let stain = STAIN * smoothstep(STAIN_FINISH.x, STAIN_FINISH.y, load);
    return mix(stain, 1.0, smoothstep(COAT_FINISH.x, COAT_FINISH.y, load));
}

// On a cut-out, a stroke that overhangs its subject fades before the frame would cut it off.
fn room_at(position: vec2f) -> f32 {
    let inset = 0.5 * frame.picture_size - abs(position + frame.origin - 0.5 * frame.picture_size);
    let insets = OVERHANG_INSETS * min(frame.picture_size.x, frame.picture_size.y);
    return select(smoothstep(insets.x, insets.y, min(inset.x, inset.y)), 1.0, OPAQUE || WRAP);
}

fn shade(pixel: vec2i) -> vec4f {
    let position = painterly_position(pixel);
    let asked = asked_at(position);
    let finer = asked.finer;
    let opacity = params.opacity * (1.0 - params.thinning * finer);
    if WRITES_HEIGHT {
        return opacity * mix(1.0, REQUESTED_HEIGHT, finer) * painted_over(vec4f(0.0), pixel);
    }
    let source = select(painterly_undercoat_at(position), load_source(pixel), HAS_SOURCE);
    // The thin coat is blurred where a photograph would show, where paint is to be loose, and for a finishing coat.
    let blurred = vec4f(straight(painterly_undercoat_at(position)), 1.0) * source.a;
    let plain = mix(source, blurred, select(1.0 - finer, saturate(2.0 * looseness_of(asked)), IS_SHARP));
    let detail = detail_at(position);
    let sheet = sheet_at(pixel);
    // A thin coat is rubbed on unevenly, and gathers in the valleys of the sheet.
    let weave = WEAVE * min(3.0 * params.tooth, 1.0) * sheet.height;
    let unevenness = RUBBING * anchored_noise_at(position).quick.x + weave;
    let coat = coat_at(position, detail.finish, unevenness);
    let ground = vec4f(params.ground, 1.0) * plain.a;
    // A thin coat stains the ground, so what shows in a dark place is dark too.
    let stained = mix(ground, ground * vec4f(saturate(straight(plain) / STAINING_TONE), 1.0), STAINING);
    let thin_paint = plain + vec4f(passage_at(position, plain, detail).shift, 0.0);
    let thinness = saturate(params.bare * (1.0 - FINE_COVER * detail.fineness) * (1.0 + 2.0 * unevenness));
    let undercoat = mix(ground, mix(thin_paint, stained, thinness), coat);
    let coats = painted_over(vec4f(density_of_paint(undercoat), plain.a), vec2i(position));
    let painted = paint_of_density(coats.rgb, select(saturate(coats.a), 1.0, OPAQUE));
    // Without the source, this is the canvas that the next coat looks at.
    if !HAS_SOURCE {
        return painted;
    }

    // However many strokes of chalk pass over them, the deepest valleys stay bare.
    let valley = smoothstep(VALLEY_DEPTHS.x, VALLEY_DEPTHS.y, -sheet.height + VALLEY_MOTTLING * sheet.mottling);
    let bareness = VALLEY_BARENESS * (1.0 - SKIN_COVER * detail.skin) * valley * params.tooth * params.tooth;
    let bare = vec4f(straight(mix(ground, stained, VALLEY_STAINING * coat)), 1.0) * painted.a;
    return mix(source, mix(painted, bare, bareness), opacity * max(room_at(position), saturate(2.0 * source.a)));
}
