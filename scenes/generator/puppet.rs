//! Collects shapes that hang on bones, and writes them as a GLB with one skin and one clip.

use std::collections::HashMap;
use std::error::Error;
use std::path::Path;

use glam::{IVec3, Mat4, Quat, Vec3};
use serde_json::{Value, json};

use crate::shapes::Shape;

const KEYS_PER_SECOND: f32 = 24.0;

/// OpenGL's numbers for types.
const BYTE: u32 = 5121;
const SHORT: u32 = 5123;
const FLOAT: u32 = 5126;

#[derive(Clone, Copy, PartialEq)]
pub struct Bone(usize);

struct Joint {
    name: &'static str,
    parent: Option<Bone>,
    pivot: Vec3,
    /// Its rotation, at a moment from 0 to 1.
    turn: fn(f32) -> Quat,
}

pub struct Puppet {
    clip: (&'static str, f32),
    joints: Vec<Joint>,
    positions: Vec<Vec3>,
    normals: Vec<Vec3>,
    colors: Vec<Vec3>,
    /// Two bones for each vertex, and the share of the second.
    influences: Vec<([Bone; 2], f32)>,
    indices: Vec<u16>,
}

impl Puppet {
    pub fn new(clip: &'static str, seconds: f32) -> Self {
        let (joints, positions, normals, colors, influences, indices) = Default::default();
        Self { clip: (clip, seconds), joints, positions, normals, colors, influences, indices }
    }

    /// The first bone is the root.
    pub fn bone(
        &mut self,
        name: &'static str,
        parent: Option<Bone>,
        pivot: impl Into<Vec3>,
        turn: fn(f32) -> Quat,
    ) -> Bone {
        self.joints.push(Joint { name, parent, pivot: pivot.into(), turn });
        Bone(self.joints.len() - 1)
    }

    pub fn add(&mut self, bone: Bone, shape: Shape) {
        self.add_between([bone; 2], |_| 0.0, shape);
    }

    /// `share` says how far a point follows the second bone.
    pub fn add_between(&mut self, bones: [Bone; 2], share: impl Fn(Vec3) -> f32, shape: Shape) {
        // Points that coincide share a normal, so that seams and poles are smooth.
        let place = |index: usize| (shape.points[index].position * 1e4).round().as_ivec3();
        let mut normals: HashMap<IVec3, Vec3> = HashMap::new();
        for quad in &shape.quads {
            let [a, b, c, d] = quad.map(|index| shape.points[index].position);
            quad.iter().for_each(|index| *normals.entry(place(*index)).or_default() += (c - a).cross(d - b));
            self.indices.extend([0, 1, 2, 0, 2, 3].map(|corner| (self.positions.len() + quad[corner]) as u16));
        }
        for (index, point) in shape.points.iter().enumerate() {
            self.positions.push(point.position);
            self.normals.push(normals[&place(index)].normalize_or(Vec3::Y));
            self.colors.push(point.color.clamp(Vec3::ZERO, Vec3::ONE).powf(2.2));
            self.influences.push((bones, share(point.position).clamp(0.0, 1.0)));
        }
    }

    pub fn save(&self, path: &Path) -> Result<(), Box<dyn Error>> {
        let mut data = Data::default();
        let (mesh, animation) = (self.mesh(&mut data), self.animation(&mut data));
        let unbound = self.joints.iter().flat_map(|joint| Mat4::from_translation(-joint.pivot).to_cols_array());
        let count = self.joints.len();
        let skin =
            json!({ "joints": Vec::from_iter(0..count), "inverseBindMatrices": data.floats("MAT4", 16, unbound) });
        let node = |(index, joint): (usize, &Joint)| {
            let from_parent = joint.pivot - joint.parent.map_or(Vec3::ZERO, |parent| self.joints[parent.0].pivot);
            let children: Vec<_> = (0..count).filter(|child| self.joints[*child].parent == Some(Bone(index))).collect();
            let mut node = json!({ "name": joint.name, "translation": from_parent.to_array() });
            if !children.is_empty() {
                node["children"] = children.into();
            }
            node
        };
        let nodes: Vec<_> = self.joints.iter().enumerate().map(node).chain([json!({ "mesh": 0, "skin": 0 })]).collect();
        let finish = json!({ "metallicFactor": 0, "roughnessFactor": 0.7 });
        let root = json!({
            "asset": { "version": "2.0", "generator": "painterly" },
            "scene": 0,
            "scenes": [{ "nodes": [0, count] }],
            "nodes": nodes,
            "meshes": [mesh],
            "skins": [skin],
            "animations": [animation],
            "materials": [{ "name": "paint", "doubleSided": true, "pbrMetallicRoughness": finish }],
            "accessors": data.accessors,
            "bufferViews": data.views,
            "buffers": [{ "byteLength": data.bytes.len() }],
        });
        let mut text = root.to_string().into_bytes();
        text.resize(text.len().next_multiple_of(4), b' ');
        let length = |bytes: usize| (bytes as u32).to_le_bytes();
        let header = [*b"glTF", length(2), length(28 + text.len() + data.bytes.len()), length(text.len()), *b"JSON"];
        let glb = [header.as_flattened(), &text, &length(data.bytes.len()), b"BIN\0", &data.bytes].concat();
        path.parent().map_or(Ok(()), std::fs::create_dir_all)?;
        Ok(std::fs::write(path, glb)?)
    }

    fn mesh(&self, data: &mut Data) -> Value {
        let count = self.positions.len();
        let mut vectors = |list: &[Vec3]| data.floats("VEC3", 3, list.iter().flat_map(Vec3::to_array));
        let [positions, normals, colors] = [&self.positions, &self.normals, &self.colors].map(|list| vectors(list));
        let share = |share: f32| (255.0 * share).round() as u8;
        let weights = self.influences.iter().flat_map(|(_, own)| [255 - share(*own), share(*own), 0, 0]);
        let weights = data.add("VEC4", BYTE, count, weights);
        data.accessors[weights]["normalized"] = true.into();
        let joints = self
            .influences
            .iter()
            .flat_map(|([a, b], own)| [a.0 as u8, if share(*own) > 0 { b.0 as u8 } else { 0 }, 0, 0]);
        let joints = data.add("VEC4", BYTE, count, joints);
        let indices =
            data.add("SCALAR", SHORT, self.indices.len(), self.indices.iter().flat_map(|index| index.to_le_bytes()));
        let attributes = json!({ "POSITION": positions, "NORMAL": normals, "COLOR_0": colors, "JOINTS_0": joints, "WEIGHTS_0": weights });
        json!({ "primitives": [{ "attributes": attributes, "indices": indices, "material": 0 }] })
    }

    fn animation(&self, data: &mut Data) -> Value {
        let (name, seconds) = self.clip;
        let last = (seconds * KEYS_PER_SECOND).round() as u32;
        let moments = || (0..=last).map(|key| key as f32 / last as f32);
        let times = data.floats("SCALAR", 1, moments().map(|moment| moment * seconds));
        let sampler = |joint: &Joint| json!({ "input": times, "output": data.floats("VEC4", 4, moments().flat_map(|moment| (joint.turn)(moment).to_array())) });
        let samplers: Vec<_> = self.joints.iter().map(sampler).collect();
        let channel = |node: usize| json!({ "sampler": node, "target": { "node": node, "path": "rotation" } });
        json!({ "name": name, "samplers": samplers, "channels": Vec::from_iter((0..self.joints.len()).map(channel)) })
    }
}

/// The binary chunk, and the JSON that describes it.
#[derive(Default)]
struct Data {
    bytes: Vec<u8>,
    views: Vec<Value>,
    accessors: Vec<Value>,
}

impl Data {
    /// Gives the accessor's index.
    fn add(&mut self, kind: &str, component: u32, count: usize, bytes: impl Iterator<Item = u8>) -> usize {
        let start = self.bytes.len();
        self.bytes.extend(bytes);
        self.accessors
            .push(json!({ "bufferView": self.views.len(), "type": kind, "componentType": component, "count": count }));
        self.views.push(json!({ "buffer": 0, "byteOffset": start, "byteLength": self.bytes.len() - start }));
        self.bytes.resize(self.bytes.len().next_multiple_of(4), 0);
        self.accessors.len() - 1
    }

    fn floats(&mut self, kind: &str, width: usize, numbers: impl Iterator<Item = f32>) -> usize {
        let numbers: Vec<f32> = numbers.collect();
        let index =
            self.add(kind, FLOAT, numbers.len() / width, numbers.iter().flat_map(|number| number.to_le_bytes()));
        for (key, pick) in [("min", f32::min as fn(f32, f32) -> f32), ("max", f32::max)] {
            let of_lane = |lane: usize| numbers[lane..].iter().copied().step_by(width).reduce(pick);
            self.accessors[index][key] = (0..width).filter_map(of_lane).collect();
        }
        index
    }
}
