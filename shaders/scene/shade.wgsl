// Lights a mesh: Lambert, a GGX highlight (Walter et al. 2007), and a mirror image of the dome (Karis 2013).

import painterly::common::color::luma;
import painterly::scene::frame::{eye, frame};
import painterly::scene::light::{CREVICE, ambient, ambient_visibility, arrival, encoded, mirrored_dome, veil_over};
import painterly::scene::material::{Finish, albedo_at, bumped, emission_at, finish_at, gloss_at};
import painterly::scene::material::{mapped_occlusion, material, sheen_at};
import painterly::scene::mesh::{Fragment, facing_normal, is_cut_away};
import painterly::scene::shadow::key_light;
import painterly::scene::uniforms::Lamp;
import pass::{HAS_NORMAL_MAP, HAS_SHEEN, IS_CUT, IS_CUTOUT, IS_SHINY, IS_TRANSLUCENT, IS_UNLIT, SUNS};

// Glass clearer than this shows weaker reflections.
const CLEAREST_GLASS = 0.3;
// What is more opaque than this is drawn as solid, since many files call a solid material translucent.
const NEARLY_SOLID = 0.98;
// Nothing real reflects less than this. What does is meant to be matte, at grazing angles too.
const LEAST_REAL_REFLECTANCE = 0.02;
// Karis's fit (2014) to the mean of a lobe over the dome: two terms, each linear in the roughness.
const FIT_SLOPE = vec4f(-1.0, -0.0275, -0.572, 0.022);
const FIT_BASE = vec4f(1.0, 0.0425, 1.04, -0.04);
const FIT_FALL_OFF = -9.28;
const FIT_GAIN = vec2f(-1.04, 1.04);

// A row for each of a file's own lamps, which can be more than a uniform buffer holds on WebGL2.
@group(0) @binding(8) var lamp_table: texture_2d<f32>;

fn lamp_at(index: u32) -> Lamp {
    if SUNS > 0u {
        return frame.lamps[index];
    }
    let place = textureLoad(lamp_table, vec2u(0u, index), 0);
    let aim = textureLoad(lamp_table, vec2u(1u, index), 0);
    let light = textureLoad(lamp_table, vec2u(2u, index), 0);
    let extent = textureLoad(lamp_table, vec2u(3u, index), 0);
    return Lamp(place.xyz, u32(place.w), aim.xyz, aim.w, light.rgb, light.w, extent.x, extent.y);
}

fn grazing_reflectance(finish: Finish) -> f32 {
    return saturate(luma(finish.reflectance) / LEAST_REAL_REFLECTANCE);
}

// Times π, as the lamps' light is. Visibility is Hammon's (2017) approximation of Smith's.
fn highlight(finish: Finish, normal: vec3f, view: vec3f, toward: vec3f) -> vec3f {
    let halfway = normalize(view + toward + 1e-5);
    let to_halfway = saturate(dot(normal, halfway));
    let to_light = saturate(dot(normal, toward));
    let to_view = max(dot(normal, view), 1e-3);
    let alpha = finish.roughness * finish.roughness;
    let root = alpha / (1.0 + to_halfway * to_halfway * (alpha * alpha - 1.0));
    let visibility = 0.5 / mix(2.0 * to_light * to_view, to_light + to_view, alpha);
    let grazing = 1.0 - saturate(dot(view, halfway));
    let fresnel =
        mix(finish.reflectance, vec3f(grazing_reflectance(finish)), grazing * grazing * grazing * grazing * grazing);
    return fresnel * (root * root * visibility);
}

// The part of the dome's light that is mirrored.
fn mean_reflectance(finish: Finish, to_view: f32) -> vec3f {
    let fit = finish.roughness * FIT_SLOPE + FIT_BASE;
    let terms = FIT_GAIN * (min(fit.x * fit.x, exp2(FIT_FALL_OFF * to_view)) * fit.x + fit.y) + fit.zw;
    return finish.reflectance * terms.x + max(terms.y, 0.0) * grazing_reflectance(finish);
}

// `alpha` is the opacity that it is drawn with.
fn light_of(fragment: Fragment, albedo: vec3f, alpha: f32) -> vec3f {
    let emission = emission_at(fragment.uvs);
    if IS_UNLIT {
        // Bare metal has no colour but its reflectance.
        let of_metal = gloss_at(fragment.uvs).rgb;
        let own = max(albedo, of_metal * f32(luma(of_metal) > CLEAREST_GLASS)) + material.mean_sheen + emission;
        return own + veil_over(own);
    }
    let finish = finish_at(fragment.uvs, albedo);
    let smooth_normal = facing_normal(fragment);
    var normal = smooth_normal;
    if HAS_NORMAL_MAP {
        normal = bumped(fragment.uvs, fragment.position, normal);
    }
    let view = normalize(eye() - fragment.position);
    let openness = min(select(ambient_visibility(fragment.clip.xy), 1.0, alpha < 0.5), mapped_occlusion(fragment.uvs));

    var arriving = ambient(normal, openness);
    var mirrored = vec3f(0.0);
    if IS_SHINY {
        let seen = mirrored_dome(reflect(-view, normal), finish.roughness) * mix(CREVICE, vec3f(1.0), openness);
        mirrored = seen * mean_reflectance(finish, saturate(dot(normal, view)));
    }
    var unshadowed = key_light(fragment.position, smooth_normal);
    for (var index = 0u; index < select(frame.lamp_count, SUNS, SUNS > 0u); index++) {
        let lamp = arrival(lamp_at(index), fragment.position);
        let light = lamp.light * (saturate(dot(normal, lamp.toward)) * unshadowed);
        arriving += light;
        if IS_SHINY {
            mirrored += light * highlight(finish, normal, view, lamp.toward);
        }
        unshadowed = 1.0;
    }
    var diffuse = finish.diffuse;
    if HAS_SHEEN {
        let sheen = sheen_at(saturate(dot(normal, view)));
        diffuse = diffuse * (1.0 - max(sheen.r, max(sheen.g, sheen.b))) + sheen;
    }
    // Reflections lie on top of glass, so they do not fade with its opacity.
    let matte = diffuse * arriving + emission;
    return matte + max(mirrored / max(alpha, CLEAREST_GLASS), vec3f(veil_over(matte)));
}

@fragment fn color(fragment: Fragment) -> @location(0) vec4f {
    let albedo = albedo_at(fragment.uvs, fragment.color);
    let light = light_of(fragment, albedo.rgb, 1.0);
    let is_clear = albedo.a < select(NEARLY_SOLID, material.cutoff, IS_CUTOUT);
    if ((IS_CUTOUT || IS_TRANSLUCENT) && is_clear) || (IS_CUT && is_cut_away(fragment)) {
        discard;
    }
    return encoded(light, 1.0);
}

// Coloured glass multiplies the solid colour behind it, which it can do in any order.
@fragment fn tint(fragment: Fragment) -> @location(0) vec4f {
    let albedo = albedo_at(fragment.uvs, fragment.color);
    let amount = saturate(material.filtering * albedo.a) * f32(!is_cut_away(fragment));
    return encoded(mix(vec3f(1.0), albedo.rgb, amount), 1.0);
}

// Layers of glass are averaged with weights, so their order does not matter and nothing is sorted (McGuire and
// Bavoil 2013). A layer's weight halves so many times across the subject's radius, within the range of half floats.
const HALVINGS_PER_RADIUS = 5.0;
const MOST_HALVINGS = 6.0;

struct Layer {
    // Alpha is its opacity, which is not weighted.
    @location(0) color: vec4f,
    @location(1) weight: vec4f,
}

@fragment fn glass(fragment: Fragment) -> Layer {
    let albedo = albedo_at(fragment.uvs, fragment.color);
    let own = encoded(light_of(fragment, albedo.rgb, albedo.a), albedo.a);
    if albedo.a >= NEARLY_SOLID || is_cut_away(fragment) {
        discard;
    }
    let before_focus = (frame.focus - distance(eye(), fragment.position)) / min(frame.focus, frame.radius);
    let nearness = exp2(clamp(HALVINGS_PER_RADIUS * before_focus, -MOST_HALVINGS, MOST_HALVINGS));
    // In front, a layer outweighs another by 1 / (1 - alpha), and behind, by nothing. This is the mean of the two.
    let weight = nearness * inverseSqrt(1.0 - own.a);
    return Layer(vec4f(own.rgb * weight, own.a), vec4f(own.a * weight, 0.0, 0.0, 0.0));
}
