// Moves a vertex by its morph targets and then by its joints (linear blend skinning). A rigid mesh has
// one joint. A pose is a texture: three rows of a matrix for each joint, and then the morph weights.

import pass::{HAS_MORPHS, IS_SKINNED};

@group(2) @binding(0) var pose_now: texture_2d<f32>;
@group(2) @binding(1) var pose_at_rest: texture_2d<f32>;
// For each vertex and each target, what is added to its position and then to its normal.
@group(2) @binding(2) var morph_deltas: texture_2d<f32>;

const ROW_LENGTH = 2048u;
const TEXELS_PER_JOINT = 3u;

struct Vertex {
    @builtin(vertex_index) index: u32,
    @location(0) position: vec3f,
    @location(1) normal: vec3f,
    @location(2) uv: vec2f,
    @location(3) color: vec4f,
    // Of its instance: the texels of the first joint and of the first weight, and the count of morph targets.
    @location(4) instance: vec3u,
    @location(5) second_uv: vec2f,
    @location(6) joints: vec4u,
    @location(7) weights: vec4f,
}

// In model space.
struct Posed {
    position: vec3f,
    normal: vec3f,
}

fn texel_of(table: texture_2d<f32>, index: u32) -> vec4f {
    return textureLoad(table, vec2u(index % ROW_LENGTH, index / ROW_LENGTH), 0);
}

// Its columns are the rows of the joint's matrix.
fn joint_rows(pose: texture_2d<f32>, first_texel: u32, joint: u32) -> mat3x4f {
    let texel = first_texel + TEXELS_PER_JOINT * joint;
    return mat3x4f(texel_of(pose, texel), texel_of(pose, texel + 1u), texel_of(pose, texel + 2u));
}

fn posed(vertex: Vertex, pose: texture_2d<f32>) -> Posed {
    let first_joint = vertex.instance.x;
    let first_weight = vertex.instance.y;
    let target_count = vertex.instance.z;

    var position = vertex.position;
    var normal = vertex.normal;
    for (var morph = 0u; HAS_MORPHS && morph < target_count; morph++) {
        let weight = texel_of(pose, first_weight + morph).x;
        if weight != 0.0 {
            let delta = 2u * (vertex.index * target_count + morph);
            position += weight * texel_of(morph_deltas, delta).xyz;
            normal += weight * texel_of(morph_deltas, delta + 1u).xyz;
        }
    }

    var rows = joint_rows(pose, first_joint, select(0u, vertex.joints.x, IS_SKINNED));
    if IS_SKINNED {
        rows = rows * vertex.weights.x
            + joint_rows(pose, first_joint, vertex.joints.y) * vertex.weights.y
            + joint_rows(pose, first_joint, vertex.joints.z) * vertex.weights.z
            + joint_rows(pose, first_joint, vertex.joints.w) * vertex.weights.w;
    }
    // Cofactors turn normals rightly under any scale. Their sign does not matter, since shading faces the eye.
    let size = max(length(rows[0].xyz) + length(rows[1].xyz), 1e-18);
    let x = rows[0].xyz / size;
    let y = rows[1].xyz / size;
    let z = rows[2].xyz / size;
    let turned = normal * mat3x3f(cross(y, z), cross(z, x), cross(x, y));
    return Posed(vec4f(position, 1.0) * rows, turned * inverseSqrt(max(dot(turned, turned), 1e-30)));
}
