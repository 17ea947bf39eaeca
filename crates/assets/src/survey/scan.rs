//! Tells scans from models. A scan's colours were photographed, so lighting it would shade it twice.

use std::collections::HashSet;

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
/// With fewer, its parts were filled with plain colours.
const LEAST_COLORS: usize = 64;
const MODELLING_PROGRAMS: [&str; 4] = ["blender", "magicavoxel", "zbrush", "houdini"];

pub(crate) fn is_scan(Contents { origin, meshes, materials, .. }: &Contents) -> bool {
    let triangles: usize = meshes.iter().map(|mesh| mesh.indices.len() / 3).sum();
    let is_fine_ply =
        origin.format == Format::Ply && triangles >= LEAST_TRIANGLES && !origin.mentions(&MODELLING_PROGRAMS);
    let has_colors = |least: usize| {
        let (mut seen, mut vertices) = (HashSet::new(), meshes.iter().flat_map(|mesh| &mesh.vertices));
        materials.iter().any(|material| material.map(Slot::Diffuse).is_some())
            || vertices.any(|vertex| seen.insert(vertex.color) && seen.len() >= least)
    };
    if origin.mentions(&SCANNING_PROGRAMS) { has_colors(2) } else { is_fine_ply && has_colors(LEAST_COLORS) }
}
