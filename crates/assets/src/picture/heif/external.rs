//! Runs a decoder that the user has installed. It sees only a copy, under a name of ours.

use std::io::BufReader;
use std::path::Path;
use std::process::{Command, Stdio};

use image::metadata::Orientation;

use crate::picture::decoded::Decoded;
use crate::picture::png;

const REMEDY: &str = "install libheif's tools (`apt install libheif-examples`, `brew install libheif`) or ImageMagick, or convert it to PNG";

/// Each with its arguments, in which `IN` stands for the copy. The first that succeeds is used.
const DECODERS: [(&str, &str); 6] = [
    ("heif-dec", "IN out.png"),
    ("heif-convert", "IN out.png"),
    ("avifdec", "IN out.png"),
    ("magick", "IN out.png"),
    ("sips", "-s format png IN --out out.png"),
    ("ffmpeg", "-v error -nostdin -f mov -i IN -frames:v 1 out.png"),
];

pub(in crate::picture) fn decode(bytes: &[u8]) -> Result<Decoded, String> {
    let head = &bytes[..bytes.len().min(1 << 16)];
    let has = |words: &[u8]| memchr::memmem::find(head, words).is_some();
    let (kind, name) = if has(b"av01") { ("AVIF", "in.avif") } else { ("HEIC", "in.heic") };
    let unwritable =
        |error| format!("it cannot be handed to a decoder ({error}); check the folder for temporary files");
    // Of a picture in tiles ffmpeg gives one tile, and of one with alpha only the colour.
    let is_fit = |program: &str| {
        (program != "avifdec" || kind == "AVIF") && (program != "ffmpeg" || !(has(b"grid") || has(b"auxC")))
    };
    let mut complaint = None;
    for (program, arguments) in DECODERS.into_iter().filter(|(program, _)| is_fit(program)) {
        let folder = tempfile::tempdir().map_err(unwritable)?;
        let mut command = Command::new(program);
        command.args(arguments.split(' ').map(|word| if word == "IN" { name } else { word }));
        std::fs::write(folder.path().join(name), bytes).map_err(unwritable)?;
        let Ok(output) = command.current_dir(folder.path()).stdin(Stdio::null()).output() else { continue };
        if let Some(decoded) = output.status.success().then(|| first_picture_in(folder.path())).flatten() {
            // The decoder has turned it already.
            return decoded.map(|decoded| Decoded { orientation: Orientation::NoTransforms, ..decoded });
        }
        let said = String::from_utf8_lossy(&output.stderr);
        complaint.get_or_insert_with(|| {
            format!("`{program}` could not read it ({})", said.lines().next().unwrap_or("no reason given").trim())
        });
    }
    let cause = complaint.unwrap_or_else(|| "none was found".into());
    Err(format!("this {kind} picture needs a decoder of your own, and {cause}; {REMEDY}"))
}

/// Of several pictures, a decoder numbers the names.
fn first_picture_in(folder: &Path) -> Option<Result<Decoded, String>> {
    let file =
        ["out.png", "out-0.png", "out-1.png"].iter().find_map(|name| std::fs::File::open(folder.join(name)).ok())?;
    Some(png::decode(BufReader::new(file)).map_err(|failure| failure.describe("decoded")))
}
