// Draws a line wherever the picture stands out by more than the place asks for.

import painterly::common::anchored_reading::anchored_noise_at;
import painterly::common::color::straight;
import painterly::detail::reading::detail_at;
import painterly::paper::sheet::sheet_at;
import pass::{load_source, painterly_lines_at, params};

struct Params {
    ink: vec3f,
    // Pixels of the frame in one at the reference height.
    scale: f32,
    darks: f32,
    lights: f32,
    inkiness: f32,
    pressure: f32,
    tooth: f32,
    opacity: f32,
}

// The contrast that a line needs, when lines are drawn least and most readily.
const MAX_THRESHOLD = 0.3;
const MIN_THRESHOLD = 0.018;
// The factors on that in the broadest and the finest places, and what clutter, a face and a bare sheet add to them.
const THRESHOLD_WHERE_BROAD = 1.7;
const THRESHOLD_WHERE_FINE = 0.75;
const THRESHOLD_IN_CLUTTER = 1.6;
const THRESHOLD_ON_SKIN = 0.9;
const THRESHOLD_UNFINISHED = 2.0;
// In stops: how much the pressure changes it.
const PRESSURE_STOPS = 0.9;
// The soft edge of a wet and of a dry line, as a part of the contrast that it needs, and how much longer a soft one
// rises.
const WET_EDGE_WIDTH = 0.25;
const DRY_EDGE_WIDTH = 0.75;
const SOFT_RISE = 3.0;
// In pixels at the reference height: how far a line strays at full pressure.
const JITTER_PX = 1.0;
// A line's edge is drawn this much nearer to the colour of its core, for each unit of contrast.
const DEEPENING = 0.25;
// How steeply the cover falls in the sheet's valleys, and how much of that a strong line overcomes.
const TOOTH_GAIN = 4.5;
const PRESSED_IN = 0.12;

fn shade(pixel: vec2i) -> vec4f {
    let position = vec2f(pixel) + 0.5;
    let source = load_source(pixel);
    let noise = anchored_noise_at(position);
    let detail = detail_at(position);
    let line = painterly_lines_at(position + JITTER_PX * params.scale * params.pressure * noise.quick);

    let sensitivity = vec2f(params.darks, params.lights);
    let place = mix(THRESHOLD_WHERE_BROAD, THRESHOLD_WHERE_FINE, detail.fineness)
        + THRESHOLD_IN_CLUTTER * detail.clutter + THRESHOLD_UNFINISHED * (1.0 - detail.finish);
    let threshold = MAX_THRESHOLD * pow(vec2f(MIN_THRESHOLD / MAX_THRESHOLD), sensitivity)
        * (place + vec2f(THRESHOLD_ON_SKIN * detail.skin, 0.0))
        * exp2(PRESSURE_STOPS * params.pressure * noise.quick.x);
    let excess = vec2f(line.a, -line.a) / threshold;
    let grain = saturate(0.55 + TOOTH_GAIN * sheet_at(pixel).height + PRESSED_IN * abs(excess));
    // A dry medium gets darker with pressure, where a wet one covers at once.
    let edge = mix(WET_EDGE_WIDTH, DRY_EDGE_WIDTH, params.tooth);
    let cover = smoothstep(vec2f(1.0 - edge), vec2f(1.0 + edge * edge * SOFT_RISE + edge), excess)
        * saturate(8.0 * sensitivity) * mix(vec2f(1.0), grain, params.tooth) * params.opacity;

    let color = straight(source);
    let own = saturate(line.rgb * (1.0 - DEEPENING * line.a));
    let darkened = mix(color, min(color, mix(own, params.ink, params.inkiness)), cover.x);
    return vec4f(mix(darkened, max(color, own), cover.y), 1.0) * source.a;
}
