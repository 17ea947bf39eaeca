//! Tells the format of a scene by its content, and calls that format's reader. A new format is added here.

use std::cmp::Reverse;
use std::path::{Path, PathBuf};

use crate::files::archive::Archive;
use crate::files::sniff::{self, has_extension};
use crate::files::{Companions, Opened, Progress, Store};
use crate::model::{Contents, Format};
use crate::{Error, gltf, obj, ply, stl};

/// Of several scenes in an archive, the one whose extension comes first is opened.
pub(crate) const EXTENSIONS: [&str; 6] = ["glb", "gltf", "obj", "ply", "stl", "zip"];

const ZIP_SIGNATURES: [&[u8]; 2] = [b"PK\x03\x04", b"PK\x05\x06"];
const MAX_INNER_ARCHIVES: usize = 16;

/// The format that a file's first bytes show. OBJ has no mark of its own.
pub(crate) fn marked_format(path: &Path, head: &[u8], len: u64) -> Option<Format> {
    let text = head.strip_prefix(b"\xef\xbb\xbf").unwrap_or(head).trim_ascii_start().to_ascii_lowercase();
    let starts_with_word =
        |word: &[u8]| text.starts_with(word) && text.get(word.len()).is_none_or(u8::is_ascii_whitespace);
    let has_key = |key: &str| memchr::memmem::find(&text, format!("\"{key}\"").as_bytes()).is_some();
    let is_gltf_json =
        || has_extension(path, &["gltf", "glb"]) || ["asset", "accessors", "nodes"].into_iter().any(has_key);
    if stl::has_its_size(head, len) || starts_with_word(b"solid") {
        Some(Format::Stl)
    } else if head.starts_with(b"glTF") || (text.starts_with(b"{") && is_gltf_json()) {
        Some(Format::Gltf)
    } else {
        starts_with_word(b"ply").then_some(Format::Ply)
    }
}

pub(crate) fn read(
    companions: &Companions,
    path: &Path,
    mut file: Opened,
    progress: Progress,
) -> Result<Contents, Error> {
    let head = file.head(path)?;
    let is_zip = ZIP_SIGNATURES.iter().any(|signature| head.starts_with(signature));
    if is_zip && !matches!(companions.store, Store::Archive(_)) {
        return sniff::foreign_scene(path).map_or_else(|| read_archive(path, file, progress), Err);
    }
    // A binary STL that is cut short, or padded, shows only by its name.
    let is_named_stl =
        has_extension(path, &["stl"]) && (head.contains(&0) || sniff::foreign_kind(path, &head).is_none());
    let read = match marked_format(path, &head, file.len).or(is_named_stl.then_some(Format::Stl)) {
        Some(Format::Gltf) => gltf::read(companions, path, &file.read_all(path)?, progress),
        Some(Format::Stl) => stl::read(file.read_all(path)?),
        Some(Format::Ply) => ply::read(companions, path, &file.read_all(path)?),
        Some(Format::Obj) | None => {
            Ok(sniff::foreign_kind(path, &head).map_or_else(|| obj::read(companions, path, file, progress), Err)?)
        }
    };
    let contents = read.map_err(|problem| Error::new(path, problem))?;
    Ok(Contents { is_cut_short: contents.is_cut_short || companions.is_any_cut_short.get(), ..contents })
}

/// The scenes in an archive, likeliest first: the richest format, nearest the top, and largest.
fn scenes_in(archive: &Archive) -> Vec<PathBuf> {
    let rank = |path: &Path| EXTENSIONS.iter().position(|extension| has_extension(path, &[extension]));
    let files = archive.files().filter(|(path, _)| !has_extension(path, &["zip"]));
    let mut scenes: Vec<_> =
        files.filter_map(|(path, size)| Some((rank(path)?, path.iter().count(), Reverse(size), path))).collect();
    scenes.sort();
    scenes.into_iter().map(|(.., path)| path.into()).collect()
}

fn read_archive(path: &Path, file: Opened, progress: Progress) -> Result<Contents, Error> {
    let within = |error: Error| Error::new(path, format!("in this archive, {error}"));
    let mut archive = Archive::default();
    archive.mount(path, file.read_all(path)?, Path::new(""))?;
    if scenes_in(&archive).is_empty() {
        // Sketchfab hands out `source/model.zip` beside `textures/`.
        let inner = archive.files().filter(|(path, _)| has_extension(path, &["zip"])).take(MAX_INNER_ARCHIVES);
        for name in inner.map(|(path, _)| path.to_owned()).collect::<Vec<_>>() {
            let bytes = archive.unpack(&name).map_err(within)?;
            archive.mount(&name, bytes, name.parent().unwrap_or(Path::new(""))).map_err(within)?;
        }
    }
    let scenes = scenes_in(&archive);
    let Some(scene) = scenes.first() else {
        let foreign = archive.files().find_map(|(path, _)| sniff::foreign_scene(path)).map(within);
        let none =
            || Error::new(path, "this archive holds no glTF, OBJ, STL or PLY scene; unpack it to see what it has");
        return Err(foreign.unwrap_or_else(none));
    };
    let store = Store::Archive(&archive);
    let read = store.open(scene).and_then(|file| read(&Companions::within(store), scene, file, progress));
    let mut contents = read.map_err(within)?;
    if scenes.len() > 1 {
        let (count, name) = (scenes.len(), scene.display());
        contents
            .warnings
            .push(format!("the archive holds {count} scenes, and `{name}` was opened; unpack it for the others"));
    }
    Ok(contents)
}
