// Where each of the four washes lies. Each is cut from the values at a level of its own, by a hand that misses a little.

import painterly::common::anchored_reading::anchored_noise_at;
import painterly::common::density::{density_of, mean_of};
import painterly::common::noise::picture_noise2;
import painterly::common::skin::likeness_to_skin;
import painterly::detail::reading::detail_at;
import painterly::graph::frame::picture_position;
import painterly::paper::sheet::sheet_at;
import painterly::values::reading::{Values, values_at};
import painterly::watercolor::border::within_border;
import painterly::watercolor::tubes::{least_of, local_of, most_of};
import pass::{KNOWS_LIGHT, painterly_studied_at, params, sample_dabs, sample_marks, sample_source};

struct Params {
    // Pixels of the frame in one at the reference height.
    scale: f32,
    dilution: f32,
    glazes: f32,
    wobble: f32,
    looseness: f32,
    border: f32,
    seed: u32,
}

const SWEEP_TURN = mat2x2f(0.64, -0.77, 0.77, 0.64);

struct Seen {
    values: Values,
    local: vec3f,
}

// A stroke takes the place of the values where it is near them, so that it keeps to its own side of an edge.
fn seen_at(position: vec2f, loose: f32) -> Seen {
    var values = values_at(position);
    let density = mix(density_of(sample_source(position)), density_of(painterly_studied_at(position)), values.setting);
    let marks = sample_marks(position);
    let gaps = marks.xy - marks.a * vec2f(values.shade, 0.5 + values.crease);
    let taken = gaps * loose * smoothstep(vec2f(0.42, 0.25), vec2f(0.2, 0.08), abs(gaps)) * (1.0 - 0.6 * values.setting);
    values.shade += 0.85 * taken.x;
    values.crease += 0.6 * taken.y;
    return Seen(values, local_of(density, values));
}

fn shade(pixel: vec2i) -> vec4f {
    let position = vec2f(pixel) + 0.5;
    let noise = anchored_noise_at(position);
    let sheet = sheet_at(pixel);
    let detail = detail_at(position);
    let focus = max(0.7 * detail.fineness * detail.fineness, 0.5 * detail.skin);
    let loose = 1.0 - 0.75 * focus;

    let wobble = params.wobble * loose;
    let first = seen_at(position + wobble * noise.quick, loose);
    let second = seen_at(position + 0.7 * wobble * vec2f(noise.quick.y, -noise.quick.x), loose);
    let figure = first.values.figure;
    let setting = first.values.setting;
    let chroma = most_of(first.local) - least_of(first.local);
    let tone = mean_of(second.local);
    let skin = detail.skin * likeness_to_skin(exp(-first.local - first.values.shadow));
    let plain = (1.0 - detail.interest) * (0.4 + 0.2 * noise.slow.y);
    let lit = first.values.shade + 0.1 * most_of(first.local) + 0.1 * chroma - 0.17 - 0.36 * params.dilution;
    let kept = f32(!KNOWS_LIGHT) * (0.06 + plain + 2.0 * saturate(first.local.r - first.local.b) + 0.14 * skin) + 0.3 * setting;
    let pale = most_of(first.local) - 0.1 - 0.14 * params.dilution + 0.15 * skin + 0.25 * f32(!KNOWS_LIGHT) * plain + figure * first.values.shade;
    var fields = vec4f(
        min(lit + kept, 0.6 * pale),
        second.values.shade + 0.1 * tone + 0.3 * smoothstep(0.8, 1.7, tone) - 0.46 + 0.14 * setting,
        first.values.shade - 0.5,
        (second.values.crease - 0.1 - 0.08 * loose * (1.0 - figure)) * 1.3,
    );
    fields.w = max(fields.w, 0.5 * (sample_dabs(position + wobble * noise.quick).r - 0.5));
    let straying = params.looseness * loose * saturate(4.0 * first.values.shade);
    fields += straying * (0.07 * vec4f(noise.slow, -noise.slow) + 0.02 * vec4f(noise.quick.yx, -noise.quick.yx));

    // Each wash ends at its own value of the finish.
    let at = picture_position(pixel);
    let hairs = picture_noise2(at * SWEEP_TURN, vec2f(190.0, 17.0) * params.scale, params.seed);
    let unfinished = detail.finish - vec4f(0.4, 0.6, 0.72, 0.8) + (0.07 * vec4f(noise.quick, -noise.quick) + 0.13 * hairs.xyxy) * saturate(8.0 * (1.0 - detail.finish));
    fields = min(fields, 0.35 * unfinished);
    // Where the brush is dry, it skips the valleys of the sheet.
    let dryness = loose * (0.04 + 0.25 * smoothstep(0.3, 0.9, noise.quick.x + 0.6 * noise.slow.y) * (1.0 - detail.skin) + 0.14 * setting * smoothstep(0.3, 0.1, first.values.shade));
    let edged = fields + dryness * sheet.height;
    var covers = saturate(0.5 + edged / (fwidth(fields) + 0.006 + 0.12 * (1.0 - params.glazes) * (1.0 - params.glazes)));

    // A sliver of paper is left where two colours meet, so that they do not run together.
    let misfit = smoothstep(0.36, 0.5, distance(first.local, second.local) * (1.0 + sheet.height) / (1.0 + 0.5 * tone));
    let sliver = misfit * smoothstep(0.1, 0.3, noise.quick.x + 0.3 * noise.slow.y) * saturate(3.0 * params.looseness)
        * (1.0 - smoothstep(0.2, 0.5, detail.skin));
    let within = within_border(picture_position(pixel), params.border, params.seed, tone, sheet.height);
    return covers * (1.0 - sliver) * within;
}
