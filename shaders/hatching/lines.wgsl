// Draws every patch of lines, and adds up how hard they press.

import painterly::common::noise::{randoms, scramble};
import painterly::detail::reading::detail_at;
import painterly::direction::reading::asked_at;
import painterly::strokes::cells::{Layers, PAINT_TRAITS, traits_of};
import painterly::strokes::handover::share_at;
import painterly::hatching::plane::{keeps_to, level_at, plane_of};
import painterly::strokes::ribbon::{Vertex, across_ribbon, corner_of, ribbon_of};
import pass::{painterly_around_at, painterly_tone_at, params};

struct Params {
    layers: Layers,
    seed: u32,
    // In pixels.
    pitch: f32,
    weight: f32,
    tooth: f32,
}

struct Mark {
    @builtin(position) clip: vec4f,
    @location(0) place: vec2f,
    // Where to look at the picture under it, in pixels.
    @location(1) looks_at: vec2f,
    @location(2) sag: f32,
    // How many lines lie in a half width.
    @location(3) lines: f32,
    @location(4) first_line: f32,
    // The darkness from which it is drawn, from 0 to 1.
    @location(5) needs: f32,
    @location(6) strength: f32,
    @location(7) level: vec2f,
    @location(8) seam: vec2f,
    @location(9) overrun: vec2f,
    // Its pitch in pixels, its weight, and how hard it presses.
    @location(10) touch: vec3f,
}

// The darkness that the last patch needs. Those that need more than the second value cross the others.
const DARKEST_NEED = 0.72;
const CROSSING_NEED = 0.5;
// This part of them need none, so that a faint shade is even, and not a few lone patches.
const FIRST_COAT = 0.3;
// In radians.
const CROSSING_ANGLE = 0.96;
const SLANT_SCATTER = 0.15;
// A pencil lays the first patches with its side, and the last with its point. These are stops of a patch's pitch,
// weight and pressure at the most `tooth`, with what a small patch and chance add.
const FIRST_TOUCH = vec3f(0.3, 0.75, -0.85);
const LAST_TOUCH = vec3f(-0.25, -0.55, 0.75);
const SMALL_TOUCH = vec3f(-0.7, 0.0, 0.0);
const TOUCH_SCATTER = vec3f(0.5, -0.3, 0.25);
// A patch needs this much darkness around it, and this part of its own need. It is whole with so much more.
const LEAST_AROUND = vec3f(0.005, 0.14, 0.02);
// A line starts thin, and is whole this much further into the dark.
const ONSET = 0.12;
// How hard a line presses in the lightest shade, against the darkest.
const LIGHTEST_PRESSURE = 0.15;
// How far lines overrun an edge, in pitches, where the map is broadest and finest.
const OVERRUN = vec2f(1.3, 0.4);

// Each line is up to this much shorter at either end, lies and leans aside by these parts of a pitch, and presses less.
const SHORTENING = 0.3;
const DISPLACEMENT = vec2f(0.35, 0.45);
const LEAST_PRESSURE = 0.5;
// The parts of its length over which a line sets in, and lifts.
const TAPERS = vec2f(0.06, 0.3);
// Finer lines than this would alias, and give way to an even tone.
const FINEST_PITCHES_PX = vec2f(1.8, 3.4);
// In widths: the half width from which a patch is at full strength.
const FULL_HALF_WIDTH = 0.09;
const NOISE_OFFSET = 512.0;

@vertex fn vertex(index: Vertex) -> Mark {
    var ribbon = ribbon_of(index);
    if ribbon.anchor.presence == 0.0 {
        return Mark();
    }
    let chance = traits_of(ribbon.anchor, PAINT_TRAITS);
    let rank = 0.5 + 0.5 * chance.x;
    let needs = DARKEST_NEED * saturate((rank - FIRST_COAT) / (1.0 - FIRST_COAT));
    let angle = SLANT_SCATTER * params.tooth * chance.y + select(0.0, CROSSING_ANGLE, needs > CROSSING_NEED);
    let turn = mat2x2f(cos(angle), sin(angle), -sin(angle), cos(angle));
    ribbon.along = turn * ribbon.along;
    ribbon.across = turn * ribbon.across;
    let head = painterly_around_at(ribbon.middle - 0.5 * ribbon.along).r;
    let around = max(head, painterly_around_at(ribbon.middle + 0.5 * ribbon.along).r);
    let strength = saturate(ribbon.half_widths.y / (FULL_HALF_WIDTH * ribbon.layer.width))
        * saturate((around - LEAST_AROUND.x - LEAST_AROUND.y * needs) / LEAST_AROUND.z);
    if strength <= 0.0 {
        return Mark();
    }
    let is_small = f32(ribbon.layer.width < params.layers[0].width);
    let stops = mix(FIRST_TOUCH, LAST_TOUCH, rank) + is_small * SMALL_TOUCH + chance.w * TOUCH_SCATTER;
    let size = exp2(asked_at(ribbon.position).size_stops);
    let touch = vec3f(size * params.pitch, params.weight, 1.0) * exp2(params.tooth * stops);
    let corner = corner_of(ribbon, index);
    let pitches = mix(OVERRUN.x, OVERRUN.y, detail_at(ribbon.position).fineness);
    let overrun = ribbon.along * (pitches * params.pitch / max(length(ribbon.along), 1e-3));
    let looks_at = corner.point + 0.5 * chance.y * overrun;
    let first_line = floor(ribbon.anchor.kind) * 16.0 + NOISE_OFFSET + 0.5 * chance.z;
    return Mark(
        corner.clip,
        corner.place,
        looks_at,
        ribbon.sag,
        length(ribbon.across) / touch.x,
        first_line,
        needs,
        strength,
        level_at(plane_of(ribbon.position), looks_at),
        ribbon.seam,
        overrun,
        vec3f(touch.x, min(touch.y, 1.0), touch.z),
    );
}

@fragment fn fragment(mark: Mark) -> @location(0) vec4f {
    let across = across_ribbon(mark.place, mark.sag);
    let count = across * mark.lines + mark.first_line;
    let chance = randoms(scramble(u32(count)));

    // Each line overruns the shadow by a length of its own.
    let darkness = painterly_tone_at(mark.looks_at + mark.overrun * (2.0 * chance.y - 1.0)).r;
    // The patch is a rhombus, as the swing of a wrist makes it.
    let skew = 1.2 * saturate(across * vec2f(1.0, -1.0));
    let ends = vec2f(1.0 + mark.place.x, 1.0 - mark.place.x) - SHORTENING * (chance.xy + skew);
    let tapers = saturate(ends / TAPERS);
    // Outer lines are whole or absent, so that none is cut lengthwise.
    let is_inside = saturate(mark.lines - 0.3 - abs(floor(count) + 0.5 - mark.first_line));
    let touch = tapers.x * tapers.y * is_inside * keeps_to(mark.level, mark.looks_at) * mark.strength
        * saturate((darkness - mark.needs) / ONSET + 0.8 * chance.w - 0.6)
        * smoothstep(0.4 * ONSET, 1.6 * ONSET, darkness);

    // The hand goes back and forth, so the lines lean each way in turn.
    let lean = select(-1.0, 1.0, fract(0.5 * count) < 0.5) * (0.3 + 0.7 * chance.w);
    let pitch = mark.touch.x;
    let aside = (1.0 - mark.touch.y) * dot(DISPLACEMENT, vec2f(chance.z - 0.5, lean * mark.place.x));
    let half_width_px = 0.5 * mark.touch.y * pitch * sqrt(touch);
    let line = saturate(half_width_px + 0.5 - abs(fract(count) - 0.5 - aside) * pitch) * saturate(2.0 * half_width_px);
    let cover = mix(2.0 * half_width_px / pitch, line, smoothstep(FINEST_PITCHES_PX.x, FINEST_PITCHES_PX.y, pitch));
    return vec4f(
        share_at(mark.seam, across) * cover * sqrt(touch) * mix(LEAST_PRESSURE, 1.0, chance.z)
            * mix(LIGHTEST_PRESSURE, 1.0, saturate(darkness)) * mark.touch.z
    );
}
