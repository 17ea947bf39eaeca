//! From tobj's polygons in the file's units to triangles near the origin, where `f32` is enough.

use glam::{DVec3, Vec2};

use super::normalise::{FaceState, Notes};
use super::polypaint::Polypaint;
use crate::model::{Bounds, Extent, Vertex};
use crate::polygons::{Chunk, Triangle, Triangulator};

pub(super) fn extent(meshes: &[tobj::Mesh]) -> Extent {
    Extent::of(|visit| {
        meshes.iter().flat_map(|mesh| mesh.positions.chunks_exact(3)).map(DVec3::from_slice).for_each(visit)
    })
}

/// Returns the chunks, and their area in the file's units. `material_of` gives a face's index in the scene's materials.
pub(super) fn chunks(
    meshes: Vec<tobj::Mesh>,
    notes: &Notes,
    bounds: &Bounds,
    material_of: impl Fn(Option<usize>) -> usize,
) -> (Vec<Chunk>, f64) {
    // HDR scans overshoot 1 a little; bytes go far beyond it.
    let is_in_bytes = meshes.iter().flat_map(|mesh| &mesh.vertex_color).any(|value| *value >= 2.0);
    let mut states = notes.runs.iter().flat_map(|(length, state)| std::iter::repeat_n(*state, *length));
    let (mut triangulator, mut corners, mut area) = (Triangulator::default(), Vec::new(), 0.0);
    let mut chunks = Vec::new();
    for mesh in meshes {
        let positions: Vec<DVec3> =
            mesh.positions.chunks_exact(3).map(|p| bounds.normalise_within_reach(DVec3::from_slice(p))).collect();
        let vertices = positions
            .iter()
            .enumerate()
            .map(|(index, position)| vertex(&mesh, index, *position, is_in_bytes, &notes.polypaint));
        let mut chunk = Chunk { vertices: vertices.collect(), triangles: Vec::with_capacity(mesh.indices.len() / 3) };
        // tobj leaves the list of corner counts empty when all faces are triangles.
        let mut arities = mesh.face_arities.iter().map(|arity| *arity as usize).chain(std::iter::repeat(3));
        let mut indices = mesh.indices.as_slice();
        while let Some((face, rest)) = arities.next().and_then(|arity| indices.split_at_checked(arity)) {
            indices = rest;
            let FaceState { material, smoothing, owner } = states.next().unwrap_or_default();
            corners.clear();
            corners.extend(face.iter().map(|index| positions[*index as usize]));
            let first = chunk.triangles.len();
            triangulator.triangulate(&corners, |triangle| {
                let [a, b, c] = triangle.map(|corner| corners[corner]);
                area += 0.5 * (b - a).cross(c - a).length();
                let vertices = triangle.map(|corner| face[corner]);
                let (material, starts_face) = (material_of(material) as u32, chunk.triangles.len() == first);
                chunk.triangles.push(Triangle { vertices, material, owner, smoothing, starts_face });
            });
        }
        chunk.rebuild_uvs();
        chunks.extend((!chunk.triangles.is_empty()).then_some(chunk));
    }
    (chunks, area * bounds.radius().powi(2))
}

fn vertex(mesh: &tobj::Mesh, index: usize, position: DVec3, is_in_bytes: bool, polypaint: &Polypaint) -> Vertex {
    let triple = |values: &[f64]| values.get(3 * index..3 * index + 3).map(DVec3::from_slice);
    let color = triple(&mesh.vertex_color).unwrap_or(DVec3::NEG_ONE);
    let [r, g, b] = if color.x == -1.0 && color.y == -1.0 {
        polypaint.color_of(-color.z as usize)
    } else {
        (color * if is_in_bytes { 1.0 } else { 255.0 }).round().to_array().map(|value| value as u8)
    };
    Vertex {
        position: position.as_vec3(),
        normal: triple(&mesh.normals).unwrap_or_default().normalize_or_zero().as_vec3(),
        uv: mesh.texcoords.get(2 * index..2 * index + 2).map_or(Vec2::ZERO, |uv| Vec2::new(uv[0] as f32, uv[1] as f32)),
        color: [r, g, b, 255],
    }
}
