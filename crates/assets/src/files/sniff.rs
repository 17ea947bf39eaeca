//! Says what a file seems to be, for when it is not what it should be.

use std::path::Path;

use super::text;
use crate::Error;

const EXPORT: &str = "import it in Blender or its own program, and export it as glTF 2.0 (.glb)";
const BLENDER_EXPORT: &str = "open it in Blender, and choose File > Export > glTF 2.0";
const CONVERT: &str = "convert it to PNG or JPEG";
const UNPACK: &str = "unpack it first";
const DOWNLOAD: &str = "download the raw file again";

/// How a file starts (in lower case), what it then is, and what to do.
const SIGNATURES: &[(&[u8], &str, &str)] = &[
    (b"<!doctype html", "an HTML page", DOWNLOAD),
    (b"<html", "an HTML page", DOWNLOAD),
    (b"<?xml", "an XML document, such as SVG or COLLADA", "export it as glTF or PNG"),
    (b"<svg", "an SVG drawing", CONVERT),
    (b"<", "an HTML page", DOWNLOAD),
    (b"version https://git-lfs", "a Git LFS pointer", "run `git lfs pull`"),
    (b"{", "JSON, such as a style", "give a style with --style"),
    (b"kaydara fbx", "an FBX scene", EXPORT),
    (b"; fbx", "an FBX scene", EXPORT),
    (b"#usda", "a USD scene", EXPORT),
    (b"pxr-usdc", "a USD scene", EXPORT),
    (b"blender", "a Blender file", BLENDER_EXPORT),
    (b"pk\x03\x04", "a ZIP archive", UNPACK),
    (b"\x1f\x8b", "a gzip archive", UNPACK),
    (b"rar!", "a RAR archive", UNPACK),
    (b"7z\xbc\xaf", "a 7-Zip archive", UNPACK),
    (b"%pdf", "a PDF document", CONVERT),
    (b"\xff\x0a", "a JPEG XL picture", CONVERT),
    (b"\0\0\0\x0cjxl ", "a JPEG XL picture", CONVERT),
    (b"\0\0\0\x0cjp  ", "a JPEG 2000 picture", CONVERT),
    (b"8bps", "a Photoshop document", CONVERT),
    (b"\x64\x86", "a compiler's object file", "name a Wavefront OBJ"),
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
    let decoded = text::decode(head).to_ascii_lowercase().into_bytes();
    let raw = head.to_ascii_lowercase();
    let starts = |signature: &[u8]| raw.starts_with(signature) || decoded.trim_ascii_start().starts_with(signature);
    let known = SIGNATURES.iter().find(|(signature, ..)| starts(signature)).map(|(_, kind, remedy)| (*kind, *remedy));
    let (kind, remedy) = known.or_else(|| {
        if head.get(4..8) == Some(b"ftyp") {
            Some((
                "a video, or a camera's raw picture",
                "give a video as the file to paint, or convert a picture to PNG",
            ))
        } else {
            // NULs at the very end are padding, as some exporters and broken copies leave.
            let body = decoded.len() - decoded.iter().rev().take_while(|byte| **byte == 0).count();
            (body == 0 || decoded[..body].contains(&0))
                .then_some(("binary data of an unknown kind", "name a glTF, OBJ, STL or PLY scene, or a picture"))
        }
    })?;
    Some(foreign_scene(path).unwrap_or_else(|| refusal(path, kind, remedy)))
}
