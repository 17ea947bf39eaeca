//! What the reader of any format hands over.

use super::{Extent, Material, Mesh, Rig};
use crate::error::CUT_SHORT;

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
    /// The azimuth of its front, if its format fixes that.
    pub front: Option<f32>,
}

impl Origin {
    pub fn new(format: Format, exporter: &[u8]) -> Self {
        Self { format, exporter: String::from_utf8_lossy(exporter).to_lowercase(), needs_ground: false, front: None }
    }

    pub(crate) fn mentions(&self, words: &[&str]) -> bool {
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
    /// Whether only the start of its file, or of a texture's, was there.
    pub is_cut_short: bool,
}

impl Contents {
    pub(crate) fn cut_short_if(mut self, is_cut_short: bool) -> Self {
        self.warnings.splice(0..0, is_cut_short.then(|| CUT_SHORT.into()));
        Self { is_cut_short, ..self }
    }
}
