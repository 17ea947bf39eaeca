// Fills the washes with pigment, and lets them dry (the effects that Curtis et al. 1997 list).

import painterly::common::anchored_reading::{AnchoredNoise, anchored_noise_at};
import painterly::common::color::straight;
import painterly::common::density::{color_of, density_of, mean_of};
import painterly::common::skin::likeness_to_skin;
import painterly::detail::reading::detail_at;
import painterly::graph::surface::world_normal;
import painterly::paper::sheet::sheet_at;
import painterly::values::reading::values_at;
import painterly::watercolor::tubes::{OCHRE, ROSE, SIENNA, ULTRAMARINE, VIRIDIAN, least_of, local_of, most_of};
import pass::{HAS_DEPTH, KNOWS_LIGHT, load_shapes, painterly_far_at, painterly_near_at, painterly_run_at};
import pass::{painterly_studied_at, params, sample_source};

struct Params {
    // Pixels of the frame in one at the reference height.
    scale: f32,
    dilution: f32,
    wobble: f32,
    edge_darkening: f32,
    turbulence: f32,
    granulation: f32,
    bleeding: f32,
}

// Water creeps into a damp wash, and pushes a frilled line of pigment ahead of it.
fn backrun(front: vec4f) -> vec4f {
    let distance = abs(front);
    return mix(0.55 * exp(-14.0 * distance), -0.5 * exp(-2.6 * distance), smoothstep(vec4f(-0.01), vec4f(0.03), front));
}

fn shade(pixel: vec2i) -> vec4f {
    let position = vec2f(pixel) + 0.5;
    let noise = anchored_noise_at(position);
    let sheet = sheet_at(pixel);
    let detail = detail_at(position);
    let focus = max(0.7 * detail.fineness * detail.fineness, 0.5 * detail.skin);
    let loose = 1.0 - 0.75 * focus;
    let at = position + 0.7 * params.wobble * loose * vec2f(noise.quick.y, -noise.quick.x);
    let source = sample_source(at);
    let values = values_at(at);
    let setting = values.setting;
    let skin = likeness_to_skin(straight(source)) * f32(!KNOWS_LIGHT);

    // Each plane gets a mixture of its own.
    let normal = select(vec3f(0.0), world_normal(pixel), HAS_DEPTH) * values.figure;
    let drift = 0.5 * noise.slow + 0.55 * sin(3.2 * noise.slow.yx + 1.5 * noise.slow + 0.5 * noise.quick) + 0.5 * vec2f(normal.x - normal.z, normal.y - 0.3);
    let slow = vec4f(noise.slow.x, noise.slow.y, -noise.slow.x, -noise.slow.y);
    let quick = vec4f(noise.quick.yx, -noise.quick.yx);

    // Away from the focus the painter lets go, and whole passages stay wet.
    let feathered = position + params.scale * (13.0 * noise.quick + 16.0 * sheet.slope + 12.0 * sheet.mottling);
    let water = smoothstep(0.25, 0.85, params.bleeding - 0.25 + 0.8 * noise.slow.x - 1.1 * focus - 0.15 * detail.clutter + 0.12 * values.figure + setting * (0.1 - 0.5 * values.shade) + 0.25 * (1.0 - detail.finish) + 0.1 * (1.0 - detail.interest)) * saturate(4.0 * params.bleeding);
    let hard = load_shapes(pixel);
    let near = painterly_near_at(position);
    let far = painterly_far_at(feathered);
    let is_smooth = saturate(1.0 - 9.0 * abs(values.crease));
    let inner = smoothstep(0.75, 0.98, far.x);
    let soft = smoothstep(vec4f(0.0), vec4f(0.7), vec4f(0.0, 0.9, 0.7, 0.0) * (slow.wzyx + quick * 0.4 + 2.0 * (params.bleeding - 0.6) + 0.3 * detail.skin)) * inner * is_smooth;
    let wet = max(water * vec4f(0.9, 1.0, 0.85, 0.6), soft * saturate(4.0 * params.bleeding));
    let creeping = far + far * (1.0 - far) * (0.7 * quick + 0.8 * sheet.mottling + 0.6 * sheet.height);
    let crept = 0.75 * smoothstep(vec4f(0.05), vec4f(0.95), creeping) + 0.25 * smoothstep(vec4f(0.1), vec4f(0.24), creeping);
    var cover = mix(hard, crept, wet);
    cover.x = max(cover.x, 0.4 * skin * detail.skin * saturate(4.0 * detail.finish - 2.5));

    let rim = (2.8 * max(hard - near, vec4f(0.0)) + 0.5 * max(hard - far, vec4f(0.0))) * (1.0 - wet)
        * smoothstep(vec4f(-1.1), vec4f(0.6), quick);
    let front = slow.yzwx + 0.22 * quick + 0.1 * abs(quick.yzwx) + 0.14 * sheet.mottling + 0.07 * sheet.height - 0.5;
    let uneven = params.turbulence * loose;
    let load = exp(uneven * (0.36 * vec4f(drift.yx, -drift) + 0.13 * quick + 0.25 * sheet.mottling)) + params.edge_darkening * rim
        + uneven * backrun(front) * smoothstep(vec4f(-0.4), vec4f(0.3), slow);
    let amounts = cover * max(load, vec4f(0.1));

    let exact = density_of(painterly_studied_at(position));
    let own = mix(density_of(source), exact, max(values.setting, 0.4 * detail.fineness * detail.skin));
    let run = density_of(painterly_run_at(feathered));
    // The washes give the tone, so the colour within them is nearly flat.
    let gap = mean_of(run) - mean_of(own);
    let is_alike = (1.0 - smoothstep(0.25, 0.7, length(run - own) / (0.7 + 0.5 * mean_of(own)))) * (1.0 - setting) * (1.0 - 0.6 * values.figure);
    let flat = own * (1.0 + 0.85 * is_alike * gap / (mean_of(own) + 0.05));
    let wetted = mix(flat, mix(max(run, 0.5 * (own + run)), run, 0.4), 0.15 * loose + 0.7 * water);
    var local = local_of(wetted, values);
    // Greys are thinned more than colours, so that washes stay luminous.
    let grey = least_of(local);
    let thinning = params.dilution * (1.0 - skin);
    local = (local - grey) * (1.0 + 0.5 * thinning * smoothstep(0.5, 0.1, grey)) + grey * (1.0 - thinning * mix(0.8, 0.3, smoothstep(0.6, 1.3, grey)));
    local /= sqrt(1.0 + thinning * (0.7 + 0.9 * loose * (1.0 - values.figure)) * mean_of(local) * mean_of(local));
    local *= 1.0 - 2.0 * thinning * max(params.dilution - 0.5, 0.0) * mix(0.8, 1.3, setting);
    // Skin is mixed from warm pigments, and plain ground gets a colour of the painter's own.
    local = mix(local, mean_of(local) * (0.75 * SIENNA + 0.25 * ROSE), 0.5 * skin * detail.skin * smoothstep(1.2, 0.5, mean_of(local)));
    local += 0.2 * f32(!KNOWS_LIGHT) * (1.0 - detail.interest) * smoothstep(0.3, 0.1, most_of(local) - least_of(local)) * mix(ULTRAMARINE, 0.6 * OCHRE, saturate(drift.x));
    local += 0.07 * skin * detail.skin * (0.7 * SIENNA + 0.3 * ROSE) * (1.0 - params.dilution);
    let leaving = smoothstep(1.0, 0.6, detail.finish + 0.15 * drift.y);
    local = mix(local, 0.35 * local + 0.28 * (0.6 * ULTRAMARINE + 0.25 * VIRIDIAN + 0.15 * SIENNA), 0.75 * leaving);
    // Its hue wanders too, and no pigment is quite pure.
    let chroma = local - mean_of(local);
    let turned = cross(vec3f(0.577), chroma);
    local += (turned - mean_of(turned)) * (0.34 * uneven * drift.y * (1.0 - 0.4 * skin - 0.55 * setting)) - 0.2 * chroma * smoothstep(0.3, 1.2, length(chroma)) + 0.07 * length(chroma) * (1.0 + drift.x);
    let parting = (drift.x * 0.5 * (SIENNA - ULTRAMARINE) + drift.y * 0.2 * (ROSE - VIRIDIAN)) * uneven * (1.0 - 0.6 * skin);
    local = max(local + parting * (0.14 * mean_of(local) + 0.36 * least_of(local) / (1.0 + 0.3 * least_of(local))), vec3f(0.0));

    let warmth = saturate(0.6 * drift.y - 0.9 * normal.y + 1.4 * saturate(local.b - local.r) + 2.0 * skin * detail.skin);
    let hue = mix(0.82 * ULTRAMARINE + 0.08 * ROSE + 0.1 * SIENNA, 0.3 * ULTRAMARINE + 0.1 * ROSE + 0.5 * SIENNA, warmth);
    let depth = mix(0.17 - 0.1 * setting, 0.29 + 0.28 * smoothstep(0.58, 0.95, values.shade), values.figure);
    let lit = mix(0.33, 0.56, max(setting, 1.0 - detail.interest));
    var density = amounts.x * (lit * local + 0.012 * OCHRE) + amounts.y * (0.72 + 0.22 * setting - lit) * local
        + amounts.z * (depth * hue + 0.17 * local) + amounts.w * (0.09 * hue + 0.2 * local);

    // Near-black accents: crevices, and small black things.
    let crease = values_at(position).crease;
    let black = smoothstep(0.9, 2.0, mean_of(exact)) * (0.2 + 0.2 * values.shade + 0.3 * values.figure) + 0.9 * crease * smoothstep(0.5, 1.3, mean_of(exact));
    let accent = smoothstep(0.62, 0.68, black * (0.85 + 0.4 * focus) + 0.08 * sheet.height + 0.06 * noise.quick.y) * hard.x;
    density += accent * (1.0 - 0.6 * water) * (0.36 * (ULTRAMARINE + SIENNA) + 0.15 * local);

    // Where the eye rests, two small glazes say exactly what is dark.
    let darker = (mean_of(exact) - mean_of(density_of(painterly_run_at(position)))) * smoothstep(0.35, 0.8, detail.fineness) + 0.1 * sheet.height;
    let glazes = smoothstep(vec2f(0.3, 0.62), vec2f(0.36, 0.7), vec2f(darker * (0.55 + 0.6 * detail.skin))) * smoothstep(0.0, 0.08, crease) * hard.x;
    density += glazes.x * (0.13 * SIENNA + 0.12 * ULTRAMARINE) + glazes.y * 0.4 * (SIENNA + ULTRAMARINE);

    // Heavy pigment, blue most of all, settles into the hollows of the sheet.
    let heavy = 0.34 + (0.35 + 0.45 * smoothstep(-0.1, 0.25, density.r - density.b)) * smoothstep(-0.5, 0.6, noise.slow.y);
    let settled = 1.0 - params.granulation * (0.55 + 0.75 * loose) * heavy * (sheet.height + 0.3 * sheet.mottling) / (0.7 + 0.4 * mean_of(density));
    return vec4f(color_of(density * settled), 1.0) * source.a;
}
