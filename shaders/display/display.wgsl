// Places a pass on a target at any zoom. `readings.wgsl` turns its numbers into colours.

import painterly::common::color::{BRIGHTEST, srgb_decode, straight};
import painterly::display::inputs::{params, smooth_texel};
import painterly::display::readings::{COLOR, FLOW, reading};
import pass::{DELIVERY, MODE, SHRINKS, SMOOTHS};

// The values of `DELIVERY`; the third is premultiplied, linear light.
const SCREEN = 0;
const STRAIGHT_SRGB = 1;

// A shrunk picture takes this many taps for each of its pixels along an axis, up to a limit.
const TAPS_PER_PIXEL = 0.7;
const MAX_TAPS = 4.0;

const CHEQUER_SIDE_PX = 8;
const CHEQUER_DARK = 0.62;
const CHEQUER_LIGHT = 0.74;

@vertex fn vertex(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
    return vec4f(f32(index & 1u) * 4.0 - 1.0, f32(index >> 1u) * 4.0 - 1.0, 0.0, 1.0);
}

// The mean over the frame's pixels that a target pixel covers.
fn covered(position: vec2f) -> vec4f {
    if SMOOTHS && MODE == COLOR {
        return smooth_texel(position / params.shrink);
    }
    if !SHRINKS || MODE == FLOW {
        return reading(position);
    }
    let count = min(ceil(TAPS_PER_PIXEL * params.scale.x), MAX_TAPS);
    var sum = vec4f(0.0);
    for (var y = 0.5; y < count; y += 1.0) {
        for (var x = 0.5; x < count; x += 1.0) {
            sum += reading(position + (vec2f(x, y) / count - 0.5) * params.scale);
        }
    }
    return sum / (count * count);
}

@fragment fn fragment(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
    let color = covered((pixel.xy - params.corner) * params.scale);
    if DELIVERY == SCREEN {
        let square = vec2i(pixel.xy / f32(CHEQUER_SIDE_PX));
        let chequer = select(CHEQUER_DARK, CHEQUER_LIGHT, ((square.x ^ square.y) & 1) == 0);
        return vec4f(color.rgb + chequer * (1.0 - color.a), 1.0);
    }
    if DELIVERY == STRAIGHT_SRGB {
        return vec4f(straight(color), color.a);
    }
    return vec4f(min(srgb_decode(straight(color)), vec3f(BRIGHTEST)), 1.0) * color.a;
}
