//! From tobj's polygons in the file's units to triangles in a sphere of radius 1.

use glam::{DVec3, Vec2, Vec3};

use super::normalise::{FaceState, Smoothing};
use super::triangulate::Triangulator;
use crate::Bounds;
use crate::model::{Mesh, Part, Vertex};

pub(super) struct Triangle {
    pub vertices: [u32; 3],
    pub material: u32,
    pub smoothing: Smoothing,
}

/// A mesh whose triangles still know their state.
pub(super) struct Chunk {
    pub vertices: Vec<Vertex>,
    pub triangles: Vec<Triangle>,
}

pub(super) fn bounds(meshes: &[tobj::Mesh]) -> Bounds {
    let positions = meshes.iter().flat_map(|mesh| mesh.positions.chunks_exact(3)).map(DVec3::from_slice);
    let (min, max) =
        positions.fold((DVec3::MAX, DVec3::MIN), |(min, max), position| (min.min(position), max.max(position)));
    Bounds { min: min.into(), max: max.into() }
}

/// Returns the chunks, and their area in the file's units. `material_of` gives a face's index in the scene's materials.
pub(super) fn chunks(
    meshes: Vec<tobj::Mesh>,
    runs: &[(usize, FaceState)],
    bounds: &Bounds,
    material_of: impl Fn(Option<usize>) -> usize,
) -> (Vec<Chunk>, f64) {
    // HDR scans overshoot 1 a little; bytes go far beyond it.
    let is_in_bytes = meshes.iter().flat_map(|mesh| &mesh.vertex_color).any(|value| *value >= 2.0);
    let mut states = runs.iter().flat_map(|(length, state)| std::iter::repeat_n(*state, *length));
    let (mut triangulator, mut corners, mut area) = (Triangulator::default(), Vec::new(), 0.0);
    let mut chunks = Vec::new();
    for mesh in meshes {
        let positions: Vec<DVec3> =
            mesh.positions.chunks_exact(3).map(|p| bounds.normalise(DVec3::from_slice(p))).collect();
        let vertices =
            positions.iter().enumerate().map(|(index, position)| vertex(&mesh, index, *position, is_in_bytes));
        let mut chunk = Chunk { vertices: vertices.collect(), triangles: Vec::with_capacity(mesh.indices.len() / 3) };
        // tobj leaves the list of corner counts empty when all faces are triangles.
        let mut arities = mesh.face_arities.iter().map(|arity| *arity as usize).chain(std::iter::repeat(3));
        let mut indices = mesh.indices.as_slice();
        while let Some((face, rest)) = arities.next().and_then(|arity| indices.split_at_checked(arity)) {
            indices = rest;
            let FaceState { material, smoothing } = states.next().unwrap_or_default();
            corners.clear();
            corners.extend(face.iter().map(|index| positions[*index as usize]));
            triangulator.triangulate(&corners, |triangle| {
                let [a, b, c] = triangle.map(|corner| corners[corner]);
                area += 0.5 * (b - a).cross(c - a).length();
                let vertices = triangle.map(|corner| face[corner]);
                chunk.triangles.push(Triangle { vertices, material: material_of(material) as u32, smoothing });
            });
        }
        chunk.rebuild_uvs();
        chunks.extend((!chunk.triangles.is_empty()).then_some(chunk));
    }
    (chunks, area * bounds.radius().powi(2))
}

fn vertex(mesh: &tobj::Mesh, index: usize, position: DVec3, is_in_bytes: bool) -> Vertex {
    let triple = |values: &[f64]| values.get(3 * index..3 * index + 3).map(DVec3::from_slice);
    let color = triple(&mesh.vertex_color).filter(|color| *color != DVec3::NEG_ONE);
    let [r, g, b] = color.map_or([255; 3], |color| {
        (color * if is_in_bytes { 1.0 } else { 255.0 }).round().to_array().map(|value| value as u8)
    });
    Vertex {
        position: position.as_vec3(),
        normal: triple(&mesh.normals).unwrap_or_default().normalize_or_zero().as_vec3(),
        uv: mesh.texcoords.get(2 * index..2 * index + 2).map_or(Vec2::ZERO, |uv| Vec2::new(uv[0] as f32, uv[1] as f32)),
        color: [r, g, b, 255],
    }
}

impl Chunk {
    pub fn corners(&self, triangle: usize) -> [Vec3; 3] {
        self.triangles[triangle].vertices.map(|vertex| self.vertices[vertex as usize].position)
    }

    /// A broken UV takes the mean of the sound ones in its triangle.
    fn rebuild_uvs(&mut self) {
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
            let first_corners = run.iter().map(|triangle| self.vertices[triangle.vertices[0] as usize].position);
            parts.push(Part {
                material: run[0].material as usize,
                indices: start..end,
                centre: first_corners.sum::<Vec3>() / run.len() as f32,
            });
            start = end;
        }
        Mesh {
            indices: self.triangles.iter().flat_map(|triangle| triangle.vertices).collect(),
            vertices: self.vertices,
            parts,
        }
    }
}
