//! Says what a file seems to be, for when it is not what it should be.

use std::path::Path;

use file_format::{FileFormat, Kind};

use super::text;
use crate::Error;

const EXPORT: &str = "import it in Blender or its own program, and export it as glTF 2.0 (.glb)";
const BLENDER_EXPORT: &str = "open it in Blender, and choose File > Export > glTF 2.0";
const CONVERT: &str = "convert it to PNG or JPEG";
const OTHER: &str = "name a glTF, OBJ, STL or PLY scene, a picture or a video";

/// How a file of text starts (in lower case), what it then is, and what to do.
const TEXTS: &[(&str, &str, &str)] = &[
    ("<?xml", "an XML document, such as SVG or COLLADA", "export it as glTF or PNG"),
    ("<svg", "an SVG drawing", CONVERT),
    ("<", "an HTML page", "download the raw file again"),
    ("version https://git-lfs", "a Git LFS pointer", "run `git lfs pull`"),
    ("{", "JSON, such as a style", "give a style with --style"),
    ("; fbx", "an FBX scene", EXPORT),
];

/// Scenes that their first bytes may not give away, since they can be compressed.
const SCENE_EXTENSIONS: &[(&[&str], &str, &str)] = &[
    (&["blend"], "a Blender file", BLENDER_EXPORT),
    (&["usd", "usda", "usdc", "usdz"], "a USD scene", EXPORT),
    (&["fbx"], "an FBX scene", EXPORT),
    (&["dae"], "a COLLADA scene", EXPORT),
    (&["3ds", "max"], "a 3ds Max scene", EXPORT),
    (&["3mf"], "a 3MF model", "export it as STL or glTF"),
];

pub(crate) fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|own| extensions.iter().any(|extension| own.eq_ignore_ascii_case(extension)))
}

fn refusal(path: &Path, kind: &str, remedy: &str) -> Error {
    Error::new(path, format!("this seems to be {kind}, which painterly does not open; {remedy}"))
}

/// An error that names the format, if `path` is named as a scene of a format that is not read.
pub(crate) fn foreign_scene(path: &Path) -> Option<Error> {
    let (_, kind, remedy) = SCENE_EXTENSIONS.iter().find(|(extensions, ..)| has_extension(path, extensions))?;
    Some(refusal(path, kind, remedy))
}

/// An error that names the kind of file, if `head` is the start of a kind that is not read.
pub(crate) fn foreign_kind(path: &Path, head: &[u8]) -> Option<Error> {
    let (text, format) = (text::decode(head).to_ascii_lowercase(), FileFormat::from_bytes(head));
    // NULs at the very end are padding, as some exporters and broken copies leave.
    let is_binary = Some(text.trim_end_matches('\0')).is_some_and(|body| body.is_empty() || body.contains('\0'));
    let written = TEXTS.iter().find(|(start, ..)| text.trim_start().starts_with(start));
    let named = format!("a file of the kind {}", format.short_name().unwrap_or(format.name()));
    let (kind, remedy) = match (written, format.kind()) {
        (Some(&(_, kind, remedy)), _) => (kind, remedy),
        (_, Kind::Model) => (&*named, EXPORT),
        (_, Kind::Image | Kind::Document) => (&*named, CONVERT),
        (_, Kind::Archive | Kind::Compressed) => (&*named, "unpack it first"),
        _ if !is_binary => return None,
        _ if [FileFormat::ArbitraryBinaryData, FileFormat::Empty].contains(&format) => {
            ("binary data of an unknown kind", OTHER)
        }
        _ => (&*named, OTHER),
    };
    Some(foreign_scene(path).unwrap_or_else(|| refusal(path, kind, remedy)))
}
