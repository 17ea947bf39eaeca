//! Walks the tree of nodes, and makes an instance wherever one holds a mesh.

use std::collections::HashMap;
use std::ops::Range;

use glam::{DAffine3, DMat4, DVec3, DVec4, Mat4, Vec3, Vec4};

use super::accessor::Accessor;
use super::document::Document;
use super::materials::Materials;
use super::primitive::PrimitiveReader;
use super::schema::{self, Root, item};
use super::{cameras_and_lamps, visibility};
use crate::files::Progress;
use crate::model::{Instance, Joint, Material, Mesh, Node, Rig, Transform};

/// Of nodes, instances, joints and morph weights. A pose then fits a texture on any device.
const MAX_ITEMS: usize = 1_000_000;
const MAX_DRAWN_TRIANGLES: u64 = 200_000_000;

pub(super) struct Tree {
    pub rig: Rig,
    pub meshes: Vec<Mesh>,
    pub materials: Vec<Material>,
    /// For each of the file's nodes, its index in the rig.
    pub places: Vec<usize>,
}

fn check_count(count: usize, items: &str) -> Result<(), String> {
    if count > MAX_ITEMS { Err(format!("it has more {items} than the limit of a million")) } else { Ok(()) }
}

/// The file's nodes, each with its parent, and after it.
fn parents_first(root: &Root) -> Result<Vec<(usize, Option<usize>)>, String> {
    check_count(root.nodes.len(), "nodes")?;
    let mut has_parent = vec![false; root.nodes.len()];
    for &child in root.nodes.iter().flat_map(|node| &node.children) {
        if *item(&has_parent, child, "node")? {
            return Err(format!("node {child} has two parents, or is in a ring of nodes"));
        }
        has_parent[child] = true;
    }
    let mut stack: Vec<_> =
        (0..root.nodes.len()).rev().filter(|node| !has_parent[*node]).map(|node| (node, None)).collect();
    let mut order = Vec::new();
    while let Some((node, parent)) = stack.pop() {
        order.push((node, parent));
        stack.extend(root.nodes[node].children.iter().rev().map(|child| (*child, Some(node))));
    }
    if order.len() < root.nodes.len() {
        return Err("it has a ring of nodes, in which one is its own ancestor".into());
    }
    Ok(order)
}

/// What one of the file's meshes became.
#[derive(Clone)]
struct Pieces {
    meshes: Range<usize>,
    /// How many joints a skin must have for it.
    joint_count: usize,
}

struct Walk<'a, 'file> {
    document: &'a Document<'file>,
    progress: Progress<'a>,
    materials: Materials<'a, 'file>,
    reader: PrimitiveReader,
    tree: Tree,
    pieces: HashMap<usize, Pieces>,
    /// The first joint of each skin that is in use.
    skins: HashMap<usize, usize>,
    drawn_triangles: u64,
}

pub(super) fn build<'a, 'file>(
    document: &'a Document<'file>,
    materials: Materials<'a, 'file>,
    progress: Progress<'a>,
) -> Result<Tree, String> {
    let (root, order) = (&document.root, parents_first(&document.root)?);
    let mut places = vec![0; order.len()];
    order.iter().enumerate().for_each(|(place, (node, _))| places[*node] = place);
    let visibilities = visibility::of_nodes(document, &order)?;

    let tree = Tree { rig: Rig::default(), meshes: Vec::new(), materials: Vec::new(), places };
    let (reader, pieces, skins) = Default::default();
    let mut walk = Walk { document, progress, materials, reader, tree, pieces, skins, drawn_triangles: 0 };
    let mut cameras = Vec::new();
    for (place, &(index, parent)) in order.iter().enumerate() {
        let (written, visibility) = (&root.nodes[index], visibilities[index]);
        walk.add_node(written, parent, visibility.shows_mesh())?;
        if let Some(camera) = written.camera.filter(|_| visibility.is_in_scene) {
            let found = cameras_and_lamps::camera(item(&root.cameras, camera, "camera")?, place, &written.name);
            cameras.extend(found.map(|found| (camera, found)));
        }
        if let Some(light) = written.extensions.light.light.filter(|_| visibility.shows_lamp()) {
            walk.tree
                .rig
                .lamps
                .extend(cameras_and_lamps::lamp(item(&root.extensions.lights.lights, light, "light")?, place));
        }
    }
    for mesh in (0..root.meshes.len()).take_while(|_| order.is_empty()) {
        walk.add_node(&schema::Node { mesh: Some(mesh), ..Default::default() }, None, true)?;
    }
    cameras.sort_by_key(|(index, _)| *index);
    walk.tree.rig.cameras = cameras.into_iter().map(|(_, camera)| camera).collect();
    Ok(Tree { materials: walk.materials.used, ..walk.tree })
}

impl Walk<'_, '_> {
    fn add_node(&mut self, written: &schema::Node, parent: Option<usize>, is_shown: bool) -> Result<(), String> {
        let first_weight = self.tree.rig.weights.len();
        if let Some(mesh) = written.mesh.filter(|_| is_shown) {
            self.add_instances(written, mesh)?;
        }
        let Tree { rig, places, .. } = &mut self.tree;
        rig.nodes.push(Node {
            name: visibility::name_of(&self.document.root, written).into(),
            parent: parent.map(|parent| places[parent]),
            transform: Transform {
                translation: written.translation.into(),
                rotation: Transform::unit_rotation(DVec4::from(written.rotation)),
                scale: written.scale.map_or(DVec3::ONE, DVec3::from),
            },
            matrix: written.matrix.map(|matrix| DAffine3::from_mat4(DMat4::from_cols_array(&matrix))),
            weights: first_weight..rig.weights.len(),
        });
        Ok(())
    }

    /// For the node that is added next.
    fn add_instances(&mut self, node: &schema::Node, mesh: usize) -> Result<(), String> {
        let written = item(&self.document.root.meshes, mesh, "mesh")?;
        let Pieces { meshes, joint_count } = self.pieces_of(mesh)?;
        let skin =
            node.skin.filter(|_| joint_count > 0).map(|skin| self.first_joint_of(skin, joint_count)).transpose()?;
        let offsets = offsets(self.document, node)?;
        let Tree { rig, meshes: all_meshes, .. } = &mut self.tree;
        check_count(rig.instances.len() + offsets.len() * meshes.len(), "instances")?;
        let triangles: usize = all_meshes[meshes.clone()].iter().map(|mesh| mesh.indices.len() / 3).sum();
        self.drawn_triangles += triangles as u64 * offsets.len() as u64;
        if self.drawn_triangles > MAX_DRAWN_TRIANGLES {
            return Err("with all its instances, it has more triangles than the limit of 200 million".into());
        }

        let first_weight = rig.weights.len() as u32;
        let given = if node.weights.is_empty() { &written.weights } else { &node.weights };
        let targets = all_meshes[meshes.clone()].iter().map(Mesh::morph_targets).max().unwrap_or(0);
        rig.weights
            .extend((0..targets).map(|target| given.get(target).copied().filter(|own| own.is_finite()).unwrap_or(0.0)));
        for node_from_mesh in offsets {
            let own_joint = rig.joints.len();
            rig.joints.push(Joint { node: rig.nodes.len(), node_from_mesh });
            for mesh in meshes.clone() {
                // A skinned mesh follows its joints alone, and not its own node.
                let skin = skin.filter(|_| !all_meshes[mesh].influences.is_empty());
                let first_joint = skin.unwrap_or(own_joint) as u32;
                let node = rig.nodes.len();
                rig.instances.push(Instance { mesh, node, first_joint, first_weight, is_skinned: skin.is_some() });
            }
        }
        check_count(rig.weights.len(), "morph weights")?;
        check_count(rig.joints.len(), "instances and joints")
    }

    fn pieces_of(&mut self, mesh: usize) -> Result<Pieces, String> {
        let written = &self.document.root.meshes;
        if !self.pieces.contains_key(&mesh) {
            let first = self.tree.meshes.len();
            for primitive in &written[mesh].primitives {
                let (material, uv_sets) = self.materials.get(primitive.material)?;
                self.tree.meshes.extend(self.reader.read(self.document, primitive, material, uv_sets)?);
            }
            let joints = self.tree.meshes[first..].iter().flat_map(|mesh| &mesh.influences).flat_map(|own| own.joints);
            let joint_count = joints.max().map_or(0, |last| usize::from(last) + 1);
            self.pieces.insert(mesh, Pieces { meshes: first..self.tree.meshes.len(), joint_count });
            (self.progress)(self.pieces.len() as f32 / written.len() as f32);
        }
        Ok(self.pieces[&mesh].clone())
    }

    fn first_joint_of(&mut self, skin: usize, joint_count: usize) -> Result<usize, String> {
        let written = item(&self.document.root.skins, skin, "skin")?;
        item(&written.joints, joint_count - 1, "a skin's joint")?;
        let Tree { rig, places, .. } = &mut self.tree;
        if !self.skins.contains_key(&skin) {
            let matrices =
                written.inverse_bind_matrices.map(|index| Accessor::new(self.document, index)).transpose()?;
            if matrices.as_ref().is_some_and(|matrices| matrices.count < written.joints.len()) {
                return Err(format!("skin {skin} has fewer matrices than joints"));
            }
            self.skins.insert(skin, rig.joints.len());
            for (index, node) in written.joints.iter().enumerate() {
                let matrix = matrices.as_ref().map_or(Mat4::IDENTITY, |own| Mat4::from_cols_array(&own.finite(index)));
                let node_from_mesh = DAffine3::from_mat4(matrix.as_dmat4());
                rig.joints.push(Joint { node: *item(places, *node, "node")?, node_from_mesh });
            }
        }
        Ok(self.skins[&skin])
    }
}

/// Where a node shows its mesh: once, or wherever `EXT_mesh_gpu_instancing` says.
fn offsets(document: &Document, node: &schema::Node) -> Result<Vec<DAffine3>, String> {
    let open = |name: &str| {
        node.extensions.instancing.attributes.get(name).map(|index| Accessor::new(document, *index)).transpose()
    };
    let parts = [open("TRANSLATION")?, open("ROTATION")?, open("SCALE")?];
    let count = parts.iter().flatten().map(|part| part.count).min().unwrap_or(1);
    check_count(count, "instances")?;
    let offset = |index: usize| {
        let [translation, rotation, scale] =
            parts.each_ref().map(|part| Some(Vec4::from(part.as_ref()?.finite(index))));
        Transform {
            translation: translation.unwrap_or_default().truncate().into(),
            rotation: Transform::unit_rotation(rotation.unwrap_or_default().into()),
            scale: scale.map_or(Vec3::ONE, Vec4::truncate).into(),
        }
    };
    Ok((0..count).map(|index| offset(index).matrix()).collect())
}
