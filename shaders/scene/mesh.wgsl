// Meshes and their materials, and the two passes that need no light.

import painterly::common::color::srgb_decode;
import painterly::scene::frame::{eye, frame};
import pass::{HAS_DIFFUSE_MAP, HAS_OPACITY_MAP, IS_CUTOUT, IS_TRANSLUCENT};

struct Material {
    // Alpha is the opacity.
    diffuse: vec4f,
    reflectance: vec3f,
    shininess: f32,
    emission: vec3f,
    bump_strength: f32,
    // Scale and offset of the UVs, for each map.
    map_transforms: array<vec4f, 4>,
}

@group(1) @binding(0) var<uniform> material: Material;
@group(1) @binding(1) var diffuse_map: texture_2d<f32>;
@group(1) @binding(2) var diffuse_sampler: sampler;
@group(1) @binding(3) var opacity_map: texture_2d<f32>;
@group(1) @binding(4) var opacity_sampler: sampler;
@group(1) @binding(5) var emission_map: texture_2d<f32>;
@group(1) @binding(6) var emission_sampler: sampler;
@group(1) @binding(7) var normal_map: texture_2d<f32>;
@group(1) @binding(8) var normal_sampler: sampler;

struct Vertex {
    @location(0) position: vec3f,
    @location(1) normal: vec3f,
    @location(2) uv: vec2f,
    @location(3) color: vec4f,
}

struct Fragment {
    @builtin(position) clip: vec4f,
    @location(0) position: vec3f,
    @location(1) normal: vec3f,
    @location(2) uv: vec2f,
    @location(3) color: vec3f,
}

fn place(vertex: Vertex, clip_from_world: mat4x4f) -> Fragment {
    let position = frame.world_from_model * vec4f(vertex.position, 1.0);
    let normal = frame.world_from_model * vec4f(vertex.normal, 0.0);
    return Fragment(clip_from_world * position, position.xyz, normal.xyz, vertex.uv, srgb_decode(vertex.color.rgb));
}

@vertex fn from_eye(vertex: Vertex) -> Fragment {
    return place(vertex, frame.clip_from_world);
}

@vertex fn from_sun(vertex: Vertex) -> Fragment {
    return place(vertex, frame.shadow_from_world);
}

// In OBJ, v runs up.
fn map_position(uv: vec2f, transform: vec4f) -> vec2f {
    let moved = uv * transform.xy + transform.zw;
    return vec2f(moved.x, 1.0 - moved.y);
}

fn albedo_at(fragment: Fragment) -> vec4f {
    var albedo = material.diffuse * vec4f(saturate(fragment.color), 1.0);
    if HAS_DIFFUSE_MAP {
        albedo *= textureSample(diffuse_map, diffuse_sampler, map_position(fragment.uv, material.map_transforms[0]));
    }
    if HAS_OPACITY_MAP {
        albedo.a *= textureSample(opacity_map, opacity_sampler, map_position(fragment.uv, material.map_transforms[1])).a;
    }
    return albedo;
}

// The normal on the side that the eye sees. It goes by the face's own plane, since files get both
// their winding and their normals backward.
fn facing_normal(fragment: Fragment) -> vec3f {
    let plane = cross(dpdx(fragment.position) * 1e3, dpdy(fragment.position) * 1e3);
    let is_behind = dot(plane, fragment.normal) * dot(plane, eye() - fragment.position) < 0.0;
    return fragment.normal * select(1.0, -1.0, is_behind) * inverseSqrt(max(dot(fragment.normal, fragment.normal), 1e-12));
}

// What is less than half opaque casts no shadow and leaves no depth.
fn is_hole(fragment: Fragment) -> bool {
    return albedo_at(fragment).a < 0.5;
}

@fragment fn shadow(fragment: Fragment) {
    if (IS_CUTOUT || IS_TRANSLUCENT) && is_hole(fragment) {
        discard;
    }
}

@fragment fn geometry(fragment: Fragment) -> @location(0) vec4f {
    let normal = facing_normal(fragment);
    if (IS_CUTOUT || IS_TRANSLUCENT) && is_hole(fragment) {
        discard;
    }
    return vec4f(normal * 0.5 + 0.5, 1.0);
}
