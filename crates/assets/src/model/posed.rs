//! A scene's geometry in one pose, on the CPU, for measuring it.
//!
//! Instances can multiply a small file into hundreds of millions of triangles, so each way through them
//! takes a budget, and beyond that makes do with a sample.

use glam::{DVec3, Vec3};

use super::{Instance, Mesh, Pose};

#[derive(Clone, Copy)]
pub(crate) struct Posed<'a> {
    pub meshes: &'a [Mesh],
    pub instances: &'a [Instance],
    pub pose: &'a Pose,
}

/// One of the triangles that [`Posed::for_each_face`] visits.
pub(crate) struct Face<'a> {
    pub corners: [DVec3; 3],
    pub mesh: &'a Mesh,
    pub vertices: [u32; 3],
    pub material: usize,
    /// The node of the object that it belongs to.
    pub node: usize,
    /// How many triangles it stands for.
    pub weight: f64,
}

impl Face<'_> {
    /// Its normal, times its area.
    pub(crate) fn area_vector(&self) -> DVec3 {
        let [a, b, c] = self.corners;
        0.5 * (b - a).cross(c - a)
    }

    /// How far along a ray it is met, from either side (Möller and Trumbore, 1997).
    pub(crate) fn distance_along(&self, origin: DVec3, direction: DVec3) -> Option<f64> {
        let [a, b, c] = self.corners;
        let (p, q) = (direction.cross(c - a), (origin - a).cross(b - a));
        let [u, v, distance] =
            [(origin - a).dot(p), direction.dot(q), (c - a).dot(q)].map(|term| term / (b - a).dot(p));
        (u >= 0.0 && v >= 0.0 && u + v <= 1.0 && distance > 0.0).then_some(distance)
    }
}

/// Every `stride`th vertex, and those furthest toward the sides and corners of a cube.
fn landmarks(mesh: &Mesh, stride: usize) -> Vec<usize> {
    let mut furthest = [(f32::MIN, 0); 14];
    for (index, vertex) in mesh.vertices.iter().enumerate() {
        let Vec3 { x, y, z } = vertex.position;
        let reaches = [x, y, z, x + y + z, x + y - z, x - y + z, x - y - z].map(|reach| [reach, -reach]);
        for (best, reach) in furthest.iter_mut().zip(reaches.as_flattened()) {
            if *reach > best.0 {
                *best = (*reach, index);
            }
        }
    }
    (0..mesh.vertices.len()).step_by(stride).chain(furthest.map(|(_, index)| index)).collect()
}

impl<'a> Posed<'a> {
    /// Bounds are exact up to this many vertices, counting every instance.
    pub(crate) const POINTS_FOR_BOUNDS: usize = 30_000_000;
    const MOST_FACES: usize = 20_000_000;

    fn each_instance(self) -> impl Iterator<Item = (&'a Instance, &'a Mesh)> {
        self.instances.iter().map(|instance| (instance, &self.meshes[instance.mesh]))
    }

    pub fn triangles(self) -> usize {
        self.each_instance().map(|(_, mesh)| mesh.indices.len() / 3).sum()
    }

    /// For each mesh, the vertices that stand for it if about `budget` may be visited; `None` if all may.
    pub(crate) fn landmarks(self, budget: usize) -> Option<Vec<Vec<usize>>> {
        let stride = self.each_instance().map(|(_, mesh)| mesh.vertices.len()).sum::<usize>().div_ceil(budget);
        (stride > 1).then(|| self.meshes.iter().map(|mesh| landmarks(mesh, stride)).collect())
    }

    pub(crate) fn for_each_landmark(self, landmarks: Option<&[Vec<usize>]>, visit: &mut dyn FnMut(DVec3)) {
        for (instance, mesh) in self.each_instance() {
            let visit = |vertex: usize| visit(self.pose.position(instance, mesh, vertex));
            match landmarks {
                Some(landmarks) => landmarks[instance.mesh].iter().copied().for_each(visit),
                None => (0..mesh.vertices.len()).for_each(visit),
            }
        }
    }

    pub(crate) fn for_each_point(self, budget: usize, visit: &mut dyn FnMut(DVec3)) {
        self.for_each_landmark(self.landmarks(budget).as_deref(), visit);
    }

    pub(crate) fn for_each_face(self, mut visit: impl FnMut(&Face<'a>)) {
        // Odd, so that both halves of quads are met.
        let stride = self.triangles().div_ceil(Self::MOST_FACES) | 1;
        let (mut skip, mut positions) = (0, Vec::new());
        for (instance, mesh) in self.each_instance() {
            let position = |vertex: usize| self.pose.position(instance, mesh, vertex);
            positions.clear();
            positions.extend((0..mesh.vertices.len()).take_while(|_| stride == 1).map(position));
            let is_mirrored = self.pose.mirrors(instance);
            for part in &mesh.parts {
                let triangles = mesh.triangles_of(part);
                for (&[a, b, c], index) in
                    triangles.iter().zip(part.indices.start as usize / 3..).skip(skip).step_by(stride)
                {
                    let vertices = if is_mirrored { [a, c, b] } else { [a, b, c] };
                    let corner = |vertex: u32| {
                        positions.get(vertex as usize).copied().unwrap_or_else(|| position(vertex as usize))
                    };
                    visit(&Face {
                        corners: vertices.map(corner),
                        mesh,
                        vertices,
                        material: part.material,
                        node: mesh.owners.get(index).map_or(instance.node, |owner| *owner as usize),
                        weight: stride as f64,
                    });
                }
                skip = (skip + stride - triangles.len() % stride) % stride;
            }
        }
    }

    pub fn area(self) -> f64 {
        let mut area = 0.0;
        self.for_each_face(|face| area += face.weight * face.area_vector().length());
        area
    }
}
