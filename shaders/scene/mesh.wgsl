// Places a mesh's vertices, and draws the passes that need no light.

import painterly::common::color::srgb_decode;
import painterly::scene::frame::{eye, frame, unturned};
import painterly::scene::material::{albedo_at, gloss_at, material};
import painterly::scene::pose::{Vertex, pose_at_rest, pose_now, posed};
import pass::{HAS_REST, IS_CUT, IS_CUTOUT, IS_TRANSLUCENT};

struct Fragment {
    // The colour may be tested against the depth that another pipeline drew.
    @builtin(position) @invariant clip: vec4f,
    @location(0) position: vec3f,
    // Zero where faces are to be flat.
    @location(1) normal: vec3f,
    @location(2) uvs: vec4f,
    @location(3) color: vec4f,
    // Where it is in the saved pose, which is what brush strokes are fixed to.
    @location(4) rest: vec3f,
}

fn upright(v: vec3f) -> vec3f {
    return (frame.world_from_model * vec4f(v, 0.0)).xyz;
}

@vertex fn place(vertex: Vertex) -> Fragment {
    let now = posed(vertex, pose_now);
    var rest = vec3f(0.0);
    if HAS_REST {
        rest = upright(posed(vertex, pose_at_rest).position);
    }
    let position = upright(now.position);
    let color = vec4f(srgb_decode(vertex.color.rgb), vertex.color.a);
    // A mesh without second UVs has anything in their place.
    let uvs = vec4f(vertex.uv, vertex.second_uv);
    return Fragment(frame.clip_from_world * vec4f(position, 1.0), position, upright(now.normal), uvs, color, rest);
}

// The normal on the side that the eye sees. It goes by the face's own plane, since files get both
// their winding and their normals backward.
fn facing_normal(fragment: Fragment) -> vec3f {
    let plane = cross(dpdx(fragment.position) * 1e4, dpdy(fragment.position) * 1e4);
    let normal = select(plane, fragment.normal, dot(fragment.normal, fragment.normal) > 1e-6);
    let is_behind = sign(dot(plane, normal)) * dot(plane, eye() - fragment.position) < 0.0;
    return normal * select(1.0, -1.0, is_behind) * inverseSqrt(max(dot(normal, normal), 1e-30));
}

fn is_cut_away(fragment: Fragment) -> bool {
    let in_room = unturned(fragment.position, frame.room_turn);
    return IS_CUT && (any(in_room < frame.kept_min) || any(in_room > frame.kept_max));
}

// Glass that is less than half opaque casts no shadow and leaves no depth.
fn is_hole(fragment: Fragment) -> bool {
    let is_clear = albedo_at(fragment.uvs, fragment.color).a < select(0.5, material.cutoff, IS_CUTOUT);
    return ((IS_CUTOUT || IS_TRANSLUCENT) && is_clear) || is_cut_away(fragment);
}

@fragment fn shadow(fragment: Fragment) {
    if (IS_CUTOUT || IS_TRANSLUCENT || IS_CUT) && is_hole(fragment) {
        discard;
    }
}

@fragment fn dials(fragment: Fragment) -> @location(0) vec4f {
    if (IS_CUTOUT || IS_TRANSLUCENT || IS_CUT) && is_hole(fragment) {
        discard;
    }
    return material.dials;
}

struct Geometry {
    @location(0) normal: vec4f,
    @location(1) albedo: vec4f,
}

fn geometry_of(fragment: Fragment) -> Geometry {
    let normal = facing_normal(fragment);
    // Bare metal has no colour but its reflectance.
    let of_metal = gloss_at(fragment.uvs).rgb * (1.0 - material.diffuse);
    let albedo = max(albedo_at(fragment.uvs, fragment.color).rgb, of_metal) + material.mean_sheen;
    if (IS_CUTOUT || IS_TRANSLUCENT || IS_CUT) && is_hole(fragment) {
        discard;
    }
    return Geometry(vec4f(normal * 0.5 + 0.5, 1.0), vec4f(albedo, 1.0));
}

@fragment fn geometry(fragment: Fragment) -> Geometry {
    return geometry_of(fragment);
}

struct GeometryWithRest {
    @location(0) normal: vec4f,
    @location(1) albedo: vec4f,
    @location(2) rest: vec4f,
}

@fragment fn geometry_with_rest(fragment: Fragment) -> GeometryWithRest {
    let own = geometry_of(fragment);
    return GeometryWithRest(own.normal, own.albedo, vec4f(fragment.rest, 1.0));
}
