// Lays the washes over each other, and lets them dry: pigment gathers at their rims, and settles in the valleys.

import painterly::common::anchored_reading::anchored_noise_at;
import painterly::common::color::{luma, straight};
import painterly::common::density::{BLACKEST, mean_of};
import painterly::common::noise::resolvable;
import painterly::common::standing_out::standing_out;
import painterly::paper::sheet::sheet_at;
import pass::{load_source, load_touches, painterly_dry_at, painterly_fields_at, painterly_local_at, painterly_near_at};
import pass::{painterly_shadow_at, painterly_wet_at, params};

struct Params {
    // Pixels of the frame in one at the reference height.
    scale: f32,
    glazes: f32,
    edge_darkening: f32,
    granulation: f32,
}

// How much of each mixture the washes carry: the light wash, the local colours, the shadow and the creases.
const LOCAL_SHARES = vec4f(0.32, 0.33, 0.16, 0.31);
const SHADOW_SHARES = vec4f(0.0, 0.0, 1.0, 0.5);
const ACCENT = vec3f(0.6, 0.75, 0.8);
const GLAZE = vec3f(0.2, 0.26, 0.28);
// How far a small thing stands out to get one glaze of the point and a second, and to be spared.
const POINT_STOPS = vec3f(0.15, 0.36, 0.26);
// How far the sheet's height moves an outline, at the least and where the brush is dry.
const SKIPPING = vec2f(0.04, 0.2);
const SKIPPING_BY_WASH = vec4f(0.8, 0.4, 0.4, 0.25);
// Likewise in pixels at the reference height, since even the sharpest outline is frayed.
const FRAYING = 4.0;
// A field falls by no more than this in such a pixel, or its neighbour would reach across.
const STEEPEST = 0.045;
// The width of a rim and of the point in such pixels. In a small picture they fade before they alias.
const FINEST_MARK = 2.8;
// Makes up for the light that even the blackest paint sends back.
const DEEPENING = 1.16;
// How much of the creases' wash a touch of the point carries, and what a dried rim adds to a wash.
const TOUCH = 1.5;
const RIM = 3.4;
// In pixels at the reference height: how far around the point looks, and how far a colour looks for its edge.
const POINT_REACH = 7.0;
const EDGE_REACH = 3.6;
const EDGE_HARDNESS = 4.5;
const THIRD_TURN = mat2x2f(-0.5, 0.866, -0.866, -0.5);
// How much pigment settles, and how much more where the slow noise is high. Blue is the heaviest.
const SETTLING = vec2f(0.5, 0.65);
const BLUE_SETTLING = 0.5;

// A colour ends at a hard edge, however soft the picture is there. Each pigment finds its own, so two colours overlap.
fn dried(position: vec2f, own: vec3f, tooth: f32) -> vec3f {
    var least = own;
    var most = own;
    var spoke = vec2f(EDGE_REACH * params.scale, 0.0);
    for (var count = 0; count < 3; count++) {
        let beside = painterly_local_at(position + spoke).rgb;
        least = min(least, beside);
        most = max(most, beside);
        spoke = THIRD_TURN * spoke;
    }
    let gap = most - least;
    let side = saturate(0.5 + EDGE_HARDNESS * ((own - least) / (gap + 1e-3) - 0.5 + tooth));
    return mix(own, least + gap * side, smoothstep(vec3f(0.06), vec3f(0.2), gap / (0.6 + least)));
}

fn shade(pixel: vec2i) -> vec4f {
    let position = vec2f(pixel) + 0.5;
    let noise = anchored_noise_at(position);
    let sheet = sheet_at(pixel);
    let fields = painterly_fields_at(position);
    let local = painterly_local_at(position);
    let shadow = painterly_shadow_at(position);

    let dryness = mix(SKIPPING.x, SKIPPING.y, smoothstep(0.1, 0.8, noise.quick.x + 0.6 * noise.slow.y));
    let slope = min(fwidth(fields), vec4f(STEEPEST / params.scale));
    let softness = slope + 0.004 + 0.12 * (1.0 - params.glazes) * (1.0 - params.glazes);
    let skipping = dryness * SKIPPING_BY_WASH + FRAYING * params.scale * slope;
    let hard = saturate(0.5 + (fields + skipping * sheet.height) / softness);
    let fine = resolvable(FINEST_MARK * params.scale);
    let rim = fine * params.edge_darkening * RIM * max(hard - painterly_near_at(position), vec4f(0.0))
        * smoothstep(vec4f(-1.1), vec4f(0.6), vec4f(noise.quick.yx, -noise.quick.yx));
    let touches = load_touches(pixel);
    var amounts = hard * painterly_dry_at(position) * (1.0 + rim) + painterly_wet_at(position);
    amounts.w += TOUCH * touches.r * max(hard.x, 0.5 * saturate(1.0 + 4.0 * fields.x));
    amounts *= 1.0 - touches.g;
    let source = load_source(pixel);
    let tone = saturate(luma(straight(source)));
    let darker = shadow.a * standing_out(position, tone, POINT_REACH * params.scale) * saturate(1.6 - 2.0 * tone)
        * fine;
    // The accents, two glazes of the point, and the small lights that the later washes go around.
    let small_fields = vec4f(local.a, darker - POINT_STOPS.xy, -darker - POINT_STOPS.z);
    let small = hard.x * saturate(0.5 + (small_fields + 0.16 * sheet.height) / (0.06 + 0.5 * fwidth(small_fields)));
    amounts *= 1.0 - vec4f(0.3, 0.8, 0.8, 0.8) * small.w;
    let color = mix(local.rgb, dried(position, local.rgb, sheet.height), fine * params.glazes);
    let density = (dot(amounts, LOCAL_SHARES) + 0.15 * small.x) * color
        + dot(amounts, SHADOW_SHARES) * shadow.rgb + small.x * ACCENT + (small.y + 1.6 * small.z) * GLAZE;

    let blueness = smoothstep(-0.1, 0.25, density.r - density.b);
    let heavy = SETTLING.x + (SETTLING.y + BLUE_SETTLING * blueness) * smoothstep(-0.5, 0.6, noise.slow.y);
    let grain = 0.6 * sheet.height + 0.25 * (sheet.slope.x + sheet.slope.y);
    let settled = params.granulation * heavy * grain / (0.7 + 0.4 * mean_of(density));
    let through = exp(-DEEPENING * density * max(1.0 - settled, 0.0));
    return vec4f(mix(vec3f(BLACKEST), vec3f(1.0), through), 1.0) * source.a;
}
