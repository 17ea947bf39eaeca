// Draws every stroke as a rectangle (Meier 1996), and adds them up.
//
// Strokes come in the order of their cells, which changes as the camera moves, so the order must
// not matter. Each has a weight instead, and the weights span many powers of two: a much heavier
// stroke covers a lighter one, and two of like weight mix as wet paint does.

import painterly::brush::cells::{Layer, anchor_in_picture, anchor_of, shape_of, traits_of};
import painterly::common::color::luma;
import painterly::common::noise::{randoms, scramble};
import painterly::graph::frame::frame;
import pass::{OPAQUE, WRITES_RELIEF, load_anchors, load_shapes, params, sample_color, sample_source};

struct Mark {
    @builtin(position) clip: vec4f,
    // Along the stroke (x) and across it (y), from −1 to 1.
    @location(0) place: vec2f,
    // Where to look at the picture under it, in pixels.
    @location(1) looks_at: vec2f,
    // The picture's colour at the anchor.
    @location(2) color: vec4f,
    // The colour on the brush.
    @location(3) paint: vec3f,
    // From 0 to 1: a stroke of higher rank covers one of lower rank.
    @location(4) rank: f32,
    // From 0 to 1, as the stroke fades in.
    @location(5) strength: f32,
    // How far its ends swing aside, in half widths.
    @location(6) bend: f32,
    // Where its bristles start in the noise.
    @location(7) first_bristle: f32,
    @location(8) half_width_px: f32,
}

// Binary logarithms of weights. The picture itself weighs 2⁻¹⁰ (see `resolve.wgsl`).
const NO_WEIGHT = -14.0;
const LIGHTEST = -4.0;
const HEAVIEST = 12.0;
// With the heaviest weight, this still leaves room in a half float for a few strokes.
const BRIGHTEST_PAINT = 2.5;

// Room on either side for the bend.
const BREADTH = 1.3;

fn layer_of_stroke(stroke: u32) -> Layer {
    if stroke >= params.layers[2].first_stroke { return params.layers[2]; }
    if stroke >= params.layers[1].first_stroke { return params.layers[1]; }
    return params.layers[0];
}

// No two strokes are mixed quite alike: lighter or darker, warmer or cooler, greener or more violet.
fn mixed_by_hand(color: vec4f, chance: vec3f) -> vec3f {
    let tint = chance.y * vec3f(0.055, 0.012, -0.075) + chance.z * abs(chance.z) * vec3f(0.02, -0.014, 0.018);
    let shift = (0.17 * chance.x * abs(chance.x) + tint) * (0.3 * color.a + 0.7 * min(luma(color.rgb), color.a));
    return clamp(color.rgb + params.variation * shift, vec3f(0.0), vec3f(BRIGHTEST_PAINT));
}

@vertex fn vertex(@builtin(vertex_index) index: u32) -> Mark {
    let stroke = index / 6u;
    let layer = layer_of_stroke(stroke);
    let row = (stroke - layer.first_stroke) / layer.columns;
    let texel = vec2i(vec2u(stroke - layer.first_stroke - row * layer.columns, row + layer.first_row));
    let anchor = anchor_of(load_anchors(texel));
    let shape = shape_of(load_shapes(texel));
    let spacing = layer.spacing;
    let position = anchor_in_picture(layer, texel, anchor) - frame.origin;
    let placing = traits_of(anchor, 1u);
    let mixing = traits_of(anchor, 2u);
    let handling = traits_of(anchor, 3u);

    let along = shape.half_length * spacing;
    let across = vec2f(-along.y, along.x) * (shape.half_width * spacing * inverseSqrt(max(dot(along, along), 1e-9)));
    let bits = vec2u(0x32u, 0x2cu) >> vec2u(index - 6u * stroke);
    let corner = (vec2f(bits & vec2u(1u)) * 2.0 - 1.0) * vec2f(1.0, BREADTH);
    let offset = corner.x * along + corner.y * across;
    let point = position + placing.xy * (0.42 * spacing) + offset;

    // Each stroke sees the picture a little shifted and turned, so each stops at an edge in its own place.
    let error = handling.xy * sqrt(spacing * params.layers[0].spacing) * 0.33 + across * (0.6 * handling.z * corner.x);
    let color = min(sample_color(position / params.color_shrink), vec4f(BRIGHTEST_PAINT));
    let rank = (0.5 + 0.5 * placing.z + 0.5 * layer.depth) / 2.0;
    return Mark(
        vec4f((point / frame.size - 0.5) * vec2f(2.0, -2.0), 0.0, 1.0),
        corner * vec2f(sign(mixing.w), 1.0),
        point + params.looseness * error,
        color,
        mixed_by_hand(color, mixing.xyz),
        rank,
        shape.strength,
        0.5 * placing.w,
        16.0 + anchor.kind,
        shape.half_width * spacing,
    );
}

// Four smooth noises from −1 to 1.
fn bristle_noise(at: f32) -> vec4f {
    let cell = u32(i32(at));
    return 2.0 * mix(randoms(scramble(cell)), randoms(scramble(cell + 1u)), smoothstep(0.0, 1.0, fract(at))) - 1.0;
}

@fragment fn fragment(mark: Mark) -> @location(0) vec4f {
    let along = mark.place.x;
    // The stroke bends, and narrows toward its tail.
    let across = (mark.place.y - mark.bend * (along * along - 0.5)) * (1.1 + 0.14 * along + 0.1 * along * along);
    let clumps = bristle_noise(2.3 * across + mark.first_bristle);
    let hairs = bristle_noise(6.5 * across + 3.0 * mark.first_bristle) * saturate(0.17 * mark.half_width_px - 0.3);
    // Streaks come and go along the stroke.
    let streak = mix(0.6 * clumps.xy + 0.55 * hairs.xy, 0.6 * clumps.zw + 0.55 * hairs.zw, 0.5 + 0.5 * along);

    let head = (along + 1.0 - 0.2 * across * across - 0.05 * (1.0 + clumps.x)) * 7.0;
    let tail = (1.0 - along - 0.15 * across * across - params.dryness * (0.45 + 0.3 * clumps.y + 0.4 * hairs.y)) * 4.0;
    let side = (1.0 - abs(across) - params.dryness * 0.16 * (1.0 + streak.y)) * 3.2;
    let cover = saturate(min(min(head, tail), side));

    // A stroke stops where the picture turns to another colour.
    let gap = min(sample_source(mark.looks_at), vec4f(BRIGHTEST_PAINT)) - mark.color;
    let tolerance = mix(0.08, 0.38, params.looseness) * (1.0 + 0.5 * streak.y);
    let unlikeness = length(gap) / tolerance;
    let likeness = saturate(1.75 - 0.75 * unlikeness);
    // Just before it stops, it picks up that colour, so that the edge keeps the picture's antialiasing.
    let picked_up = gap * smoothstep(0.6, 1.3, unlikeness);

    let weight = exp2(mix(NO_WEIGHT, mix(LIGHTEST, HEAVIEST, mark.rank), cover * likeness * mark.strength)) - exp2(NO_WEIGHT);
    if WRITES_RELIEF {
        // Paint is thickest where the brush lands, and is pushed into ridges at its sides.
        let body = (0.62 - 0.22 * along + 0.2 * across * across) * (0.55 + 0.8 * fract(mark.rank * 7.0));
        let height = 0.1 + 0.7 * body * (1.0 + 0.55 * params.bristles * streak.x);
        // `paint` has no room for alpha, so it comes along here.
        return vec4f(height, select(mark.color.a + picked_up.a, height, OPAQUE), height, 1.0) * weight;
    }
    let streaked = 1.0 + params.bristles * (0.075 * streak.x + vec3f(0.03, 0.0, -0.04) * streak.y);
    return vec4f(max(mark.paint + picked_up.rgb, vec3f(0.0)) * streaked, 1.0) * weight;
}
