//! Groups a scene's objects into few draws. Small objects are copied into shared buffers, where each vertex
//! names its own joint. The instances of any other mesh are drawn together.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use glam::{DAffine3, Vec2};
use painterly_assets::Scene;
use painterly_assets::model::{Instance, Mesh, Part};

use super::culling::{Box3, Frustum, join, place_in_order};
use super::gpu_pose;
use super::pipelines::InstanceRecord;
use super::variant::Variant;

/// An object is small up to so many vertices and as many triangles, and is copied if it has at most so many instances.
const SMALL: usize = 8192;
const MOST_COPIES: usize = 4;
/// Keeps shared buffers well within any device's limit.
const MOST_SHARED_INDICES: usize = 3 << 20;
/// The indices of a piece that is seen or culled as one.
const PIECE_INDICES: usize = 3 * 2048;

/// One set of buffers, and what is drawn from it.
pub(super) struct Batch<'a> {
    pub mesh: Cow<'a, Mesh>,
    /// One for each instance, or for each vertex of objects that were merged.
    pub records: Vec<InstanceRecord>,
    pub draws: Vec<Draw>,
}

/// The triangles of a batch that have one material, and in the saved pose one winding.
pub(super) struct Draw {
    pub variant: Variant,
    pub material: usize,
    whole: Call,
    culled_by: Culling,
}

/// The arguments of one draw call.
#[derive(Clone, Debug)]
pub(super) struct Call {
    pub indices: Range<u32>,
    pub instances: Range<u32>,
}

struct Piece {
    indices: Range<u32>,
    bounds: Box3,
    joint: u32,
}

enum Culling {
    Pieces(Vec<Piece>),
    /// With the joint of each instance, which all parts of a mesh share. A skin or a morph target has no bounds.
    Instances(Option<Box3>, Arc<[u32]>),
}

impl Draw {
    /// For the objects that are not mirrored, and for those that are. A clip can change which they are.
    pub fn calls(&self, frustum: &Frustum, joints: &[DAffine3]) -> [Vec<Call>; 2] {
        let sighting = |span: Range<u32>, bounds: Option<Box3>, joint: u32| {
            let joint = &joints[joint as usize];
            let is_mirrored = self.variant.culled.is_some() && joint.matrix3.determinant() < 0.0;
            (is_mirrored, bounds.is_none_or(|bounds| frustum.may_see(bounds, joint)).then_some(span))
        };
        let (sightings, weight): (Vec<_>, _) = match &self.culled_by {
            Culling::Pieces(pieces) => (
                pieces.iter().map(|piece| sighting(piece.indices.clone(), Some(piece.bounds), piece.joint)).collect(),
                1,
            ),
            Culling::Instances(bounds, own_joints) => {
                let instances = self.whole.instances.clone().zip(own_joints.iter());
                (
                    instances.map(|(index, joint)| sighting(index..index + 1, *bounds, *joint)).collect(),
                    self.whole.indices.len(),
                )
            }
        };
        let call = |span| match self.culled_by {
            Culling::Pieces(_) => Call { indices: span, ..self.whole.clone() },
            Culling::Instances(..) => Call { instances: span, ..self.whole.clone() },
        };
        let mut calls = [Vec::new(), Vec::new()];
        for run in sightings.chunk_by(|a, b| a.0 == b.0) {
            let seen = run.iter().filter_map(|(_, span)| span.clone());
            calls[usize::from(run[0].0)].extend(join(seen, weight).into_iter().map(call));
        }
        calls
    }
}

/// One at a time, so that only one set of copies is held.
pub(super) fn batches(scene: &Scene) -> impl Iterator<Item = Batch<'_>> {
    let mut by_mesh = vec![Vec::new(); scene.meshes().len()];
    scene.instances().iter().for_each(|instance| by_mesh[instance.mesh].push(*instance));
    by_mesh.retain(|instances| !instances.is_empty());
    let is_small = |instances: &Vec<Instance>| {
        let mesh = &scene.meshes()[instances[0].mesh];
        let is_rigid = mesh.morphs.is_empty() && instances.iter().all(|instance| !instance.is_skinned);
        is_rigid && instances.len() <= MOST_COPIES && weight_of(mesh) <= 3 * SMALL
    };
    let (small, large): (Vec<_>, Vec<_>) = by_mesh.into_iter().partition(is_small);

    let mut small = small.concat();
    small.sort_by_cached_key(|instance| order_of(scene, instance));
    let (mut groups, mut room) = (Vec::<Vec<Instance>>::new(), 0);
    for instance in small {
        let weight = weight_of(&scene.meshes()[instance.mesh]);
        if let Some(group) = groups.last_mut().filter(|_| weight <= room) {
            group.push(instance);
            room -= weight;
        } else {
            groups.push(vec![instance]);
            room = MOST_SHARED_INDICES - weight;
        }
    }
    large
        .into_iter()
        .map(|instances| instanced(scene, instances))
        .chain(groups.into_iter().map(|group| merged(scene, &group)))
}

/// Its size, in indices.
fn weight_of(mesh: &Mesh) -> usize {
    mesh.indices.len().max(3 * mesh.vertices.len())
}

fn joint_of<'a>(scene: &'a Scene, instance: &Instance) -> &'a DAffine3 {
    &scene.rest_pose().joints[instance.first_joint as usize]
}

/// Neighbours are seen or culled together, so they should lie together in the buffers.
fn order_of(scene: &Scene, instance: &Instance) -> u32 {
    let point = scene.meshes()[instance.mesh].vertices.first().map(|vertex| vertex.position.as_dvec3());
    place_in_order(joint_of(scene, instance).transform_point3(point.unwrap_or_default()).as_vec3())
}

fn bounds_of(mesh: &Mesh, indices: &Range<u32>) -> Box3 {
    let indices = &mesh.indices[indices.start as usize..indices.end as usize];
    Box3::around(indices.iter().map(|index| mesh.vertices[*index as usize].position))
}

fn pieces_of(mesh: &Mesh, indices: Range<u32>, joint: u32) -> impl Iterator<Item = Piece> {
    let spans =
        indices.clone().step_by(PIECE_INDICES).map(move |start| start..indices.end.min(start + PIECE_INDICES as u32));
    spans.map(move |indices| Piece { bounds: bounds_of(mesh, &indices), indices, joint })
}

/// `instances` are all of one mesh.
fn instanced(scene: &Scene, mut instances: Vec<Instance>) -> Batch<'_> {
    let mesh = &scene.meshes()[instances[0].mesh];
    let kind = |instance: &Instance| (instance.is_skinned, scene.rest_pose().mirrors(instance));
    instances.sort_by_cached_key(|instance| (kind(instance), order_of(scene, instance)));
    let (mut draws, mut records) = (Vec::new(), Vec::new());
    for run in instances.chunk_by(|a, b| kind(a) == kind(b)) {
        let is_skinned = run[0].is_skinned;
        let joints: Arc<[u32]> = run.iter().map(|instance| instance.first_joint).collect();
        for Part { material, indices, .. } in &mesh.parts {
            let mut variant = Variant::new(&scene.materials()[*material]);
            (variant.is_skinned, variant.has_morphs) = (is_skinned, !mesh.morphs.is_empty());
            let culled_by = match *joints {
                _ if is_skinned || variant.has_morphs => Culling::Instances(None, joints.clone()),
                [joint] => Culling::Pieces(pieces_of(mesh, indices.clone(), joint).collect()),
                _ => Culling::Instances(Some(bounds_of(mesh, indices)), joints.clone()),
            };
            let whole =
                Call { indices: indices.clone(), instances: records.len() as u32..(records.len() + run.len()) as u32 };
            draws.push(Draw { variant, material: *material, whole, culled_by });
        }
        records.extend(run.iter().map(|instance| gpu_pose::record_of(instance, mesh, scene.rest_pose())));
    }
    Batch { mesh: Cow::Borrowed(mesh), records, draws }
}

fn merged<'a>(scene: &Scene, instances: &[Instance]) -> Batch<'a> {
    let (mut shared, mut records) = (Mesh::default(), Vec::new());
    let mut by_look: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for instance in instances {
        let (mesh, first_vertex) = (&scene.meshes()[instance.mesh], shared.vertices.len());
        if !mesh.second_uvs.is_empty() {
            shared.second_uvs.resize(first_vertex, Vec2::ZERO);
            shared.second_uvs.extend(&mesh.second_uvs);
        }
        shared.vertices.extend(&mesh.vertices);
        records.resize(shared.vertices.len(), gpu_pose::record_of(instance, mesh, scene.rest_pose()));
        for part in &mesh.parts {
            let triangles = (mesh.triangles_of(part), first_vertex as u32, instance.first_joint);
            by_look.entry((part.material, scene.rest_pose().mirrors(instance))).or_default().push(triangles);
        }
    }
    if !shared.second_uvs.is_empty() {
        shared.second_uvs.resize(shared.vertices.len(), Vec2::ZERO);
    }

    let mut draws = Vec::new();
    for ((material, _), parts) in by_look {
        let (first_index, mut pieces) = (shared.indices.len() as u32, Vec::new());
        for (triangles, first_vertex, joint) in parts {
            let start = shared.indices.len() as u32;
            shared.indices.extend(triangles.as_flattened().iter().map(|index| first_vertex + index));
            pieces.extend(pieces_of(&shared, start..shared.indices.len() as u32, joint));
        }
        let mut variant = Variant::new(&scene.materials()[material]);
        variant.is_merged = true;
        let whole = Call { indices: first_index..shared.indices.len() as u32, instances: 0..1 };
        draws.push(Draw { variant, material, whole, culled_by: Culling::Pieces(pieces) });
    }
    Batch { mesh: Cow::Owned(shared), records, draws }
}
