//! The tree of nodes that places a scene's meshes, and the poses that it takes.
//!
//! A rigid mesh is treated as a skin with one joint, so a pose is just one list of matrices. All is in
//! double precision until it is in model space, since a file's origin may be kilometres away.

use std::ops::Range;

use glam::{DAffine3, DMat3, DQuat, DVec3, DVec4, Vec3, Vec4};

use super::{Camera, Clip, Lamp, Mesh, Property};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Transform {
    pub translation: DVec3,
    pub rotation: DQuat,
    pub scale: DVec3,
}

impl Transform {
    pub const IDENTITY: Self = Self { translation: DVec3::ZERO, rotation: DQuat::IDENTITY, scale: DVec3::ONE };

    pub(crate) fn unit_rotation(numbers: DVec4) -> DQuat {
        DQuat::from_vec4(numbers.normalize_or(DVec4::W))
    }

    pub fn matrix(&self) -> DAffine3 {
        DAffine3::from_scale_rotation_translation(self.scale, self.rotation, self.translation)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Node {
    pub name: String,
    /// It comes earlier in the list.
    pub parent: Option<usize>,
    pub transform: Transform,
    /// Takes the place of `transform`, in a node that no clip moves.
    pub matrix: Option<DAffine3>,
    /// Its part of the rig's morph weights.
    pub weights: Range<usize>,
}

impl Node {
    /// One that lies where its parent does.
    pub fn named(name: String, parent: Option<usize>) -> Self {
        Self { name, parent, transform: Transform::IDENTITY, matrix: None, weights: 0..0 }
    }
}

/// What a mesh, or a part of one, follows.
#[derive(Clone, Debug)]
pub(crate) struct Joint {
    pub node: usize,
    pub node_from_mesh: DAffine3,
}

/// One appearance of a mesh.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Instance {
    pub mesh: usize,
    pub(crate) node: usize,
    /// Where its joints and its morph weights start in a [`Pose`].
    pub first_joint: u32,
    pub first_weight: u32,
    /// Whether the mesh's influences count. If not, it follows its first joint.
    pub is_skinned: bool,
}

#[derive(Debug, Default)]
pub(crate) struct Rig {
    pub nodes: Vec<Node>,
    pub joints: Vec<Joint>,
    pub weights: Vec<f32>,
    pub instances: Vec<Instance>,
    pub clips: Vec<Clip>,
    /// The one that plays unless another is chosen.
    pub usual_clip: usize,
    pub cameras: Vec<Camera>,
    pub lamps: Vec<Lamp>,
}

/// Where everything is at one moment.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Pose {
    pub nodes: Vec<DAffine3>,
    pub joints: Vec<DAffine3>,
    pub weights: Vec<f32>,
}

impl Rig {
    /// Shows each of `mesh_count` meshes once, all in the same place.
    pub fn fixed(mesh_count: usize, file_from_mesh: DAffine3) -> Self {
        let instance = |mesh| Instance { mesh, node: 0, first_joint: 0, first_weight: 0, is_skinned: false };
        Self {
            nodes: vec![Node::named(String::new(), None)],
            joints: vec![Joint { node: 0, node_from_mesh: file_from_mesh }],
            instances: (0..mesh_count).map(instance).collect(),
            ..Self::default()
        }
    }

    /// With no clip, it is the pose that the file was saved in. `space_from_file` is applied to all of it.
    pub fn pose(&self, clip: Option<&Clip>, time: f64, space_from_file: DAffine3) -> Pose {
        let mut transforms: Vec<Transform> = self.nodes.iter().map(|node| node.transform).collect();
        let (mut weights, mut value) = (self.weights.clone(), Vec::new());
        let tracks = clip.iter().flat_map(|clip| &clip.tracks);
        for (track, channel) in tracks.flat_map(|track| track.channels.iter().map(move |channel| (track, channel))) {
            channel.sample(track.moment(time) as f32, &mut value);
            let node = track.first_node + channel.node;
            let transform = &mut transforms[node];
            match channel.property {
                Property::Translation => transform.translation = Vec3::from_slice(&value).into(),
                Property::Rotation => transform.rotation = Transform::unit_rotation(Vec4::from_slice(&value).into()),
                Property::Scale => transform.scale = Vec3::from_slice(&value).into(),
                Property::MorphWeights => {
                    let own = &mut weights[self.nodes[node].weights.clone()];
                    own.iter_mut().zip(&value).for_each(|(weight, value)| *weight = *value);
                }
            }
        }
        let mut nodes: Vec<DAffine3> = Vec::with_capacity(self.nodes.len());
        for (node, transform) in self.nodes.iter().zip(transforms) {
            let parent = node.parent.map_or(space_from_file, |parent| nodes[parent]);
            nodes.push(parent * node.matrix.unwrap_or_else(|| transform.matrix()));
        }
        let joints = self.joints.iter().map(|joint| nodes[joint.node] * joint.node_from_mesh).collect();
        Pose { nodes, joints, weights }
    }

    /// The saved pose, except that what is scaled to nothing there has a size that the first clip gives it.
    pub fn rest_pose(&self, space_from_file: DAffine3) -> Pose {
        const TRIES: u32 = 8;
        let mut rest = self.pose(None, 0.0, space_from_file);
        let is_collapsed = |joint: &DAffine3| joint.matrix3.to_cols_array() == [0.0; 9];
        for (clip, step) in self.clips.first().into_iter().flat_map(|clip| (0..=TRIES).rev().map(move |i| (clip, i))) {
            if rest.joints.iter().any(is_collapsed) {
                let moved = self.pose(Some(clip), clip.seconds * f64::from(step) / f64::from(TRIES), space_from_file);
                let pairs = rest.joints.iter_mut().zip(moved.joints);
                pairs.filter(|(joint, _)| is_collapsed(joint)).for_each(|(joint, moved)| *joint = moved);
            }
        }
        rest
    }
}

impl Pose {
    /// Whether the instance is turned into its mirror image, which reverses the winding of its faces.
    pub fn mirrors(&self, instance: &Instance) -> bool {
        self.joints[instance.first_joint as usize].matrix3.determinant() < 0.0
    }

    /// Where a vertex of the instance's mesh is. The scene's vertex shader does the same.
    pub fn position(&self, instance: &Instance, mesh: &Mesh, vertex: usize) -> DVec3 {
        let mut position = mesh.vertices[vertex].position;
        if !mesh.morphs.is_empty() {
            let deltas = &mesh.morphs[vertex * mesh.morph_targets()..][..mesh.morph_targets()];
            let weights = &self.weights[instance.first_weight as usize..];
            position += deltas.iter().zip(weights).map(|(delta, weight)| delta.position * *weight).sum::<Vec3>();
        }
        let moved = |joint: u16| {
            self.joints[instance.first_joint as usize + usize::from(joint)].transform_point3(position.into())
        };
        if !instance.is_skinned {
            return moved(0);
        }
        let influence = mesh.influences[vertex];
        influence
            .joints
            .into_iter()
            .zip(influence.weights)
            .map(|(joint, weight)| moved(joint) * f64::from(weight))
            .sum()
    }

    /// A vertex's normal, as its strongest joint turns it.
    pub fn normal(&self, instance: &Instance, mesh: &Mesh, vertex: usize) -> Vec3 {
        let joint = if instance.is_skinned { mesh.influences[vertex].joints[0] } else { 0 };
        let matrix = self.joints[instance.first_joint as usize + usize::from(joint)].matrix3;
        let (x, y, z) = (matrix.x_axis, matrix.y_axis, matrix.z_axis);
        let cofactors = DMat3::from_cols(y.cross(z), z.cross(x), x.cross(y)) * matrix.determinant().signum();
        (cofactors * DVec3::from(mesh.vertices[vertex].normal)).normalize_or_zero().as_vec3()
    }
}
