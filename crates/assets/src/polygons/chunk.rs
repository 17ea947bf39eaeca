//! A mesh in the making.

use glam::{Vec2, Vec3};

use crate::model::{Mesh, Part, Vertex};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Smoothing {
    /// The file says nothing, so the angle between faces decides.
    #[default]
    ByAngle,
    Off,
    Group(u32),
}

pub(crate) struct Triangle {
    pub vertices: [u32; 3],
    pub material: u32,
    /// The node of its object, or 0 if the file names none.
    pub owner: u32,
    pub smoothing: Smoothing,
    /// Whether it is the first of those that a face was cut into.
    pub starts_face: bool,
}

/// A mesh whose triangles still know their state.
#[derive(Default)]
pub(crate) struct Chunk {
    pub vertices: Vec<Vertex>,
    pub triangles: Vec<Triangle>,
}

impl Chunk {
    pub fn corners(&self, triangle: usize) -> [Vec3; 3] {
        self.triangles[triangle].vertices.map(|vertex| self.vertices[vertex as usize].position)
    }

    /// A broken UV takes the mean of the sound ones in its triangle.
    pub fn rebuild_uvs(&mut self) {
        if self.vertices.iter().all(|vertex| vertex.uv.is_finite()) {
            return;
        }
        for triangle in &self.triangles {
            let sound: Vec<Vec2> =
                triangle.vertices.iter().map(|v| self.vertices[*v as usize].uv).filter(|uv| uv.is_finite()).collect();
            let mean = sound.iter().map(|uv| *uv / sound.len() as f32).sum();
            for vertex in triangle.vertices {
                let uv = &mut self.vertices[vertex as usize].uv;
                *uv = if uv.is_finite() { *uv } else { mean };
            }
        }
    }

    pub fn into_mesh(mut self) -> Mesh {
        self.triangles.sort_by_key(|triangle| triangle.material);
        let mut parts = Vec::new();
        let mut start = 0;
        for run in self.triangles.chunk_by(|a, b| a.material == b.material) {
            let end = start + 3 * run.len() as u32;
            parts.push(Part { material: run[0].material as usize, indices: start..end });
            start = end;
        }
        let indices = self.triangles.iter().flat_map(|triangle| triangle.vertices).collect();
        let has_owners = self.triangles.iter().any(|triangle| triangle.owner != 0);
        let owners = self.triangles.iter().take_while(|_| has_owners).map(|triangle| triangle.owner).collect();
        Mesh { indices, vertices: self.vertices, parts, owners, ..Mesh::default() }
    }
}
