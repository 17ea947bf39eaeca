//! Runs libheif's decoder. It sees only a copy, under a name of ours.

use std::fs::File;
use std::io::BufReader;
use std::process::{Command, Stdio};

use image::metadata::Orientation;

use super::Items;
use crate::picture::decoded::{Decoded, check_size};
use crate::picture::png;

/// Its name changed in libheif 1.18.
const PROGRAM_NAMES: [&str; 2] = ["heif-dec", "heif-convert"];
const REMEDY: &str =
    "install libheif's tools (`apt install libheif-examples`, `brew install libheif`), or convert it to PNG";

pub(in crate::picture) fn decode(bytes: &[u8]) -> Result<Decoded, String> {
    let items = Items::read(bytes);
    items.as_ref().and_then(Items::size).map_or(Ok(()), |size| check_size(size, 8))?;
    let primary_alone = items.as_ref().and_then(Items::with_others_hidden);
    let unwritable =
        |error| format!("it cannot be handed to a decoder ({error}); check the folder for temporary files");
    let folder = tempfile::tempdir().map_err(unwritable)?;
    std::fs::write(folder.path().join("in.heif"), primary_alone.as_deref().unwrap_or(bytes)).map_err(unwritable)?;

    let run = |name| {
        Command::new(name).args(["in.heif", "out.png"]).current_dir(folder.path()).stdin(Stdio::null()).output().ok()
    };
    let ran = PROGRAM_NAMES.into_iter().find_map(run);
    let ran = ran.ok_or_else(|| format!("a HEIC or AVIF picture needs a decoder, and none was found; {REMEDY}"))?;
    let Some(file) = File::open(folder.path().join("out.png")).ok().filter(|_| ran.status.success()) else {
        let said = String::from_utf8_lossy(&ran.stderr);
        let cause = said.lines().next().unwrap_or("no reason given").trim();
        return Err(format!("libheif could not read it ({cause}); copy it again, or convert it to PNG"));
    };
    let decoded = png::decode(BufReader::new(file)).map_err(|failure| failure.describe("decoded"))?;
    let color_space = items.and_then(|items| items.hdr_color_space()).or(decoded.color_space);
    // The decoder has turned it already.
    Ok(Decoded { orientation: Orientation::NoTransforms, color_space, ..decoded })
}
