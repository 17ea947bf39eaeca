use std::path::{Path, PathBuf};

use glam::DVec3;

use crate::files::Store;
use crate::mesh::Mesh;
use crate::outline::Outline;
use crate::{Error, Material, Up, obj};

/// The box around a scene's faces, in the file's units.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    pub min: [f64; 3],
    pub max: [f64; 3],
}

impl Bounds {
    pub(crate) fn radius(&self) -> f64 {
        let size = DVec3::from(self.max) - DVec3::from(self.min);
        // Scaled first, since the square of a tiny size would underflow.
        let largest = size.max_element().max(1e-300);
        0.5 * largest * (size / largest).length().max(1.0)
    }

    fn centre(&self) -> DVec3 {
        DVec3::from(self.min).midpoint(self.max.into())
    }

    /// From the file's units to a sphere of radius 1 around the origin, where `f32` is enough.
    pub(crate) fn normalise(&self, position: DVec3) -> DVec3 {
        (position - self.centre()) / self.radius()
    }

    pub(crate) fn to_file_units(self, position: DVec3) -> DVec3 {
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
    pub(crate) outlines: [Outline; 2],
    pub(crate) warnings: Vec<String>,
    pub(crate) files: Vec<PathBuf>,
}

impl Scene {
    /// Reads the OBJ called `name` from among `files`, which also hold its materials and textures.
    pub fn from_memory(name: &str, files: &[(&str, &[u8])]) -> Result<Self, Error> {
        let (store, path) = (Store::Memory(files), Path::new(name));
        Ok(Self { files: Vec::new(), ..obj::read(store, path, store.open(path)?, &|_| ())? })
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
    pub(crate) fn fill_light(&self) -> f32 {
        const USUAL_BRIGHTNESS: f32 = 0.24;
        let parts = self.meshes.iter().flat_map(|mesh| &mesh.parts);
        let sum: f32 =
            parts.map(|part| self.materials[part.material].brightness() * part.indices.len() as f32 / 3.0).sum();
        (USUAL_BRIGHTNESS * self.triangles() as f32 / sum.max(1e-6)).clamp(1.0, 2.5)
    }

    pub(crate) fn outline(&self, up: Up) -> &Outline {
        &self.outlines[up as usize]
    }
}
