//! From a primitive to meshes: only the vertices that it uses, in pieces that fit any device.

use glam::{Vec2, Vec3};

use super::accessor::Accessor;
use super::document::Document;
use super::draco::Decoded;
use super::schema::Primitive;
use crate::model::{Influence, Mesh, MorphDelta, Part, Vertex, byte_of_light};

const MAX_VERTICES: usize = 1 << 20;
const MAX_INDICES: usize = 3 << 21;
const MAX_MORPH_TARGETS: usize = 4096;
const MAX_JOINT_SETS: usize = 4;

/// OpenGL's numbers for the ways to make triangles of indices.
const TRIANGLES: u32 = 4;
const TRIANGLE_STRIP: u32 = 5;
const TRIANGLE_FAN: u32 = 6;

const UNUSED: u32 = u32::MAX;

struct Attributes<'a> {
    positions: Accessor<'a>,
    normals: Option<Accessor<'a>>,
    uvs: [Option<Accessor<'a>>; 2],
    colors: Option<Accessor<'a>>,
    /// Joints and their weights, four to a set.
    skin: Vec<[Accessor<'a>; 2]>,
    /// What each adds to positions, and to normals.
    targets: Vec<[Option<Accessor<'a>>; 2]>,
}

/// Keeps its table from one primitive to the next, since many small ones may share one long accessor.
#[derive(Default)]
pub(super) struct PrimitiveReader {
    /// For each vertex of the primitive, its index in the mesh that is being made.
    places: Vec<u32>,
}

impl PrimitiveReader {
    /// `uv_sets` are the two sets that its material reads.
    pub fn read(
        &mut self,
        document: &Document,
        primitive: &Primitive,
        material: usize,
        uv_sets: [usize; 2],
    ) -> Result<Vec<Mesh>, String> {
        let mode = primitive.mode.unwrap_or(TRIANGLES);
        if !(TRIANGLES..=TRIANGLE_FAN).contains(&mode) {
            document.warn("its points and lines were left out");
            return Ok(Vec::new());
        }
        let draco = primitive.extensions.draco.as_ref().map(|draco| Decoded::new(document, draco)).transpose()?;
        let Some(attributes) = Attributes::new(document, primitive, draco.as_ref(), uv_sets)? else {
            document.warn("a primitive without positions was left out");
            return Ok(Vec::new());
        };
        let count = attributes.positions.count;
        let triangles =
            draco.map_or_else(|| triangles(document, primitive, mode, count), |draco| Ok(draco.triangles()))?;
        if let Some(index) = triangles.as_flattened().iter().find(|index| **index as usize >= count) {
            return Err(format!("a triangle has the index {index}, which is out of range for its {count} vertices"));
        }
        document.budget.charge(count.saturating_sub(self.places.len()), size_of::<u32>(), "vertices")?;
        self.places.resize(count.max(self.places.len()), UNUSED);

        let most_vertices = MAX_VERTICES.min(Mesh::MAX_MORPH_DELTAS / attributes.targets.len().max(1));
        let (mut rest, mut meshes) = (triangles.as_slice(), Vec::new());
        while !rest.is_empty() {
            let (used, indices) = self.take_piece(&mut rest, most_vertices);
            let mut mesh = attributes.gather(document, &used)?;
            mesh.indices = indices;
            if drop_broken_triangles(&mut mesh) {
                document.warn("triangles whose positions are not finite numbers were left out");
            }
            mesh.parts = vec![Part { material, indices: 0..mesh.indices.len() as u32 }];
            meshes.extend((!mesh.indices.is_empty()).then_some(mesh));
        }
        Ok(meshes)
    }

    /// Takes triangles off `rest` until a mesh is full. Gives the vertices that they use, and indices into those.
    fn take_piece(&mut self, rest: &mut &[[u32; 3]], most_vertices: usize) -> (Vec<usize>, Vec<u32>) {
        let (mut used, mut indices) = (Vec::new(), Vec::with_capacity(MAX_INDICES.min(3 * rest.len())));
        while used.len() + 3 <= most_vertices && indices.len() < MAX_INDICES {
            let Some(triangle) = rest.split_off_first() else { break };
            for vertex in triangle.map(|vertex| vertex as usize) {
                if self.places[vertex] == UNUSED {
                    self.places[vertex] = used.len() as u32;
                    used.push(vertex);
                }
                indices.push(self.places[vertex]);
            }
        }
        used.iter().for_each(|vertex| self.places[*vertex] = UNUSED);
        indices.shrink_to_fit();
        (used, indices)
    }
}

fn triangles(
    document: &Document,
    primitive: &Primitive,
    mode: u32,
    vertex_count: usize,
) -> Result<Vec<[u32; 3]>, String> {
    let indices = primitive.indices.map(|index| Accessor::new(document, index)).transpose()?;
    let length = indices.as_ref().map_or(vertex_count, |indices| indices.count);
    let count = if mode == TRIANGLES { length / 3 } else { length.saturating_sub(2) };
    document.budget.charge(count, size_of::<[u32; 3]>(), "triangles")?;
    let corners = |index: usize| match mode {
        TRIANGLES => [3 * index, 3 * index + 1, 3 * index + 2],
        TRIANGLE_STRIP => [index, index + 1 + index % 2, index + 2 - index % 2],
        _ => [index + 1, index + 2, 0],
    };
    let vertex = |corner: usize| indices.as_ref().map_or(corner as u32, |indices| indices.whole_number(corner));
    Ok((0..count).map(|index| corners(index).map(vertex)).collect())
}

/// Says whether there were any. Their vertices move to a sound one, so that they stretch no bounds.
fn drop_broken_triangles(mesh: &mut Mesh) -> bool {
    let is_sound = |vertex: &Vertex| vertex.position.is_finite();
    if mesh.vertices.iter().all(is_sound) {
        return false;
    }
    let triangles = mesh.indices.as_chunks::<3>().0.iter();
    let kept = triangles.filter(|corners| corners.iter().all(|corner| is_sound(&mesh.vertices[*corner as usize])));
    mesh.indices = kept.flatten().copied().collect();
    let sound = mesh.vertices.iter().copied().find(is_sound).map_or(Vec3::ZERO, |vertex| vertex.position);
    mesh.vertices.iter_mut().filter(|vertex| !is_sound(vertex)).for_each(|vertex| vertex.position = sound);
    true
}

impl<'a> Attributes<'a> {
    fn new(
        document: &'a Document,
        primitive: &Primitive,
        draco: Option<&Decoded>,
        uv_sets: [usize; 2],
    ) -> Result<Option<Self>, String> {
        let open = |name: &str| {
            let Some(&index) = primitive.attributes.get(name) else { return Ok(None) };
            let decoded = draco.map(|draco| draco.attribute(document, name, index)).transpose()?.flatten();
            decoded.map_or_else(|| Accessor::new(document, index), Ok).map(Some)
        };
        let Some(positions) = open("POSITION")? else { return Ok(None) };
        let long_enough = |name: &str, accessor: Option<Accessor<'a>>| match accessor {
            Some(short) if short.count < positions.count => {
                Err(format!("a primitive has fewer of {name} than positions"))
            }
            accessor => Ok(accessor),
        };
        let attribute = |name: &str| long_enough(name, open(name)?);

        let mut skin = Vec::new();
        for set in 0..MAX_JOINT_SETS {
            let pair = attribute(&format!("JOINTS_{set}"))?.zip(attribute(&format!("WEIGHTS_{set}"))?);
            skin.extend(pair.map(|(joints, weights)| [joints, weights.into_fractions()]));
        }
        if primitive.targets.len() > MAX_MORPH_TARGETS {
            return Err(format!("a mesh has more morph targets than the limit of {MAX_MORPH_TARGETS}"));
        }
        let mut targets = Vec::new();
        for target in &primitive.targets {
            let part = |name: &str| {
                long_enough(name, target.get(name).map(|index| Accessor::new(document, *index)).transpose()?)
            };
            targets.push([part("POSITION")?, part("NORMAL")?]);
        }
        let [first, second] = uv_sets.map(|set| format!("TEXCOORD_{set}"));
        let uvs = [attribute(&first)?, if first == second { None } else { attribute(&second)? }];
        let (normals, colors) = (attribute("NORMAL")?, attribute("COLOR_0")?.map(Accessor::into_fractions));
        Ok(Some(Self { positions, normals, uvs, colors, skin, targets }))
    }

    /// A mesh with these vertices, and no triangles yet.
    fn gather(&self, document: &Document, used: &[usize]) -> Result<Mesh, String> {
        let skin_bytes = if self.skin.is_empty() { 0 } else { size_of::<Influence>() };
        let bytes = size_of::<Vertex>() + skin_bytes + self.targets.len() * size_of::<MorphDelta>();
        document.budget.charge(used.len(), bytes, "vertices")?;
        let vector =
            |accessor: &Option<Accessor>, index| accessor.as_ref().map_or(Vec3::ZERO, |own| own.finite(index).into());
        let vertex = |&index: &usize| Vertex {
            position: self.positions.get(index).into(),
            normal: vector(&self.normals, index).normalize_or_zero(),
            uv: vector(&self.uvs[0], index).truncate(),
            color: self.colors.as_ref().map_or([u8::MAX; 4], |colors| color(colors, index)),
        };
        let deltas = |&index: &usize| {
            self.targets.iter().map(move |[positions, normals]| MorphDelta {
                position: vector(positions, index),
                normal: if self.normals.is_some() { vector(normals, index) } else { Vec3::ZERO },
            })
        };
        let second_uvs = self.uvs[1].iter().flat_map(|uvs| used.iter().map(|index| Vec2::from(uvs.finite(*index))));
        let influences = used.iter().take_while(|_| !self.skin.is_empty()).map(|index| self.influence(*index));
        Ok(Mesh {
            vertices: used.iter().map(vertex).collect(),
            second_uvs: second_uvs.collect(),
            influences: influences.collect(),
            morphs: used.iter().flat_map(deltas).collect(),
            ..Mesh::default()
        })
    }

    /// The four strongest joints. One without weight becomes joint 0, since files leave any number there.
    fn influence(&self, index: usize) -> Influence {
        let mut all = [(0.0f32, 0u16); 4 * MAX_JOINT_SETS];
        let given = self
            .skin
            .iter()
            .flat_map(|[joints, weights]| weights.finite::<4>(index).into_iter().zip(joints.get::<4>(index)));
        for (slot, (weight, joint)) in all.iter_mut().zip(given.filter(|(weight, _)| *weight > 0.0)) {
            *slot = (weight.min(f32::from(u16::MAX)), joint as u16);
        }
        all[..4 * self.skin.len()].sort_by(|a, b| b.0.total_cmp(&a.0));
        let strongest = [all[0], all[1], all[2], all[3]];
        let total: f32 = strongest.iter().map(|(weight, _)| weight).sum();
        let weights = if total > 0.0 { strongest.map(|(weight, _)| weight / total) } else { [1.0, 0.0, 0.0, 0.0] };
        Influence { joints: strongest.map(|(_, joint)| joint), weights }
    }
}

fn color(colors: &Accessor, index: usize) -> [u8; 4] {
    let [r, g, b, a] = colors.finite(index);
    [
        byte_of_light(r),
        byte_of_light(g),
        byte_of_light(b),
        if colors.width < 4 { u8::MAX } else { (255.0 * a).round() as u8 },
    ]
}
