//! Runs the steps of reading a glTF in order.

use std::path::Path;

use glam::DAffine3;

use super::document::Document;
use super::tree::Tree;
use super::{animation, extensions, tree};
use crate::files::{Progress, Store};
use crate::model::{Contents, Extent, Format, Origin, Posed};

pub(crate) fn read(store: Store, path: &Path, bytes: &[u8], progress: Progress) -> Result<Contents, String> {
    contents(store, path, bytes, progress).map_err(|problem| format!("{problem}; download or export it again"))
}

fn contents(store: Store, path: &Path, bytes: &[u8], progress: Progress) -> Result<Contents, String> {
    let document = Document::new(store, path, bytes)?;
    extensions::check(&document)?;
    let mut tree = tree::build(&document, progress)?;
    animation::add_clips(&document, &mut tree)?;
    let origin = Origin::new(Format::Gltf, document.root.asset.generator.as_bytes());
    let (Tree { rig, meshes, materials, .. }, (warnings, files)) = (tree, document.into_notes());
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
    Ok(Contents { origin, meshes, materials, rig, extent, area, warnings, files })
}
