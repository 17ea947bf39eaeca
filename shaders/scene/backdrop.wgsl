// All that is not the scene: the ground with its shadow, and the backdrop that it fades into.
// It is all soft, so it can be drawn small. `behind.wgsl` enlarges it, and adds a panorama, which is not.

import painterly::common::color::luma;
import painterly::scene::frame::frame;
import painterly::scene::ground::{hit_ground, point_of};
import painterly::scene::light::{ambient, arrival, encoded, openness_at, veil_over};
import painterly::scene::shadow::key_light;
import pass::BACKDROP;

// The values of `BACKDROP`; the third is a plain colour.
const GRADIENT = 0u;
const PANORAMA = 1u;
const NOTHING = 3u;

// The sines of the elevations at which the backdrop has the zenith's colour, and with no ground, the ground's.
const ZENITH_SINE = 0.45;
const NADIR_SINES = vec2f(0.15, 0.9);

// The ground starts to fade this far before the scene's middle. It fades as exp(−rate · distance²),
// with one rate for what lies beyond the scene, and one for all directions. Distances are in scene radii.
const HAZE_START = 0.2;
const HAZE_RATE = 0.3;
const FADE_RATE = 0.02;
// Seen from low down, all that fading would fit into one line. So it also fades below this sine of the angle of sight.
const GRAZING_SINE = 0.3;

// Powers for red, green and blue: a painter makes a cast shadow bluer than it is.
const SHADOW_COOLING = vec3f(1.2, 1.08, 0.8);
// What is added to them under the scene, and far from it.
const SHADOW_DEPTHS = vec2f(0.7, -0.2);
// How quickly a shadow takes on a colour of its own.
const SHADOW_HOLD = 1.8;

// A shadow on nothing: its colour, and its opacity.
const LOOSE_SHADOW = vec3f(0.03, 0.035, 0.05);
const LOOSE_SHADOW_OPACITY = 0.6;
// How quickly a shadow brings a very bright background down to 1.
const SHADOW_ONSET = 48.0;

// The part of its light that the ground keeps at a point.
fn ground_shade(point: vec3f, position: vec2f) -> vec3f {
    let up = vec3f(0.0, 1.0, 0.0);
    let key = arrival(frame.lamps[0], point);
    let direct = key.light * max(key.toward.y, 0.0);
    let light = direct * key_light(point, up) + ambient(up, openness_at(position));
    return (light + 1e-6) / (direct + ambient(up, 1.0) + 1e-6);
}

@fragment fn backdrop(@builtin(position) texel: vec4f) -> @location(0) vec4f {
    let position = texel.xy * frame.backdrop_shrink;
    let hit = hit_ground(position);
    let direction = normalize(hit.ray);
    let offset = (point_of(hit) - frame.floor_centre).xz / frame.radius;
    let nearness = f32(hit.inverse_distance > 0.0) * exp(-FADE_RATE * dot(offset, offset));
    var shade = vec3f(1.0);
    if nearness > 1e-3 {
        shade = mix(shade, ground_shade(point_of(hit), position), nearness);
    }

    if BACKDROP == GRADIENT {
        // Only what lies beyond the scene fades: haze in the foreground would read as a spotlight.
        let beyond = max(dot(offset, hit.ray.xz) / max(length(hit.ray.xz), 0.5) + HAZE_START, 0.0);
        let on_ground = nearness * exp(-HAZE_RATE * beyond * beyond) * smoothstep(0.0, GRAZING_SINE, -direction.y);
        let below = select(on_ground, smoothstep(NADIR_SINES.x, NADIR_SINES.y, -direction.y), frame.has_ground == 0u);
        let backdrop = mix(frame.backdrop_color, frame.zenith_color, smoothstep(0.0, ZENITH_SINE, direction.y));
        // A painter lets a shadow fade as it leaves the feet, and keeps one colour under it to its end.
        let painted_shade =
            pow(shade, SHADOW_COOLING + mix(SHADOW_DEPTHS.y, SHADOW_DEPTHS.x, exp(-dot(offset, offset))));
        let under_shadow = mix(frame.backdrop_color, frame.ground_color, 0.5);
        let surface =
            mix(mix(backdrop, frame.ground_color, below), under_shadow, saturate(SHADOW_HOLD * (1.0 - luma(shade))));
        let light = surface * frame.backdrop_tint * painted_shade;
        return encoded(light + veil_over(light), 1.0);
    }
    // On anything else, only the shadow shows.
    if BACKDROP == PANORAMA {
        return vec4f(shade, 1.0);
    }
    if BACKDROP == NOTHING {
        return encoded(LOOSE_SHADOW, LOOSE_SHADOW_OPACITY * saturate(1.0 - luma(shade)));
    }
    // A white background is many times brighter than 1, which would hide its shadow.
    let plain = frame.backdrop_color;
    let peak = max(max(plain.r, plain.g), max(plain.b, 1.0));
    return encoded(plain * shade / mix(peak, 1.0, pow(saturate(luma(shade)) + 1e-6, SHADOW_ONSET)), 1.0);
}
