// Weighs the features at each place against those around it. `reading.wgsl` says what the channels mean.

import painterly::common::noise::picture_noise2;
import painterly::detail::finish::WHOLLY_FINISHED;
import painterly::direction::reading::asked_at;
import painterly::graph::frame::{frame, painterly_position};
import painterly::graph::surface::{is_surface, view_depth, world_normal};
import painterly::plan::reading::{bare_border, shift_of_focus};
import pass::{HAS_DEPTH, OPAQUE, WRAP, load_near, painterly_around_at, params};

struct Params {
    amount: f32,
    focus: f32,
    vignette: f32,
    seed: u32,
}

// How much corners and edges count.
const FEATURE_WEIGHTS = vec2f(1.0, 0.45);
// Surroundings are cluttered from the first density of corners, and fully from the second.
const CLUTTER_START = 0.2;
const CLUTTER_FULL = 0.55;
const CLUTTER_LOSS = 0.72;
// What skin adds to the features on it, and by itself.
const SKIN_GAIN = 1.2;
const SKIN_FLOOR = 0.12;
const SKIN_START = 0.1;
const SKIN_FULL = 0.45;
// A face has more edges than corners. Between these excesses of corners, what has its colour is fur or gravel.
const FUR_START = 0.27;
const FUR_FULL = 0.42;
// A face is no clutter.
const SKIN_CALM = 0.8;
// Nor is a model, whose corners somebody built on purpose.
const BUILT_CORNERS = 0.7;
// The factors on the features at the least and the most `amount`.
const MIN_GAIN = 0.6;
const MAX_GAIN = 5.0;
// The density of features at which a place is fully of interest.
const FULL_INTEREST = 0.22;
// What a smooth subject has of it, and between which cosines to the vertical a surface comes to be the ground.
const SUBJECT_INTEREST = 0.85;
const LEVEL_COSINES = vec2f(0.93, 0.995);

// A photo's subject lies here unless the plan moves it, and ends between these distances. The picture is 1 across.
const SUBJECT_PLACE = vec2f(0.5, 0.44);
const SUBJECT_INNER_RADIUS = 0.2;
const SUBJECT_OUTER_RADIUS = 0.62;
// In a scene it ends between these multiples of the focus distance.
const SUBJECT_FADE_START = 1.15;
const SUBJECT_FADE_END = 1.9;

// At a `vignette` of 1: how far the bare sheet reaches in, as a part of the way to the middle.
const DEEPEST_VIGNETTE = 0.62;
// How much of that is won back where there is something to paint.
const INTEREST_REACH = 0.7;
// The border is a superellipse of this power. It strays by so much in slow waves, and in sweeps of the brush that
// rise by this slope. Their sizes are parts of the picture's height.
const BORDER_POWER = 6.0;
const BORDER_JITTER = vec2f(0.45, 0.5);
const BORDER_WAVE = vec2f(0.7, 0.5);
const BORDER_SWEEP = vec2f(0.35, 0.075);
const BORDER_SLOPE = 0.3;
// The finish goes from 0 to 1 over this part of the way to the middle.
const BORDER_SOFTNESS = 0.3;
const BARE_BORDERS = vec2f(0.55, 0.9);

fn on_subject(pixel: vec2i, place: vec2f) -> f32 {
    if HAS_DEPTH {
        return 1.0
            - frame.camera.has_focus
            * smoothstep(SUBJECT_FADE_START, SUBJECT_FADE_END, view_depth(pixel) / frame.camera.focus);
    }
    return select(
        1.0 - smoothstep(SUBJECT_INNER_RADIUS, SUBJECT_OUTER_RADIUS, distance(place, SUBJECT_PLACE + shift_of_focus())),
        1.0,
        WRAP,
    );
}

fn finish_at(place: vec2f, interest: f32) -> f32 {
    // A seamless texture has no border, and a cut-out has its own.
    if WRAP || !OPAQUE {
        return WHOLLY_FINISHED;
    }
    let powers = pow(abs(2.0 * place - 1.0) + 1e-4, vec2f(BORDER_POWER));
    let inset = 1.0 - pow(powers.x + powers.y, 1.0 / BORDER_POWER);
    let position = place * frame.picture_size;
    let slanted = position + BORDER_SLOPE * vec2f(-position.y, position.x);
    let waves = vec2f(
        picture_noise2(position, BORDER_WAVE * frame.picture_size.y, params.seed).x,
        picture_noise2(slanted, BORDER_SWEEP * frame.picture_size.y, params.seed + 1u).x,
    );
    let depth = DEEPEST_VIGNETTE * params.vignette * (1.0 - INTEREST_REACH * interest + dot(BORDER_JITTER, waves));
    // The superellipse cuts the corners, so a slight vignette starts outside it.
    let outset = (0.5 + BORDER_SOFTNESS) * pow(1.0 - min(params.vignette, 0.999), 8.0);
    // A subject on a white sheet has its vignette already.
    let needless = smoothstep(BARE_BORDERS.x, BARE_BORDERS.y, bare_border());
    return clamp(0.5 + (inset - depth + outset + needless) / BORDER_SOFTNESS, 0.0, WHOLLY_FINISHED);
}

fn shade(texel: vec2i) -> vec4f {
    let position = painterly_position(texel);
    let pixel = min(vec2i(position), vec2i(frame.size) - 1);
    let place = (position + frame.origin) / frame.picture_size;
    let near = load_near(texel);
    let around = painterly_around_at(position);

    let asked = asked_at(position);
    let subject = mix(on_subject(pixel, place), step(0.0, asked.subject), abs(asked.subject));
    let fur = smoothstep(FUR_START, FUR_FULL, around.r - 0.5 * around.g);
    let skin = select(around.b * subject * (1.0 - fur), 0.0, HAS_DEPTH);
    let clutter = smoothstep(
        CLUTTER_START,
        CLUTTER_FULL,
        around.r * (1.0 - SKIN_CALM * skin) * select(1.0, BUILT_CORNERS, HAS_DEPTH),
    );
    let features =
        dot(near.rg, FEATURE_WEIGHTS) * (1.0 - CLUTTER_LOSS * clutter) * (1.0 + SKIN_GAIN * skin) + SKIN_FLOOR * skin;
    let gain = MIN_GAIN * pow(MAX_GAIN / MIN_GAIN, params.amount) * mix(1.0, subject, params.focus);
    var fineness = 1.0 - exp(-gain * features);
    var interest = smoothstep(0.0, FULL_INTEREST, dot(around.rg, FEATURE_WEIGHTS) + SKIN_FLOOR * skin);
    if HAS_DEPTH && is_surface(pixel) {
        // What stands at the focus is the subject, however smooth it is.
        let stands = 1.0 - smoothstep(LEVEL_COSINES.x, LEVEL_COSINES.y, world_normal(pixel).y);
        interest = max(interest, SUBJECT_INTEREST * frame.camera.has_focus * subject * stands);
    }
    fineness = mix(fineness, 1.0, asked.finer) * (1.0 - asked.broader);
    interest = max(interest, max(asked.finer, asked.subject));
    return vec4f(
        fineness,
        interest,
        clutter - smoothstep(SKIN_START, SKIN_FULL, skin) * (1.0 - clutter) * interest,
        finish_at(place, interest),
    );
}
