//! Triangles, in the form that the GPU takes.

use std::collections::BTreeMap;
use std::ops::Range;

use glam::{Vec2, Vec3};

#[derive(Clone, Copy, Debug, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct Vertex {
    pub position: Vec3,
    /// Zero where faces are to be flat.
    pub normal: Vec3,
    pub uv: Vec2,
    /// sRGB-encoded; white if the file gives none.
    pub color: [u8; 4],
}

/// The joints of a skin that move one vertex. The weights add up to 1.
#[derive(Clone, Copy, Debug, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct Influence {
    pub joints: [u16; 4],
    pub weights: [f32; 4],
}

/// What one morph target adds to one vertex.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MorphDelta {
    pub position: Vec3,
    pub normal: Vec3,
}

/// The triangles of a mesh that have one material.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Part {
    pub material: usize,
    pub indices: Range<u32>,
}

/// A piece of a scene small enough for one set of buffers on any device.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Mesh {
    pub vertices: Vec<Vertex>,
    pub indices: Vec<u32>,
    pub parts: Vec<Part>,
    /// This and the next have an item for each vertex, or none.
    pub second_uvs: Vec<Vec2>,
    pub influences: Vec<Influence>,
    /// All targets of the first vertex, then all of the second, and so on.
    pub morphs: Vec<MorphDelta>,
    /// The node that each triangle belongs to, if the mesh holds several objects.
    pub(crate) owners: Vec<u32>,
}

impl Mesh {
    /// The most items that `morphs` may have. At two texels each, they fit a texture on any device.
    pub(crate) const MAX_MORPH_DELTAS: usize = 2048 * 2048 / 2;

    pub fn morph_targets(&self) -> usize {
        self.morphs.len() / self.vertices.len().max(1)
    }

    /// Each triangle gets the material that `material_of` gives for its own and its owner. Those that get none are left
    /// out, with their vertices.
    pub(crate) fn regrouped(&self, mut material_of: impl FnMut(usize, Option<usize>) -> Option<usize>) -> Self {
        let (mut kept, mut places, targets) =
            (Self::default(), vec![u32::MAX; self.vertices.len()], self.morph_targets());
        let mut groups: BTreeMap<usize, Vec<u32>> = BTreeMap::new();
        for part in &self.parts {
            for triangle in part.indices.start / 3..part.indices.end / 3 {
                let owner = self.owners.get(triangle as usize).map(|owner| *owner as usize);
                if let Some(material) = material_of(part.material, owner) {
                    groups.entry(material).or_default().push(triangle);
                }
            }
        }
        for (material, triangles) in groups {
            let start = kept.indices.len() as u32;
            for triangle in triangles.into_iter().map(|triangle| triangle as usize) {
                kept.owners.extend(self.owners.get(triangle));
                for vertex in self.indices[3 * triangle..][..3].iter().map(|vertex| *vertex as usize) {
                    if places[vertex] == u32::MAX {
                        places[vertex] = kept.vertices.len() as u32;
                        kept.vertices.push(self.vertices[vertex]);
                        kept.second_uvs.extend(self.second_uvs.get(vertex));
                        kept.influences.extend(self.influences.get(vertex));
                        kept.morphs.extend(&self.morphs[vertex * targets..][..targets]);
                    }
                    kept.indices.push(places[vertex]);
                }
            }
            kept.parts.push(Part { material, indices: start..kept.indices.len() as u32 });
        }
        kept
    }

    pub fn triangles_of(&self, part: &Part) -> &[[u32; 3]] {
        self.indices[part.indices.start as usize..part.indices.end as usize].as_chunks().0
    }
}
