//! Tells scans from models. A scan's colours were photographed, so lighting it would shade it twice.

use crate::model::{Contents, Format, Slot};

const SCANNING_PROGRAMS: [&str; 16] = [
    "3df zephyr",
    "agisoft",
    "alicevision",
    "artec",
    "colmap",
    "kiri engine",
    "matterport",
    "meshroom",
    "metashape",
    "openmvs",
    "photoscan",
    "pix4d",
    "polycam",
    "realitycapture",
    "realityscan",
    "scaniverse",
];

/// A coloured PLY this fine is seldom anything else, unless a modelling program wrote it.
const LEAST_TRIANGLES: usize = 20_000;
const MODELLING_PROGRAMS: [&str; 4] = ["blender", "magicavoxel", "zbrush", "houdini"];

pub(crate) fn is_scan(Contents { origin, meshes, materials, .. }: &Contents) -> bool {
    let triangles: usize = meshes.iter().map(|mesh| mesh.indices.len() / 3).sum();
    let is_fine_ply =
        origin.format == Format::Ply && triangles >= LEAST_TRIANGLES && !origin.mentions(&MODELLING_PROGRAMS);
    let has_colors = || {
        let mut colors = meshes.iter().flat_map(|mesh| &mesh.vertices).map(|vertex| vertex.color);
        let first = colors.next();
        materials.iter().any(|material| material.map(Slot::Diffuse).is_some())
            || colors.any(|color| Some(color) != first)
    };
    (is_fine_ply || origin.mentions(&SCANNING_PROGRAMS)) && has_colors()
}
