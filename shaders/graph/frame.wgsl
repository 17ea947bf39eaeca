// What every pass of the graph shares. Hosts' effects are compiled with it, so any new name here, in
// `surface.wgsl` or in `color.wgsl` starts with `painterly_`.

import painterly::common::color::{BRIGHTEST, srgb_decode, straight};
import painterly::graph::uniforms::{Frame, painterly_Scales};
import pass::{OPAQUE, WRAP};

@group(0) @binding(0) var<uniform> frame: Frame;
@group(0) @binding(2) var<uniform> painterly_scales: painterly_Scales;
@group(1) @binding(0) var bilinear: sampler;
@group(1) @binding(31) var painterly_nearest: sampler;

// A corner of one triangle that covers the target.
fn painterly_corner(index: u32) -> vec4f {
    return vec4f(f32(index & 1u) * 4.0 - 1.0, f32(index >> 1u) * 4.0 - 1.0, 0.0, 1.0);
}

// The border rule: repeat the edge pixel, or wrap.
fn inside(pixel: vec2i, size: vec2i) -> vec2i {
    if WRAP {
        // In floats, because integer division is slow on every GPU.
        return pixel - size * vec2i(floor((vec2f(pixel) + 0.5) / vec2f(size)));
    }
    return clamp(pixel, vec2i(0), size - 1);
}

// Pixels of the frame in one of this pass's.
fn painterly_shrink() -> vec2f {
    return painterly_scales.by_binding[0].xy;
}

// The centre of one of this pass's texels, in pixels of the frame.
fn painterly_position(texel: vec2i) -> vec2f {
    return (vec2f(texel) + 0.5) * painterly_shrink();
}

// The centre of a pixel within the whole picture.
fn picture_position(pixel: vec2i) -> vec2f {
    return vec2f(pixel) + 0.5 + frame.origin;
}

// Some GPUs round toward zero when they store a half float, so a result that falls a hair short
// of a flat input's value would lose a whole step. A nudge of under half a step prevents that.
fn painterly_for_half_float(value: vec4f) -> vec4f {
    const NUDGE = 0.9 / 4096.0;
    return value * (1.0 + NUDGE);
}

// From the working space to what the host's target expects.
fn painterly_deliver(color: vec4f, as_light: bool, as_straight: bool, as_opaque: bool) -> vec4f {
    let alpha = select(saturate(color.a), 1.0, OPAQUE || as_opaque);
    var rgb = straight(vec4f(color.rgb, alpha));
    if as_light {
        rgb = min(srgb_decode(rgb), vec3f(BRIGHTEST));
    }
    return vec4f(rgb * select(alpha, 1.0, as_straight), alpha);
}
