//! Runs the steps of reading a glTF in order.

use std::path::Path;

use glam::DAffine3;

use super::document::Document;
use super::materials::Materials;
use super::schema::Root;
use super::tree::Tree;
use super::{animation, extensions, tree};
use crate::files::{Companions, Progress};
use crate::model::{Contents, Extent, Format, Origin, Posed};

pub(crate) fn read(companions: &Companions, path: &Path, bytes: &[u8], progress: Progress) -> Result<Contents, String> {
    let damaged = |problem| format!("{problem}; download or export it again");
    let document = Document::new(companions, path, bytes).map_err(damaged)?;
    extensions::check(&document).map_err(damaged)?;
    let materials = Materials::new(&document)?;
    tree::build(&document, materials, progress).and_then(|tree| contents(document, tree)).map_err(damaged)
}

fn contents(document: Document, mut tree: Tree) -> Result<Contents, String> {
    animation::add_clips(&document, &mut tree)?;
    let Root { asset, extensions, .. } = &document.root;
    // An avatar faces -Z in VRM 0.x, and +Z from 1.0 on.
    let front = extensions.vrm_1.map(|_| 0.0).or(extensions.vrm_0.map(|_| -180.0));
    let origin = Origin { front, ..Origin::new(Format::Gltf, asset.generator.as_bytes()) };
    let (Tree { rig, meshes, materials, .. }, warnings) = (tree, document.into_warnings());
    if rig.instances.is_empty() {
        let why = if warnings.is_empty() { String::new() } else { format!(" ({})", warnings.join("; ")) };
        return Err(format!("its scene has no triangles{why}"));
    }

    let pose = rig.rest_pose(DAffine3::IDENTITY);
    if !pose.joints.iter().all(DAffine3::is_finite) {
        return Err("its nodes are scaled or moved beyond all bounds".into());
    }
    let posed = Posed { meshes: &meshes, instances: &rig.instances, pose: &pose };
    let (extent, area) = (Extent::of(|visit| posed.for_each_point(Posed::POINTS_FOR_BOUNDS, visit)), posed.area());
    Ok(Contents { origin, meshes, materials, rig, extent, area, warnings, is_cut_short: false })
}
