// Ambient occlusion from the depth buffer, at half size (after McGuire, Mara and Luebke 2012).
// Each pixel of a 4×4 block turns a spiral of taps differently, and the blur averages one block.

import painterly::scene::frame::{frame, view_ray};

@group(0) @binding(1) var depth_map: texture_2d<f32>;
// Normals for `occlusion`, and its result for `blur`.
@group(0) @binding(2) var source: texture_2d<f32>;
@group(0) @binding(3) var nearest: sampler;

const TAPS = 8;
// In world units.
const RADIUS = 0.17;
const TAU = 6.2831853;
const TURN_BY_GOLDEN_ANGLE = mat2x2f(-0.7373689, 0.6754903, -0.6754903, -0.7373689);
// The pixels of a block, a step that shuffles them, and how far out the first tap lies, in taps.
const BLOCK_PIXELS = 16;
const SHUFFLE_STEP = 7;
const FIRST_TAP = 0.03;
// In radii: keeps a tap on the pixel itself harmless, and the distance at which a tap no longer counts.
const LEAST_DISTANCE = 0.02;
const FURTHEST_OCCLUDER = 3.0;
// The sine of the lowest angle that counts, so that a coarse mesh does not shade itself.
const LEAST_SINE = 0.12;
const STRENGTH = 2.4;
// The blur takes in only pixels whose depth is within this part of the centre's.
const SAME_SURFACE = 0.025;

// The sampler repeats the edge pixel.
fn texel_at(picture: texture_2d<f32>, pixel: vec2i) -> vec4f {
    return textureSampleLevel(picture, nearest, (vec2f(pixel) + 0.5) * (1.0 / vec2f(textureDimensions(picture))), 0.0);
}

fn depth_at(pixel: vec2i) -> f32 {
    return texel_at(depth_map, pixel).r;
}

fn position_at(pixel: vec2i) -> vec3f {
    return view_ray(vec2f(pixel) + 0.5) * (frame.near / max(depth_at(pixel), 1e-7));
}

@fragment fn occlusion(@builtin(position) position: vec4f) -> @location(0) vec4f {
    let size = vec2i(textureDimensions(depth_map));
    let pixel = min(2 * vec2i(position.xy), size - 1);
    let centre = position_at(pixel);
    let normal = (vec4f(texel_at(source, pixel).xyz * 2.0 - 1.0, 0.0) * frame.world_from_view).xyz;
    let pixels_per_unit = 0.5 * frame.picture_size.y / (frame.half_view.y * -centre.z);
    let reach = min(RADIUS * pixels_per_unit, frame.occlusion_reach);
    let radius = reach / pixels_per_unit;

    let cell = (vec2i(position.xy) + vec2i(frame.origin) / 2) & vec2i(3);
    let turn = f32(cell.x * 4 + cell.y) / f32(BLOCK_PIXELS);
    let start = f32((cell.y * 4 + cell.x) * SHUFFLE_STEP % BLOCK_PIXELS) / f32(BLOCK_PIXELS) + FIRST_TAP;
    var direction = vec2f(cos(TAU * turn), sin(TAU * turn));
    var hidden = 0.0;
    for (var tap = 0; tap < TAPS; tap++) {
        direction = TURN_BY_GOLDEN_ANGLE * direction;
        let other = pixel + vec2i(round(direction * (reach * (f32(tap) + start) / f32(TAPS))));
        let toward = position_at(clamp(other, vec2i(0), size - 1)) - centre;
        let distance = length(toward) + LEAST_DISTANCE * radius;
        hidden += saturate(dot(toward, normal) / distance - LEAST_SINE)
            * saturate(0.5 * (FURTHEST_OCCLUDER - distance / radius));
    }
    return vec4f(saturate(1.0 - select(0.0, STRENGTH * hidden / f32(TAPS), depth_at(pixel) > 0.0)));
}

@fragment fn blur(@builtin(position) position: vec4f) -> @location(0) vec4f {
    let pixel = vec2i(position.xy);
    let last = vec2i(textureDimensions(source)) - 1;
    let depth = depth_at(2 * pixel);
    var sum = vec2f(0.0);
    for (var y = -2; y < 2; y++) {
        for (var x = -2; x < 2; x++) {
            let other = clamp(pixel + vec2i(x, y), vec2i(0), last);
            let weight = f32(abs(depth_at(2 * other) - depth) <= SAME_SURFACE * depth);
            sum += weight * vec2f(texel_at(source, other).r, 1.0);
        }
    }
    return vec4f(sum.x / sum.y);
}
