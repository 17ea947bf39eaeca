// A material's values and maps, in glTF's terms.

import painterly::scene::uniforms::Material;
import pass::{HAS_CRISP_MAPS, HAS_DIFFUSE_MAP, HAS_EMISSION_MAP, HAS_FINISH_MAP};
import pass::{HAS_GLOSS_MAP, HAS_OCCLUSION_MAP, HAS_OPACITY_MAP};

const DIFFUSE_SLOT = 0;
const OPACITY_SLOT = 1;
const EMISSION_SLOT = 2;
const NORMAL_SLOT = 3;
const FINISH_SLOT = 4;
const GLOSS_SLOT = 5;
const OCCLUSION_SLOT = 6;

@group(1) @binding(0) var<uniform> material: Material;
@group(1) @binding(1) var diffuse_map: texture_2d<f32>;
@group(1) @binding(2) var diffuse_sampler: sampler;
@group(1) @binding(3) var opacity_map: texture_2d<f32>;
@group(1) @binding(4) var opacity_sampler: sampler;
@group(1) @binding(5) var emission_map: texture_2d<f32>;
@group(1) @binding(6) var emission_sampler: sampler;
@group(1) @binding(7) var normal_map: texture_2d<f32>;
@group(1) @binding(8) var normal_sampler: sampler;
@group(1) @binding(9) var finish_map: texture_2d<f32>;
@group(1) @binding(10) var finish_sampler: sampler;
@group(1) @binding(11) var gloss_map: texture_2d<f32>;
@group(1) @binding(12) var gloss_sampler: sampler;
@group(1) @binding(13) var crevice_map: texture_2d<f32>;
@group(1) @binding(14) var crevice_sampler: sampler;

// `uvs` holds both sets, here and below.
fn even_position(slot: i32, uvs: vec4f) -> vec2f {
    let placement = material.placements[slot];
    let uv = select(uvs.xy, uvs.zw, placement.uses_second_uvs != 0u);
    return uv.x * placement.along_u + uv.y * placement.along_v + placement.offset;
}

// In pixel art, the blend from one texel to the next is squeezed into one pixel, so that its edges are crisp but not
// jagged.
fn map_position(slot: i32, uvs: vec4f) -> vec2f {
    let position = even_position(slot, uvs);
    let crispness = material.placements[slot].crispness;
    let in_texels = position * crispness.xy;
    let edge = round(in_texels);
    let squeezed =
        edge + clamp((in_texels - edge) / clamp(fwidth(in_texels), vec2f(1e-5), vec2f(1.0)), vec2f(-0.5), vec2f(0.5));
    return select(position, squeezed / crispness.xy, HAS_CRISP_MAPS && crispness.z > 0.0);
}

fn albedo_at(uvs: vec4f, vertex_color: vec4f) -> vec4f {
    var albedo = vec4f(material.diffuse, material.opacity) * saturate(vertex_color);
    if HAS_DIFFUSE_MAP {
        albedo *= textureSample(diffuse_map, diffuse_sampler, map_position(DIFFUSE_SLOT, uvs));
    }
    if HAS_OPACITY_MAP {
        let mapped = textureSample(opacity_map, opacity_sampler, map_position(OPACITY_SLOT, uvs)).a;
        albedo.a *= mix(1.0, mapped, material.placements[OPACITY_SLOT].strength);
    }
    return albedo;
}

fn emission_at(uvs: vec4f) -> vec3f {
    if HAS_EMISSION_MAP {
        return material.emission * textureSample(emission_map, emission_sampler, map_position(EMISSION_SLOT, uvs)).rgb;
    }
    return material.emission;
}

// The reflectance, and in alpha the gloss, which is one less the roughness.
fn gloss_at(uvs: vec4f) -> vec4f {
    let gloss = vec4f(material.reflectance, 1.0 - material.roughness);
    if HAS_GLOSS_MAP {
        return gloss * textureSample(gloss_map, gloss_sampler, map_position(GLOSS_SLOT, uvs));
    }
    return gloss;
}

// The part of all light that a nap scatters toward the eye: a fit to the integral of Estevez and Kulla's lobe (2017).
const SHEEN_OF_ROUGHEST_FACING = 0.15;
const SHEEN_AT_GRAZING = 0.65;
const SHEEN_NARROWING = 0.45;

fn sheen_at(to_view: f32) -> vec3f {
    let roughness = max(material.sheen_roughness, LEAST_ROUGHNESS);
    let slant = pow(max(1.0 - to_view, 1e-4), 1.0 + SHEEN_NARROWING / roughness);
    return material.sheen * mix(SHEEN_OF_ROUGHEST_FACING * roughness * roughness, SHEEN_AT_GRAZING, slant);
}

// The part of the ambient light that reaches it, by its map of occlusion.
fn mapped_occlusion(uvs: vec4f) -> f32 {
    if HAS_OCCLUSION_MAP {
        let mapped = textureSample(crevice_map, crevice_sampler, map_position(OCCLUSION_SLOT, uvs)).r;
        return saturate(mix(1.0, mapped, material.placements[OCCLUSION_SLOT].strength));
    }
    return 1.0;
}

// How a point gives light back.
struct Finish {
    diffuse: vec3f,
    reflectance: vec3f,
    roughness: f32,
}

// A sun's highlight on anything smoother is too small for a pixel, and would sparkle.
const LEAST_ROUGHNESS = 0.1;

fn finish_at(uvs: vec4f, albedo: vec3f) -> Finish {
    var metallic = material.metallic;
    let gloss = gloss_at(uvs);
    let reflectance = gloss.rgb;
    var roughness = 1.0 - gloss.a;
    if HAS_FINISH_MAP {
        let mapped = textureSample(finish_map, finish_sampler, map_position(FINISH_SLOT, uvs));
        roughness *= mapped.g;
        metallic *= mapped.b;
    }
    let unreflected = 1.0 - max(reflectance.r, max(reflectance.g, reflectance.b));
    return Finish(
        albedo * (1.0 - metallic) * unreflected,
        mix(reflectance, albedo, metallic),
        max(roughness, LEAST_ROUGHNESS),
    );
}

// A normal map may tilt a normal only until its z is this.
const LEAST_NORMAL_Z = 0.05;

// The tangent frame comes from screen derivatives (Schüler 2013), so meshes need no tangents.
fn bumped(uvs: vec4f, point: vec3f, normal: vec3f) -> vec3f {
    let position = even_position(NORMAL_SLOT, uvs);
    let texel = textureSample(normal_map, normal_sampler, map_position(NORMAL_SLOT, uvs)).xyz * 2.0 - 1.0;
    let across = cross(dpdy(point), normal);
    let down = cross(normal, dpdx(point));
    let handedness = sign(dot(dpdx(point), across));
    let along_u = (across * dpdx(position.x) + down * dpdy(position.x)) * 1e6;
    let along_v = (across * dpdx(position.y) + down * dpdy(position.y)) * -1e6;
    let scale = handedness * inverseSqrt(max(max(dot(along_u, along_u), dot(along_v, along_v)), 1e-20));
    let tilt = (texel.x * along_u + texel.y * along_v) * (scale * material.placements[NORMAL_SLOT].strength);
    return normalize(tilt + max(texel.z, LEAST_NORMAL_Z) * normal);
}
