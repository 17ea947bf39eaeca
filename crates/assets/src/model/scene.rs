//! The scene as a whole. Its geometry is centred and scaled to a sphere of radius 1.

use std::path::PathBuf;

use glam::DVec3;

use super::{Hull, Material, Mesh, Up};

/// The box around a scene's faces, in the file's units.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    pub min: [f64; 3],
    pub max: [f64; 3],
}

impl Bounds {
    pub fn radius(&self) -> f64 {
        let size = DVec3::from(self.max) - DVec3::from(self.min);
        // Scaled first, since the square of a tiny size would underflow.
        let largest = size.max_element().max(1e-300);
        0.5 * largest * (size / largest).length().max(1.0)
    }

    fn centre(&self) -> DVec3 {
        DVec3::from(self.min).midpoint(self.max.into())
    }

    /// From the file's units to a sphere of radius 1 around the origin, where `f32` is enough.
    pub fn normalise(&self, position: DVec3) -> DVec3 {
        (position - self.centre()) / self.radius()
    }

    pub fn to_file_units(self, position: DVec3) -> DVec3 {
        position * self.radius() + self.centre()
    }
}

/// Triangles and their materials, ready to draw.
#[derive(Debug)]
pub struct Scene {
    pub(crate) meshes: Vec<Mesh>,
    pub(crate) materials: Vec<Material>,
    pub(crate) bounds: Bounds,
    pub(crate) area: f64,
    pub(crate) hulls: [Hull; 2],
    pub(crate) warnings: Vec<String>,
    pub(crate) files: Vec<PathBuf>,
}

impl Scene {
    pub fn meshes(&self) -> &[Mesh] {
        &self.meshes
    }

    pub fn triangles(&self) -> usize {
        self.meshes.iter().map(|mesh| mesh.indices.len() / 3).sum()
    }

    /// In the file's units.
    pub fn area(&self) -> f64 {
        self.area
    }

    pub fn bounds(&self) -> Bounds {
        self.bounds
    }

    /// Those that faces use, in the order in which they were first named.
    pub fn materials(&self) -> &[Material] {
        &self.materials
    }

    /// What was repaired, left out or not found.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Each triangle's corners as a position (in a sphere of radius 1), a normal, a UV and a colour.
    pub fn corners(&self) -> impl Iterator<Item = ([f32; 3], [f32; 3], [f32; 2], [u8; 4])> {
        let vertices =
            self.meshes.iter().flat_map(|mesh| mesh.indices.iter().map(|index| mesh.vertices[*index as usize]));
        vertices.map(|vertex| (vertex.position.into(), vertex.normal.into(), vertex.uv.into(), vertex.color))
    }

    /// A factor for the ambient light on it. A dark model gets more, as it would from a photographer, or its shade would be lost.
    pub fn fill_light(&self) -> f32 {
        const USUAL_BRIGHTNESS: f32 = 0.24;
        let parts = self.meshes.iter().flat_map(|mesh| &mesh.parts);
        let sum: f32 =
            parts.map(|part| self.materials[part.material].brightness() * part.indices.len() as f32 / 3.0).sum();
        (USUAL_BRIGHTNESS * self.triangles() as f32 / sum.max(1e-6)).clamp(1.0, 2.5)
    }

    pub fn hull(&self, up: Up) -> &Hull {
        &self.hulls[up as usize]
    }
}
