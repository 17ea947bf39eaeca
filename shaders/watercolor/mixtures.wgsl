// The two mixtures that fill the washes, as densities: the local colour, and the colour of the shadow. Their alphas
// are the field of the near-black accents, and how exactly small darks and lights are put in.

import painterly::common::anchored_reading::anchored_noise_at;
import painterly::common::density::{density_of, mean_of};
import painterly::common::skin::likeness_to_skin;
import painterly::detail::reading::{Detail, detail_at, plainness_of};
import painterly::graph::frame::{frame, painterly_corner, painterly_position};
import painterly::graph::surface::world_normal;
import painterly::values::reading::{Values, values_at};
import painterly::watercolor::clouds::clouds_at;
import painterly::watercolor::hand::{looseness_of, miss_of, openness_of, wetness_of};
import painterly::watercolor::tubes::{PRIMARIES, PRIMARIES_OF_DENSITY, ROSE, SIENNA, ULTRAMARINE};
import painterly::watercolor::tubes::{density_at, least_of, local_of, most_of};
import pass::{HAS_DEPTH, KNOWS_LIGHT, painterly_run_at, painterly_studied_at, params};

struct Params {
    // In pixels: how far wet pigment travels.
    spread: f32,
    wobble: f32,
    dilution: f32,
    turbulence: f32,
    bleeding: f32,
}

struct Mixtures {
    @location(0) local: vec4f,
    @location(1) shadow: vec4f,
}

const COOL_SHADOW = 0.82 * ULTRAMARINE + 0.08 * ROSE + 0.1 * SIENNA;
const WARM_SHADOW = 0.3 * ULTRAMARINE + 0.1 * ROSE + 0.5 * SIENNA;
const FLESH = 0.78 * SIENNA + 0.22 * ROSE;
// The density of the shadow in a photo, on a setting, and on a figure at its edge and at its deepest.
const SHADOW_DEPTHS = vec4f(0.21, 0.12, 0.38, 0.72);
// Skin between these densities is mixed so much stronger.
const DARK_SKIN = vec2f(0.45, 1.4);
const SKIN_GAIN = 0.45;
// The water in a mixture at the most `dilution`.
const WATER = 1.25;
// Colours count as one between these gaps, and then get one tone by this part.
const ALIKE = vec2f(0.25, 0.7);
const FLATTENING = 0.85;
// At a `turbulence` of 1: how far blue, rose and yellow drift, and the part of each that is in any colour.
const PARTING = vec3f(0.8, 0.46, 0.55);
const STRAY_PIGMENTS = vec3f(0.08, 0.04, 0.025);
const DRIFT_OF_CLOUDS = mat4x3f(-0.7, 0.0, 0.3, 0.0, 0.4, 0.0, 0.0, -0.45, 0.55, 0.55, 0.0, 0.0);
const DRIFT_OF_PLANE = vec3f(0.35, 0.21, 0.21);
// An accent sets in between these densities.
const BLACKS = vec2f(0.9, 2.0);

// The washes give the tone, so the colour within them is nearly flat. In a wet passage the darker colour takes over.
fn run_together(own: vec3f, run: vec3f, values: Values, wetness: f32) -> vec3f {
    let is_alike = 1.0 - smoothstep(ALIKE.x, ALIKE.y, distance(run, own) / (0.7 + 0.5 * mean_of(own)));
    let flat = own * (1.0 + f32(!KNOWS_LIGHT) * FLATTENING * is_alike * mean_of(run - own) / (mean_of(own) + 0.05));
    let bled = mix(run, own, select(vec3f(0.2), vec3f(-0.5), run > own));
    return mix(local_of(flat, values), local_of(bled, values), wetness);
}

// Greys are thinned more than colours, so that washes stay luminous, and none is opaque.
fn diluted(local: vec3f, dilution: f32, is_held: f32) -> vec3f {
    let grey = least_of(local);
    let chroma = most_of(local) - grey;
    let thinned = (local - grey) * (1.0 + dilution * mix(0.33, 0.0, smoothstep(0.3, 1.5, chroma)))
        + grey * (1.0 - dilution * (mix(0.7, 0.3, smoothstep(0.6, 1.3, grey)) + 0.5 * saturate(chroma)));
    let mean = mean_of(thinned);
    return thinned * inverseSqrt(1.0 + dilution * mix(0.8, 0.22, is_held) * mean * mean)
        * exp(-2.2 * dilution * max(dilution - 0.5, 0.0));
}

// Mixed pigments part on the sheet: each drifts by itself, and the tone nearly stays. No brush is quite clean.
fn parted(local: vec3f, drift: vec3f) -> vec3f {
    let amounts = PRIMARIES_OF_DENSITY * local;
    let mean = mean_of(local) + 1e-4;
    let gained = (max(amounts, vec3f(0.0)) + STRAY_PIGMENTS * mean) * (exp(PARTING * drift) - 1.0);
    // A turquoise that lost all its blue would be an acid green.
    let mixed = max(local + PRIMARIES * gained, max(0.6 * local, vec3f(0.0)));
    return mixed * pow(mean / (mean_of(mixed) + 1e-4), 0.75);
}

// Crevices and small black things (x), and the care for what is smaller still (y).
fn accents_at(position: vec2f, detail: Detail) -> vec2f {
    let values = values_at(position);
    let density = mean_of(density_of(painterly_studied_at(position)));
    let black = smoothstep(BLACKS.x, BLACKS.y, density) * (0.2 + 0.2 * values.shade + 0.3 * values.figure)
        + (1.1 + 1.6 * detail.skin * detail.fineness) * values.crease * smoothstep(0.6, 1.4, density);
    let darker = (density - mean_of(density_of(painterly_run_at(position)))) * smoothstep(0.35, 0.8, detail.fineness)
        * (0.55 + 0.12 * detail.skin) * smoothstep(0.0, 0.08, values.crease);
    let care = smoothstep(0.45, 0.85, detail.fineness) * (0.55 + 0.45 * detail.skin) * (1.0 - detail.clutter);
    return vec2f(max(black * (1.35 - 0.5 * looseness_of(detail)), darker) - 0.65, care);
}

@vertex fn vertex(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
    return painterly_corner(index);
}

@fragment fn fragment(@builtin(position) place: vec4f) -> Mixtures {
    let position = painterly_position(vec2i(place.xy));
    let noise = anchored_noise_at(position);
    let detail = detail_at(position);
    let loose = looseness_of(detail);
    let at = position + miss_of(noise, params.wobble * loose);
    let values = values_at(at);
    let own = density_at(at, values);
    let skin = f32(!KNOWS_LIGHT) * likeness_to_skin(exp(-own));
    let face = skin * detail.skin;
    // Each plane gets a mixture of its own.
    let pixel = min(vec2i(position), vec2i(frame.size) - 1);
    let normal = select(vec3f(0.0), world_normal(pixel), HAS_DEPTH) * values.figure;
    let clouds = clouds_at(position + 0.5 * params.spread * noise.quick, detail);
    let drift = DRIFT_OF_CLOUDS * clouds + DRIFT_OF_PLANE * normal.xzy + vec3f(0.0, -0.1, 0.2);

    let run = density_of(painterly_run_at(position + 0.8 * params.spread * noise.quick));
    let open = f32(!KNOWS_LIGHT) * openness_of(detail);
    let wetness = max(0.75 * wetness_of(params.bleeding, clouds, detail, values), 0.5 * params.bleeding * open);
    var local = run_together(own, run, values, wetness);
    let water = WATER * params.dilution * (1.0 - smoothstep(0.1, 0.6, skin) * smoothstep(0.3, 0.8, mean_of(run)));
    local = diluted(local, water, max(values.figure, 1.0 - loose));
    // Skin that the light has left grey is mixed warmer, at its own tone.
    let greyness = saturate(1.4 - (local.b - local.r) / (mean_of(local) + 0.05));
    local = mix(local, mean_of(local) * FLESH, 0.65 * face * greyness * (1.0 - smoothstep(0.8, 1.6, mean_of(local))));
    // The washes carry only a part of a colour, and dark skin must stay dark.
    let held = smoothstep(0.25, 0.7, skin) * mix(0.5, 1.0, saturate(2.0 * detail.skin))
        * smoothstep(DARK_SKIN.x, DARK_SKIN.y, mean_of(run));
    local = local * (0.94 + 0.08 * values.setting + 0.25 * detail.fineness * detail.fineness + SKIN_GAIN * held)
        + 0.11 * face * FLESH;
    // Plain grey ground gets a colour of the painter's own.
    let is_grey = 1.0 - smoothstep(0.1, 0.3, distance(local, vec3f(mean_of(local))));
    let blueness = smoothstep(0.0, 0.15, run.r - run.b);
    local += 0.2 * open * is_grey * (1.0 - blueness) * mix(COOL_SHADOW, 0.7 * SIENNA, saturate(-drift.x));
    // A pale sky would be lost on the paper.
    let is_sky = f32(!KNOWS_LIGHT) * smoothstep(0.0, 0.15, own.r - own.b) * saturate(1.0 - 1.4 * mean_of(own));
    local += 0.15 * is_sky * COOL_SHADOW;
    let blush = face * vec3f(0.0, 0.8, 0.0) * clouds.z;
    local = parted(local, (drift + blush) * params.turbulence * loose * (1.0 - 0.45 * open));

    // A shadow is warm where light bounces up into it, on a warm thing, and on a face.
    let bounce = 0.95 * saturate(local.b - local.r) - 0.55 * normal.y + 0.8 * face;
    let warmth = saturate(0.6 * clouds.y + 0.4 * clouds.w + bounce);
    let on_figure = mix(SHADOW_DEPTHS.z, SHADOW_DEPTHS.w, smoothstep(0.58, 0.95, values.shade));
    // A whole wall in shadow is thinner than a fold.
    let depth = mix(mix(SHADOW_DEPTHS.x, SHADOW_DEPTHS.y, values.setting), on_figure, values.figure)
        * (1.0 - 0.6 * values.figure * plainness_of(detail));
    let accents = accents_at(position, detail);
    return Mixtures(vec4f(local, accents.x), vec4f(depth * mix(COOL_SHADOW, WARM_SHADOW, warmth), accents.y));
}
