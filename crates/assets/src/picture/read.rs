//! Reads pictures: upright, and in sRGB or linear sRGB.

use std::path::Path;

use image::codecs::hdr::HdrDecoder;
use image::metadata::Orientation;
use image::{ImageFormat, ImageReader};

use super::decoded::{Decoded, Failure, Metadata, limits};
use super::{Picture, dds, exr, heif, jpeg, ktx2, png, tiff};
use crate::Error;
use crate::error::CUT_SHORT;
use crate::files::{Opened, Store, sniff};

impl Picture {
    /// Reads a file that has to be a whole picture, such as a mask.
    pub fn open(path: &Path) -> Result<Self, Error> {
        Some(Self::salvage(path)?).filter(|picture| !picture.is_cut_short).ok_or_else(|| Error::new(path, CUT_SHORT))
    }

    /// The same, but of a file that is cut short it gives what there is.
    pub fn salvage(path: &Path) -> Result<Self, Error> {
        read(path, Store::Disk.open(path)?, Metadata::All)
    }

    /// The same, for a file's bytes. Messages call it `name`.
    pub fn from_memory(name: &str, bytes: &[u8]) -> Result<Self, Error> {
        read(Path::new(name), Opened::of_bytes(bytes), Metadata::All)
    }
}

/// By content, except for TGA, which has no signature. Its header can pass for an icon's.
pub(super) fn format_of(path: &Path, head: &[u8]) -> Option<ImageFormat> {
    let by_content = image::guess_format(head).ok();
    let named_tga = ImageFormat::from_path(path).ok().filter(|format| *format == ImageFormat::Tga);
    // Radiance lets a program put its own name after the first two bytes.
    let radiance = head.starts_with(b"#?") && memchr::memmem::find(head, b"FORMAT=32-bit_rle_").is_some();
    let radiance = (radiance || head.starts_with(b"#?RGBE")).then_some(ImageFormat::Hdr);
    let big_tiff = (head.starts_with(b"II+\0") || head.starts_with(b"MM\0+")).then_some(ImageFormat::Tiff);
    by_content.filter(ImageFormat::reading_enabled).or(named_tga).or(radiance).or(big_tiff).or(by_content)
}

pub(crate) fn is_picture(path: &Path, head: &[u8]) -> bool {
    format_of(path, head).is_some() || heif::is_heif(head)
}

pub(crate) fn read(path: &Path, mut file: Opened, metadata: Metadata) -> Result<Picture, Error> {
    let head = file.head(path)?;
    let failed = |problem| Error::new(path, problem);
    if head.starts_with(ktx2::SIGNATURE) {
        return ktx2::decode(&file.read_all(path)?).map_err(failed);
    }
    if heif::is_heif(&head) {
        return heif::decode(&file.read_all(path)?).map(|decoded| finish(decoded, metadata)).map_err(failed);
    }
    let Some(format) = format_of(path, &head) else {
        let fallback = || Error::new(path, "this is not a picture of a known kind; convert it to PNG or JPEG");
        return Err(sniff::foreign_kind(path, &head).unwrap_or_else(fallback));
    };
    let decoded = match format {
        ImageFormat::OpenExr => return exr::read(path, file, metadata).map_err(failed),
        ImageFormat::Dds => dds::decode(file),
        ImageFormat::Jpeg => jpeg::decode(file.stream, &head),
        ImageFormat::Png => png::decode(file.stream),
        ImageFormat::Tiff => tiff::decode(file.read_all(path)?),
        ImageFormat::Hdr => radiance(file, &head),
        _ => {
            let mut reader = ImageReader::with_format(file.stream, format);
            reader.limits(limits());
            reader.into_decoder().map_err(Failure::from).and_then(|decoder| Decoded::by(decoder, 3))
        }
    };
    let decoded = decoded.map_err(|failure| failed(failure.describe(&format!("{format:?}").to_uppercase())))?;
    let picture = finish(decoded, metadata);
    Ok(if format == ImageFormat::Tga { without_undeclared_alpha(picture, &head, metadata) } else { picture })
}

fn radiance(file: Opened, head: &[u8]) -> Result<Decoded, Failure> {
    if memchr::memmem::find(head, b"FORMAT=32-bit_rle_xyze").is_some() {
        return Err(Failure::Unsupported("its colours are XYZ".into()));
    }
    Decoded::by(HdrDecoder::new_nonstrict(file.stream)?, 2)
}

/// A TGA's fourth byte is padding unless its header counts alpha bits. Games' textures forget to, and mean it all the same.
fn without_undeclared_alpha(picture: Picture, head: &[u8], metadata: Metadata) -> Picture {
    const DESCRIPTOR: usize = 17;
    let is_undeclared = head.get(DESCRIPTOR).is_some_and(|descriptor| descriptor & 0xf == 0) && !picture.is_opaque();
    let Some(pixels) = picture.image().as_rgba8().filter(|_| is_undeclared) else { return picture };
    let varies = pixels.pixels().any(|pixel| pixel[3] != pixels[(0, 0)][3]);
    if varies && metadata != Metadata::All {
        return picture;
    }
    let mut picture = picture.without_alpha();
    picture.warnings.extend(varies.then(|| "this TGA declares no alpha, so its fourth channel is ignored".into()));
    picture
}

pub(super) fn finish(decoded: Decoded, metadata: Metadata) -> Picture {
    use Orientation::{Rotate90, Rotate90FlipH, Rotate270, Rotate270FlipH};
    let Decoded { mut image, color_space, orientation, mut resolution, is_cut_short } = decoded;
    let mut warnings = Vec::from_iter(is_cut_short.then(|| CUT_SHORT.into()));
    if metadata == Metadata::All {
        image.apply_orientation(orientation);
        if matches!(orientation, Rotate90 | Rotate270 | Rotate90FlipH | Rotate270FlipH) {
            resolution = resolution.map(|[across, down]| [down, across]);
        }
    }
    if let Some(Err(problem)) =
        color_space.filter(|_| metadata != Metadata::None).map(|space| space.convert(&mut image))
    {
        warnings.push(format!("its colour profile was not applied ({problem}), so colours may be a little off"));
    }
    let mut picture = Picture::new(image);
    picture.resolution = resolution.filter(|both| both.iter().all(|value| (1.0..65535.0).contains(value)));
    (picture.warnings, picture.is_cut_short) = (warnings, is_cut_short);
    picture
}
