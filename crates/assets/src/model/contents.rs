//! What the reader of any format hands over.

use std::path::PathBuf;

use super::{Extent, Material, Mesh, Rig};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Format {
    Obj,
    Gltf,
    Stl,
    Ply,
}

/// Where a scene comes from, which hints at how it stands and how it is lit.
#[derive(Clone, Debug)]
pub(crate) struct Origin {
    pub format: Format,
    /// What the file says of the program that wrote it, in lower case.
    pub exporter: String,
    /// Whether it is known to stand on something, whatever it may seem to bring.
    pub needs_ground: bool,
}

impl Origin {
    pub fn new(format: Format, exporter: &[u8]) -> Self {
        Self { format, exporter: String::from_utf8_lossy(exporter).to_lowercase(), needs_ground: false }
    }

    pub fn mentions(&self, words: &[&str]) -> bool {
        words.iter().any(|word| self.exporter.contains(word))
    }
}

#[derive(Debug)]
pub(crate) struct Contents {
    pub origin: Origin,
    pub meshes: Vec<Mesh>,
    pub materials: Vec<Material>,
    pub rig: Rig,
    /// This and the area are in the file's units.
    pub extent: Extent,
    pub area: f64,
    pub warnings: Vec<String>,
    /// The other files that were read.
    pub files: Vec<PathBuf>,
}
