// Sets a pixel's tone, and then its tint.

import painterly::common::anchored_reading::anchored_noise_at;
import painterly::common::color::{luma, straight};
import painterly::common::skin::likeness_to_skin;
import painterly::common::tint::{tint_of, tinted};
import painterly::direction::reading::asked_at;
import painterly::graph::frame::{frame, picture_position};
import painterly::plan::reading::{turn_to_palette, way_to_full_range, way_to_mass};
import pass::{HAS_MODELLING, HAS_WIDE, OPAQUE, SET, WRAP, painterly_broad_at, painterly_modelling_at};
import pass::{painterly_wide_at, params, sample_source};

struct Params {
    darkest: vec3f,
    lightest: vec3f,
    limit: f32,
    masses: f32,
    richness: f32,
    temperature: f32,
    key: f32,
    modelling: f32,
    drift: f32,
    spotlight: f32,
    // In pixels.
    wobble: f32,
}

// The values of `SET`; the second is the bright one.
const EARTH = 0;

// Each pigment's direction on the colour wheel.
const OCHRE = vec2f(0.995, 0.1);
const SIENNA = vec2f(0.97, -0.24);
const SAP_GREEN = vec2f(0.75, 0.66);
const CERULEAN = vec2f(-0.93, 0.37);
const ULTRAMARINE = vec2f(-0.97, -0.24);
const MADDER = vec2f(0.76, -0.65);
const CADMIUM_YELLOW = vec2f(0.9, 0.43);
const VERMILION = vec2f(0.92, -0.39);
const VIRIDIAN = vec2f(-0.1, 0.995);
const COBALT_VIOLET = vec2f(-0.6, -0.8);
// The larger, the nearer to a pigment a hue must lie to be drawn toward it.
const PIGMENT_NARROWNESS = 9.0;

// How much darker a place gets, of what it is darker than its surroundings.
const PARTING = 0.08;
// What a step of this size from its surroundings gains, so that near tones do not merge.
const SEPARATING = 0.035;
const SMALL_STEP = 0.1;
// How far tones move toward light and dark.
const MASSING = 0.5;
// The part of the way that a tone goes toward its mass, and a hue toward the chief one near it.
const GATHERING = 0.5;
const HUE_GATHERING = 0.8;
// At a `key` of 1, the gamma that is added.
const KEY_GAMMA = 1.0;
// It spares what is darker than this, which is meant to be black.
const BLACK_TONE = 0.09;
// Shade is deep between these tones. There `key` also adds this much contrast, or a dark wood would be one flat mass.
const DEEP_SHADE_START = 0.08;
const DEEP_SHADE_END = 0.4;
const SHADE_CONTRAST = 1.6;

// With `adapt`, black surroundings get this much more light, and those of the second tone none.
const MOST_EXPOSURE = 2.5;
const ADAPTED_TONE = 0.42;

// Below this tone a camera's colour is mostly noise, and the surroundings' colour is used.
const NOISY_TONE = 0.15;
// At a `richness` of 1, what the weakest tints gain. Tints of the second strength gain half of that.
const ENRICHING = 1.3;
const RICH_TINT = 0.13;
// No paint is much stronger than the first, and no green than the second.
const MAX_CHROMA = 0.5;
const MAX_GREEN_CHROMA = 0.13;
// What `temperature` adds to the lights, and to the shade.
const WARM = vec2f(0.055, -0.006);
const COOL = vec2f(-0.08, -0.03);
const SHADE_TONE = 0.2;
const LIT_TONE = 0.72;
// Strong colours keep their own temperature.
const OWN_TEMPERATURE = 5.0;
// The darkest paint is mixed into tones below about this one.
const DARK_TONE = 0.2;

// At the most `drift`: how far the tone strays, in stops, and the tint.
const DRIFT_STOPS = 0.25;
const DRIFT_TINT = vec2f(0.055, 0.014);
// The same for the darkest paint, as parts of itself: in tone, and between umber and ultramarine.
const DARK_DRIFT = mat2x3f(0.35, 0.4, 0.3, 0.5, 0.1, -0.33);
// What a stop of modelling does to the tint: planes in the light are warmer.
const PLANE_TINT = vec2f(0.09, 0.01);
// A photo has no depth, so a face is modelled from its own faint shading: in stops for each unit of it, within this
// range.
const FLESH_GAIN = 4.5;
const MIN_FLESH_CONTRAST = -0.075;
const MAX_FLESH_CONTRAST = 0.035;
// Its hollows get redder by the stop, and all of it by so many stops' worth.
const FLESH_TINT = vec2f(0.04, -0.055);
const FLESH_BLUSH = 0.35;
// In stops: light flesh is painted darker than a camera sees it, so that its lights have room.
const FLESH_DEPTH = 0.3;
const SKIN_CARE = 0.6;
const BORDER_WOBBLES = 3.0;
// Tones are bent around a point just above white, so that white things too are modelled.
const ABOVE_WHITE = 1.06;

// The spotlight's middle and extent, in a picture that is 1 across; how far the drift moves its edge; and the stops in
// and outside it.
const SPOT_PLACE = vec2f(0.47, 0.52);
const SPOT_INNER_RADIUS = 0.12;
const SPOT_OUTER_RADIUS = 0.7;
const SPOT_JITTER = 0.12;
const STOPS_INSIDE_SPOT = 0.25;
const STOPS_OUTSIDE_SPOT = -1.2;
// It spares what is darker than this already.
const SPOT_TONE = 0.6;

fn pull(hue: vec2f, pigment: vec2f) -> vec2f {
    return pigment * exp2(PIGMENT_NARROWNESS * (dot(hue, pigment) - 1.0));
}

fn nearest_mix(hue: vec2f) -> vec2f {
    let common_ones = pull(hue, SAP_GREEN) + pull(hue, CERULEAN) + pull(hue, ULTRAMARINE) + pull(hue, MADDER);
    if SET == EARTH {
        return normalize(common_ones + pull(hue, OCHRE) + pull(hue, SIENNA) + 1e-9);
    }
    return normalize(
        common_ones + pull(hue, CADMIUM_YELLOW) + pull(hue, VERMILION) + pull(hue, COBALT_VIOLET) + pull(hue, VIRIDIAN)
            + 1e-9
    );
}

fn composed_tone(own: f32, around: f32, key: f32) -> f32 {
    // Only the dark side of an edge is pushed, since the light side would show a halo. In deep shade both are.
    let in_shade = key * (1.0 - smoothstep(DEEP_SHADE_START, DEEP_SHADE_END, around))
        * smoothstep(0.0, DEEP_SHADE_START, around);
    let tone = saturate(
        own + params.masses * (PARTING * min(own - around, 0.0) + SEPARATING * tanh((own - around) / SMALL_STEP))
            + SHADE_CONTRAST * in_shade * clamp(own - around, -0.5 * own, own)
    );
    let keyed = pow(tone + 1e-5, 1.0 / (1.0 + KEY_GAMMA * key * (1.0 - exp(-tone / BLACK_TONE))));
    return mix(keyed, smoothstep(0.0, 1.0, keyed), MASSING * params.masses * smoothstep(0.0, DEEP_SHADE_END, around));
}

// As a gamma, so that neither black nor white is overrun.
fn lightened(tone: f32, stops: f32) -> f32 {
    return pow(tone / ABOVE_WHITE + 1e-5, exp2(-stops)) * ABOVE_WHITE;
}

// In stops. A seamless texture has no middle, and a cut-out no ground.
fn spotlight_at(pixel: vec2i, stray: f32) -> f32 {
    let from_middle = distance(picture_position(pixel) / frame.picture_size, SPOT_PLACE) + SPOT_JITTER * stray;
    let stops =
        mix(STOPS_INSIDE_SPOT, STOPS_OUTSIDE_SPOT, smoothstep(SPOT_INNER_RADIUS, SPOT_OUTER_RADIUS, from_middle));
    return select(params.spotlight * stops, 0.0, WRAP || !OPAQUE);
}

// How much more light the eye lets in here.
fn exposure_at(position: vec2f) -> f32 {
    let wide = luma(saturate(straight(painterly_wide_at(position))));
    return select(1.0, mix(MOST_EXPOSURE, 1.0, smoothstep(0.0, ADAPTED_TONE, wide)), HAS_WIDE);
}

// Black and white stay where they are.
fn exposed(color: vec4f, exposure: f32) -> vec3f {
    let own = saturate(straight(color));
    return own * exposure / (1.0 + (exposure - 1.0) * max(max(own.r, own.g), own.b));
}

fn shade(pixel: vec2i) -> vec4f {
    let noise = anchored_noise_at(vec2f(pixel) + 0.5);
    let broad = painterly_broad_at(vec2f(pixel) + 0.5);
    // A face is drawn with more care.
    let care = select(SKIN_CARE * likeness_to_skin(straight(broad)), 0.0, HAS_MODELLING);
    let offset = params.wobble * (1.0 - care) * noise.quick;
    // An unpainted object does not stray into the paint around it.
    let strayed = vec2f(pixel) + 0.5 + offset * asked_at(vec2f(pixel) + 0.5 + offset).coverage;
    // Nobody paints the dark line that a scan leaves along its border.
    let inset = min(vec2f(BORDER_WOBBLES * params.wobble), 0.5 * frame.picture_size);
    let within = clamp(strayed, inset - frame.origin, frame.picture_size - inset - frame.origin);
    let position = select(within, strayed, WRAP);
    let source = sample_source(position);
    let exposure = exposure_at(position);
    let color = exposed(source, exposure);
    let around = exposed(broad, exposure);
    let drift = params.drift * noise.slow;
    let flesh = select(params.modelling * likeness_to_skin(color), 0.0, HAS_MODELLING);
    let flesh_stops = flesh * FLESH_GAIN * clamp(luma(color) - luma(around), MIN_FLESH_CONTRAST, MAX_FLESH_CONTRAST);
    let modelling = select(0.0, params.modelling * painterly_modelling_at(position).r, HAS_MODELLING);
    let stops = modelling + flesh_stops - FLESH_DEPTH * flesh * luma(color) + DRIFT_STOPS * drift.x
        + spotlight_at(pixel, drift.y) * saturate(luma(around) / SPOT_TONE);
    let gathered =
        luma(color) + params.masses
        * (GATHERING * way_to_mass(luma(color)) + (1.0 - flesh) * way_to_full_range(luma(color)));
    // Dark skin is no shade, and is not lightened.
    let key = params.key * saturate(1.0 - 1.5 * care / SKIN_CARE);
    let tone = lightened(composed_tone(gathered, luma(around) + gathered - luma(color), key), stops);

    let brightest = max(max(color.r, color.g), color.b) / exposure;
    var tint = mix(
        0.5 * tint_of(around) * saturate(1.0 - 3.0 * luma(around)),
        tint_of(color),
        smoothstep(0.0, NOISY_TONE, brightest),
    );
    let turn = HUE_GATHERING * params.limit * turn_to_palette(tint);
    tint = mat2x2f(cos(turn), sin(turn), -sin(turn), cos(turn)) * tint;
    let lit = smoothstep(SHADE_TONE, LIT_TONE, tone);
    let headroom = saturate(4.0 * tone) * saturate(4.0 * (1.0 - tone));
    // Lightened shade needs a stronger tint to look the same colour.
    tint *= sqrt((tone + NOISY_TONE) / (luma(color) + NOISY_TONE));
    tint *= 1.0 + ENRICHING * params.richness * (1.0 - flesh) * RICH_TINT / (RICH_TINT + length(tint));
    tint += params.temperature * headroom * mix(COOL, WARM, lit) * exp2(-OWN_TEMPERATURE * length(tint));
    tint +=
        headroom * (DRIFT_TINT * drift.yx + PLANE_TINT * modelling + FLESH_TINT * (FLESH_BLUSH * flesh - flesh_stops));
    let strength = length(tint);
    let hue = tint / max(strength, 1e-6);
    let strongest = mix(MAX_CHROMA, MAX_GREEN_CHROMA, saturate(hue.y));
    tint =
        mix(hue, nearest_mix(hue), params.limit) * mix(strength, strongest * tanh(strength / strongest), params.limit);

    let mixed = saturate(tinted(tone, tint));
    let darkest = max(params.darkest * (1.0 + DARK_DRIFT * drift), vec3f(0.0));
    return vec4f(mixed * params.lightest + darkest * exp(-mixed / DARK_TONE) * (1.0 - mixed), 1.0) * source.a;
}
