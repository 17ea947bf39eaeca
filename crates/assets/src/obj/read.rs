//! Runs the steps of reading an OBJ in order, and words what they found wrong.

use std::path::Path;

use super::normalise::{Notes, Tally};
use super::{assemble, materials, parse, scan_colors};
use crate::files::{Companions, Opened};
use crate::model::{Contents, Format, Origin, Rig};
use crate::polygons::{Chunk, complete_normals, settle_doubles};
use crate::{Error, Progress};

const MAX_BYTES: u64 = 4 << 30;
/// Their textures are atlases, too large to be told for pixel art.
const PIXEL_ART_PROGRAMS: [&str; 4] = ["blockbench", "jmc2obj", "magicavoxel", "mineways"];

pub(crate) fn read(
    companions: &Companions,
    path: &Path,
    mut file: Opened,
    progress: Progress,
) -> Result<Contents, Error> {
    if file.len > MAX_BYTES {
        return Err(Error::new(path, "it is larger than the limit of 4 GB for an OBJ; simplify or split the scene"));
    }
    let head = file.head(path)?;
    let comments: Vec<&[u8]> =
        head.split(|byte| b"\r\n".contains(byte)).filter(|line| line.starts_with(b"#")).collect();
    let (meshes, notes) = parse::parse(path, file, &|fraction| progress(0.9 * fraction))?;
    if notes.runs.is_empty() {
        return Err(Error::new(path, why_no_faces(&notes)));
    }

    let mut is_used = vec![false; notes.material_names.len() + 1];
    for (_, state) in &notes.runs {
        is_used[state.material.map_or(0, |index| index + 1)] = true;
    }
    let names = std::iter::once(None).chain(notes.material_names.iter().map(|name| Some(name.as_slice())));
    let used_names: Vec<_> = names.zip(&is_used).filter(|(_, is_used)| **is_used).map(|(name, _)| name).collect();
    let position_among_used: Vec<usize> = is_used
        .iter()
        .scan(0, |count, is_used| Some(std::mem::replace(count, *count + usize::from(*is_used))))
        .collect();

    let extent = assemble::extent(&meshes);
    let material_of = |name: Option<usize>| position_among_used[name.map_or(0, |index| index + 1)];
    let (mut chunks, area) = assemble::chunks(meshes, &notes, &extent.core, material_of);
    if chunks.is_empty() || !extent.whole.has_size() {
        return Err(Error::new(path, "none of its faces has any size; check the scale of the export"));
    }
    let origin = Origin::new(Format::Obj, &comments.join(&b' '));
    let mut found = materials::resolve(companions, path, &notes.libraries, &used_names, &mut chunks)
        .map_err(|problem| Error::new(path, problem))?;
    if origin.mentions(&PIXEL_ART_PROGRAMS) {
        found
            .materials
            .iter_mut()
            .flat_map(|material| &mut material.maps)
            .flatten()
            .for_each(|map| map.is_crisp = true);
    }
    scan_colors::drop_repeated(&mut chunks, &found.materials);
    settle_doubles(&mut chunks, &mut found.materials);
    complete_normals(&mut chunks);
    let meshes: Vec<_> = chunks.into_iter().map(Chunk::into_mesh).collect();
    found.warnings.splice(0..0, warnings(&notes));
    progress(1.0);
    let mut rig = Rig::fixed(meshes.len(), extent.core.file_from_unit_sphere());
    rig.nodes.extend(notes.groups.nodes);
    let contents = Contents {
        origin,
        rig,
        meshes,
        materials: found.materials,
        extent,
        area,
        warnings: found.warnings,
        is_cut_short: false,
    };
    Ok(contents.cut_short_if(notes.is_cut_short))
}

fn warnings(notes: &Notes) -> Vec<String> {
    let report = |(tally, one, many, outcome): (Tally, &str, &str, &str)| match tally.count {
        0 => None,
        1 => Some(format!("1 {one} was {outcome} (line {})", tally.first_line)),
        count => Some(format!("{count} {many} were {outcome} (the first on line {})", tally.first_line)),
    };
    let tallies = [
        (notes.skipped_faces, "face with bad indices or positions", "faces with bad indices or positions", "skipped"),
        (
            notes.bad_positions,
            "vertex without three finite numbers",
            "vertices without three finite numbers",
            "skipped",
        ),
        (notes.bad_normals, "normal that is not a number", "normals that are not numbers", "rebuilt"),
        (notes.bad_uvs, "UV that is not a number", "UVs that are not numbers", "rebuilt"),
        (notes.lines_and_points, "line or point element", "line or point elements", "left out"),
        (notes.free_form, "free-form curve or surface", "free-form curves or surfaces", "left out"),
    ];
    tallies.into_iter().filter_map(report).collect()
}

fn why_no_faces(notes: &Notes) -> String {
    let Tally { count, first_line } = notes.skipped_faces;
    if count > 0 {
        return format!(
            "it has no faces that can be read ({count} with bad indices or positions, the first on line {first_line}); export it again"
        );
    }
    let (kind, remedy) = if notes.free_form.count > 0 {
        ("NURBS curves or surfaces", "export them as a polygon mesh")
    } else if notes.lines_and_points.count > 0 {
        ("a drawing of lines or points", "export it as a polygon mesh")
    } else if notes.vertices > 0 {
        ("a point cloud, or a file that was cut short", "export it as a polygon mesh")
    } else if notes.defines_materials {
        ("an MTL material library", "open the OBJ that goes with it")
    } else {
        ("plain text", "name a glTF, OBJ, STL or PLY scene, or a picture")
    };
    format!("it has no faces, and seems to be {kind}; {remedy}")
}
