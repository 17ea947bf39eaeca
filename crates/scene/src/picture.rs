//! Reads pictures: upright, and in sRGB or linear sRGB.

use std::io::{BufRead, Read, Seek};
use std::path::Path;

use image::{ColorType, DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader};
use moxcms::{CmsError, ColorProfile, DataColorSpace, Layout, TransformExecutor};

use crate::Error;
use crate::files::{Opened, Store, sniff};

/// How finely a picture's values are stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Depth {
    /// sRGB-encoded bytes, with straight alpha.
    Eight,
    /// sRGB-encoded, with straight alpha.
    Sixteen,
    /// Linear, unbounded light, with premultiplied alpha as EXR has it.
    Float,
}

#[derive(Debug)]
pub struct Picture {
    image: DynamicImage,
    is_opaque: bool,
    warnings: Vec<String>,
}

impl Picture {
    /// The most pixels that a picture may have.
    pub const MAX_PIXELS: u64 = 256_000_000;

    pub fn new(image: DynamicImage) -> Self {
        let is_opaque = match &image {
            DynamicImage::ImageLumaA8(pixels) => pixels.pixels().all(|pixel| pixel[1] == u8::MAX),
            DynamicImage::ImageRgba8(pixels) => pixels.pixels().all(|pixel| pixel[3] == u8::MAX),
            DynamicImage::ImageLumaA16(pixels) => pixels.pixels().all(|pixel| pixel[1] == u16::MAX),
            DynamicImage::ImageRgba16(pixels) => pixels.pixels().all(|pixel| pixel[3] == u16::MAX),
            DynamicImage::ImageRgba32F(pixels) => pixels.pixels().all(|pixel| pixel[3] >= 1.0),
            other => !other.color().has_alpha(),
        };
        Self { image, is_opaque, warnings: Vec::new() }
    }

    /// Reads a file that has to be a picture, such as a mask.
    pub fn open(path: &Path) -> Result<Self, Error> {
        read(path, Store::Disk.open(path)?)
    }

    pub fn image(&self) -> &DynamicImage {
        &self.image
    }

    pub(crate) fn into_image(self) -> DynamicImage {
        self.image
    }

    pub fn size(&self) -> [u32; 2] {
        [self.image.width(), self.image.height()]
    }

    pub fn depth(&self) -> Depth {
        match self.image.color().bytes_per_pixel() / self.image.color().channel_count() {
            1 => Depth::Eight,
            2 => Depth::Sixteen,
            _ => Depth::Float,
        }
    }

    /// Whether every pixel is opaque, be there an alpha channel or not.
    pub fn is_opaque(&self) -> bool {
        self.is_opaque
    }

    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}

/// By content, except for TGA, which has no signature. Its header can pass for an icon's.
pub(crate) fn format_of(path: &Path, head: &[u8]) -> Option<ImageFormat> {
    let by_content = image::guess_format(head).ok();
    let named_tga = ImageFormat::from_path(path).ok().filter(|format| *format == ImageFormat::Tga);
    // Older Radiance files start so.
    let radiance = head.starts_with(b"#?RGBE").then_some(ImageFormat::Hdr);
    by_content.filter(ImageFormat::reading_enabled).or(named_tga).or(radiance).or(by_content)
}

pub(crate) fn read(path: &Path, mut file: Opened) -> Result<Picture, Error> {
    let head = file.head(path)?;
    let Some(format) = format_of(path, &head) else {
        let fallback = || Error::new(path, "this is not a picture of a known kind; convert it to PNG or JPEG");
        return Err(sniff::foreign_kind(path, &head).unwrap_or_else(fallback));
    };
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
    let profile = decoder.icc_profile().ok().flatten();
    let orientation = decoder.orientation().unwrap_or(image::metadata::Orientation::NoTransforms);
    let mut image = DynamicImage::from_decoder(decoder).map_err(failed)?;
    image.apply_orientation(orientation);

    let problem = profile.and_then(|profile| convert_to_srgb(&mut image, &profile).err());
    let warnings = problem
        .map(|problem| format!("its colour profile was not applied ({problem}), so colours may be a little off"));
    let cut = is_cut_short.then(|| "this JPEG is cut short, so a part of it may be grey; copy it again".into());
    Ok(Picture { warnings: warnings.into_iter().chain(cut).collect(), ..Picture::new(image) })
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

fn convert_to_srgb(image: &mut DynamicImage, icc: &[u8]) -> Result<(), String> {
    let describe = |error: CmsError| error.to_string();
    let profile = ColorProfile::new_from_slice(icc).map_err(describe)?;
    let (layout, target) = match (profile.color_space, image.color()) {
        (DataColorSpace::Rgb, ColorType::Rgb8 | ColorType::Rgb16) => (Layout::Rgb, ColorProfile::new_srgb()),
        (DataColorSpace::Rgb, ColorType::Rgba8 | ColorType::Rgba16) => (Layout::Rgba, ColorProfile::new_srgb()),
        (DataColorSpace::Gray, ColorType::L8 | ColorType::L16) => (Layout::Gray, srgb_grey()),
        (DataColorSpace::Gray, ColorType::La8 | ColorType::La16) => (Layout::GrayAlpha, srgb_grey()),
        (space, color) => return Err(format!("it is for {space:?}, and the decoder gives {color:?}")),
    };
    let options = moxcms::TransformOptions { prefer_fixed_point: false, ..Default::default() };
    let bytes = || profile.create_transform_8bit(layout, &target, layout, options);
    let words = || profile.create_transform_16bit(layout, &target, layout, options);
    match image {
        DynamicImage::ImageLuma8(pixels) => bytes().and_then(|transform| apply(&*transform, pixels)),
        DynamicImage::ImageLumaA8(pixels) => bytes().and_then(|transform| apply(&*transform, pixels)),
        DynamicImage::ImageRgb8(pixels) => bytes().and_then(|transform| apply(&*transform, pixels)),
        DynamicImage::ImageRgba8(pixels) => bytes().and_then(|transform| apply(&*transform, pixels)),
        DynamicImage::ImageLuma16(pixels) => words().and_then(|transform| apply(&*transform, pixels)),
        DynamicImage::ImageLumaA16(pixels) => words().and_then(|transform| apply(&*transform, pixels)),
        DynamicImage::ImageRgb16(pixels) => words().and_then(|transform| apply(&*transform, pixels)),
        DynamicImage::ImageRgba16(pixels) => words().and_then(|transform| apply(&*transform, pixels)),
        _ => Ok(()),
    }
    .map_err(describe)
}

fn srgb_grey() -> ColorProfile {
    let mut profile = ColorProfile::new_gray_with_gamma(2.2);
    profile.gray_trc = ColorProfile::new_srgb().red_trc;
    profile
}

/// In blocks, so that a large picture is not held twice.
fn apply<T: Copy + Default>(
    transform: &(impl TransformExecutor<T> + ?Sized),
    values: &mut [T],
) -> Result<(), CmsError> {
    // A multiple of every number of channels.
    values.chunks_mut(12 * 4096).try_for_each(|block| transform.transform(&Vec::from(&*block), block))
}
