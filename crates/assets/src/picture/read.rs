//! Reads pictures: upright, and in sRGB or linear sRGB.

use std::io::{BufRead, Read, Seek};
use std::path::Path;

use image::{DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader};

use super::profile::convert_to_srgb;
use super::{Picture, exr, ktx2};
use crate::Error;
use crate::files::{Opened, Store, sniff};

impl Picture {
    /// Reads a file that has to be a picture, such as a mask.
    pub fn open(path: &Path) -> Result<Self, Error> {
        read(path, Store::Disk.open(path)?, Metadata::All)
    }
}

/// Which of a file's notes about its pixels are obeyed.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Metadata {
    All,
    /// UVs refer to the pixels as they are stored, so a texture is never turned.
    ColorProfile,
    /// For maps of data, and for glTF, which says so.
    None,
}

/// By content, except for TGA, which has no signature. Its header can pass for an icon's.
pub(crate) fn format_of(path: &Path, head: &[u8]) -> Option<ImageFormat> {
    let by_content = image::guess_format(head).ok();
    let named_tga = ImageFormat::from_path(path).ok().filter(|format| *format == ImageFormat::Tga);
    // Older Radiance files start so.
    let radiance = head.starts_with(b"#?RGBE").then_some(ImageFormat::Hdr);
    by_content.filter(ImageFormat::reading_enabled).or(named_tga).or(radiance).or(by_content)
}

pub(crate) fn read(path: &Path, mut file: Opened, metadata: Metadata) -> Result<Picture, Error> {
    let head = file.head(path)?;
    if head.starts_with(ktx2::SIGNATURE) {
        return ktx2::decode(&file.read_all(path)?).map_err(|problem| Error::new(path, problem));
    }
    let Some(format) = format_of(path, &head) else {
        let fallback = || Error::new(path, "this is not a picture of a known kind; convert it to PNG or JPEG");
        return Err(sniff::foreign_kind(path, &head).unwrap_or_else(fallback));
    };
    if format == ImageFormat::OpenExr {
        return exr::read(path, file, metadata == Metadata::All).map_err(|problem| Error::new(path, problem));
    }
    let name = format!("{format:?}").to_uppercase();
    let failed = |error: ImageError| match error {
        ImageError::Unsupported(_) => {
            Error::new(path, format!("this kind of {name} is not read ({error}); convert it to PNG"))
        }
        ImageError::Limits(_) => Error::new(path, "it is larger than the limit of 256 megapixels; scale it down"),
        _ => Error::new(
            path,
            format!(
                "this {name} picture is damaged or cut short ({}); save or copy it again",
                error.to_string().trim()
            ),
        ),
    };

    // The JPEG decoder fills in what is missing with grey, and says nothing.
    let is_cut_short = format == ImageFormat::Jpeg && !jpeg_has_end(&mut file.stream).unwrap_or(false);
    file.stream.rewind().map_err(|error| Error::io(path, &error))?;

    let mut reader = ImageReader::with_format(file.stream, format);
    let mut limits = image::Limits::no_limits();
    limits.max_alloc = Some(2 * 16 * Picture::MAX_PIXELS);
    reader.limits(limits);
    let mut decoder = reader.into_decoder().map_err(failed)?;
    let (width, height) = decoder.dimensions();
    if !(1..=Picture::MAX_PIXELS).contains(&(u64::from(width) * u64::from(height))) {
        return Err(Error::new(
            path,
            format!("at {width}×{height} it is outside the limit of 1 pixel to 256 megapixels; scale it"),
        ));
    }
    if !crate::can_allocate(decoder.total_bytes()) {
        return Err(Error::new(
            path,
            format!("there is not enough memory for its {width}×{height} pixels; scale it down"),
        ));
    }
    let profile = decoder.icc_profile().ok().flatten().filter(|_| metadata != Metadata::None);
    let orientation = decoder.orientation().unwrap_or(image::metadata::Orientation::NoTransforms);
    let mut image = DynamicImage::from_decoder(decoder).map_err(failed)?;
    if metadata == Metadata::All {
        image.apply_orientation(orientation);
    }

    let problem = profile.and_then(|profile| convert_to_srgb(&mut image, &profile).err());
    let warnings = problem
        .map(|problem| format!("its colour profile was not applied ({problem}), so colours may be a little off"));
    let cut = is_cut_short.then(|| "this JPEG is cut short, so a part of it may be grey; copy it again".into());
    let mut picture = Picture::new(image);
    picture.warnings.extend(warnings.into_iter().chain(cut));
    Ok(picture)
}

/// Whether the marker for the end of the picture follows its first scan. A thumbnail's own does not count.
fn jpeg_has_end(stream: &mut impl BufRead) -> std::io::Result<bool> {
    let mut is_in_scans = false;
    loop {
        let mut marker = [0xff];
        stream.skip_until(0xff)?;
        while marker == [0xff] {
            stream.read_exact(&mut marker)?;
        }
        match marker {
            [0xd9] => return Ok(is_in_scans),
            [0xda] => is_in_scans = true,
            [0xc0..=0xcf | 0xdb..=0xfe] if !is_in_scans => {
                let mut length = [0; 2];
                stream.read_exact(&mut length)?;
                let rest = u16::from_be_bytes(length).saturating_sub(2);
                std::io::copy(&mut stream.by_ref().take(rest.into()), &mut std::io::sink())?;
            }
            _ => {}
        }
    }
}
