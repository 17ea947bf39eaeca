//! Makes the normals that a file lacks, from its smoothing groups or else from a crease angle.

use std::collections::HashMap;

use glam::Vec3;

use super::{Chunk, Smoothing};

/// Faces that meet at more than 40° keep an edge between them.
const COS_CREASE_ANGLE: f32 = 0.766;

/// Around a point with more faces than this, such as the tip of a fine cone, an even sample of them
/// is used. Otherwise the time would grow with the square of their number.
const MAX_NEIGHBOURS: usize = 48;

#[derive(Clone, Copy, Default)]
struct Neighbour {
    normal: Vec3,
    /// The face's angle at the point, so that the result does not depend on how faces were cut.
    weight: f32,
    smoothing: Smoothing,
}

/// Fills in every normal that is zero, splitting vertices at creases.
pub(crate) fn complete(chunks: &mut [Chunk]) {
    if chunks.iter().all(|chunk| chunk.vertices.iter().all(|vertex| vertex.normal != Vec3::ZERO)) {
        return;
    }
    let (points, point_count) = weld(chunks);
    let (starts, neighbours) = faces_around_points(chunks, &points, point_count);
    for (chunk, points) in chunks.iter_mut().zip(&points) {
        let is_missing: Vec<bool> = chunk.vertices.iter().map(|vertex| vertex.normal == Vec3::ZERO).collect();
        let mut splits: HashMap<(u32, [u32; 3]), u32> = HashMap::new();
        for index in 0..chunk.triangles.len() {
            let own = (face_normal(chunk.corners(index)), chunk.triangles[index].smoothing);
            for corner in chunk.triangles[index].vertices.iter_mut().filter(|corner| is_missing[**corner as usize]) {
                let point = points[*corner as usize] as usize;
                let normal = smoothed(own, &neighbours[starts[point]..starts[point + 1]]);
                let vertex = &mut chunk.vertices[*corner as usize];
                if vertex.normal == Vec3::ZERO || vertex.normal == normal {
                    vertex.normal = normal;
                    continue;
                }
                let copy = crate::model::Vertex { normal, ..*vertex };
                *corner = *splits.entry((*corner, normal.to_array().map(f32::to_bits))).or_insert_with(|| {
                    chunk.vertices.push(copy);
                    chunk.vertices.len() as u32 - 1
                });
            }
        }
    }
}

fn face_normal([a, b, c]: [Vec3; 3]) -> Vec3 {
    (b - a).as_dvec3().cross((c - a).as_dvec3()).normalize_or_zero().as_vec3()
}

/// Numbers the distinct positions, so that faces are neighbours across UV seams and chunks.
fn weld(chunks: &[Chunk]) -> (Vec<Vec<u32>>, usize) {
    let mut known: HashMap<[u32; 3], u32> = HashMap::new();
    let mut point_of = |position: Vec3| {
        let next = known.len() as u32;
        // Adding zero turns −0 into 0.
        *known.entry((position + 0.0).to_array().map(f32::to_bits)).or_insert(next)
    };
    let points =
        chunks.iter().map(|chunk| chunk.vertices.iter().map(|vertex| point_of(vertex.position)).collect()).collect();
    (points, known.len())
}

/// The faces around point `p` are `neighbours[starts[p]..starts[p + 1]]`.
fn faces_around_points(chunks: &[Chunk], points: &[Vec<u32>], point_count: usize) -> (Vec<usize>, Vec<Neighbour>) {
    let mut starts = vec![0; point_count + 1];
    for (chunk, points) in chunks.iter().zip(points) {
        chunk
            .triangles
            .iter()
            .flat_map(|triangle| triangle.vertices)
            .for_each(|vertex| starts[points[vertex as usize] as usize] += 1);
    }
    for point in 1..=point_count {
        starts[point] += starts[point - 1];
    }
    let mut neighbours = vec![Neighbour::default(); starts[point_count]];
    for (chunk, points) in chunks.iter().zip(points) {
        for (index, triangle) in chunk.triangles.iter().enumerate() {
            let corners = chunk.corners(index);
            let normal = face_normal(corners);
            let edges = [0, 1, 2].map(|from| (corners[(from + 1) % 3] - corners[from]).normalize_or_zero());
            for (corner, vertex) in triangle.vertices.into_iter().enumerate() {
                let weight = (-edges[corner].dot(edges[(corner + 2) % 3])).clamp(-1.0, 1.0).acos();
                let slot = &mut starts[points[vertex as usize] as usize];
                *slot -= 1;
                neighbours[*slot] = Neighbour { normal, weight, smoothing: triangle.smoothing };
            }
        }
    }
    (starts, neighbours)
}

fn smoothed((own, smoothing): (Vec3, Smoothing), around: &[Neighbour]) -> Vec3 {
    let joins = |other: &&Neighbour| match smoothing {
        Smoothing::Off => false,
        Smoothing::Group(_) => other.smoothing == smoothing,
        Smoothing::ByAngle => other.smoothing == smoothing && other.normal.dot(own) > COS_CREASE_ANGLE,
    };
    let sample = around.iter().step_by(around.len().div_ceil(MAX_NEIGHBOURS).max(1));
    let sum: Vec3 = sample.filter(joins).map(|other| other.normal * other.weight).sum();
    sum.try_normalize().unwrap_or(own.normalize_or(Vec3::Y))
}
