//! A picture as its file stores it, with what the file says of it, and the ways in which reading can fail.

use image::metadata::Orientation;
use image::{DynamicImage, ImageDecoder, ImageError};

use super::Picture;
use super::profile::ColorSpace;
use crate::can_allocate;

/// Which of a file's notes about its pixels are obeyed.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Metadata {
    All,
    /// UVs refer to the pixels as they are stored, so a texture is never turned.
    ColorProfile,
    /// For maps of data, and for glTF, which says so.
    None,
}

pub(super) enum Failure {
    Damaged(String),
    /// The file may well be sound.
    Unsupported(String),
    /// A whole sentence.
    Other(String),
}

impl Failure {
    /// Decoders often file a feature that they lack under bad data, and tell only in their words.
    pub fn of(error: impl ToString) -> Self {
        let cause = error.to_string().trim().to_owned();
        let is_lacking =
            ["unsupported", "not supported", "unimplemented"].iter().any(|words| cause.to_lowercase().contains(words));
        if is_lacking { Self::Unsupported(cause) } else { Self::Damaged(cause) }
    }

    pub fn describe(self, format: &str) -> String {
        match self {
            Self::Damaged(cause) => {
                format!("this {format} picture is damaged or cut short ({cause}); save or copy it again")
            }
            Self::Unsupported(cause) => format!("this kind of {format} is not read ({cause}); convert it to PNG"),
            Self::Other(problem) => problem,
        }
    }
}

impl From<String> for Failure {
    fn from(problem: String) -> Self {
        Self::Other(problem)
    }
}

impl From<ImageError> for Failure {
    fn from(error: ImageError) -> Self {
        match error {
            ImageError::Unsupported(_) => Self::Unsupported(error.to_string()),
            ImageError::Limits(_) => Self::Other("it is larger than the limit of 256 megapixels; scale it down".into()),
            _ => Self::of(error),
        }
    }
}

/// Refuses a picture before its pixels are decoded.
pub(super) fn check_size([width, height]: [u32; 2], bytes_per_pixel: u64) -> Result<(), String> {
    let count = u64::from(width) * u64::from(height);
    let problem = if !(1..=Picture::MAX_PIXELS).contains(&count) {
        format!("at {width}×{height} it is outside the limit of 1 pixel to 256 megapixels; scale it")
    } else if width.max(height) > Picture::MAX_SIDE {
        format!("at {width}×{height} it is over the limit of a million pixels a side; scale or cut it")
    } else if !can_allocate(count.saturating_mul(bytes_per_pixel)) {
        format!("there is not enough memory for its {width}×{height} pixels; scale it down")
    } else {
        return Ok(());
    };
    Err(problem)
}

pub(super) fn limits() -> image::Limits {
    let mut limits = image::Limits::no_limits();
    limits.max_alloc = Some(2 * 16 * Picture::MAX_PIXELS);
    limits
}

pub(super) struct Decoded {
    pub image: DynamicImage,
    pub color_space: Option<ColorSpace>,
    pub orientation: Orientation,
    /// In pixels to the inch.
    pub resolution: Option<[f64; 2]>,
    pub is_cut_short: bool,
}

impl Decoded {
    pub fn plain(image: DynamicImage) -> Self {
        Self { image, color_space: None, orientation: Orientation::NoTransforms, resolution: None, is_cut_short: false }
    }

    /// The decoder holds up to so many `copies` of the picture, the result included.
    pub fn by(mut decoder: impl ImageDecoder, copies: u64) -> Result<Self, Failure> {
        let (size, bytes_per_pixel) = (decoder.dimensions().into(), u64::from(decoder.color_type().bytes_per_pixel()));
        check_size(size, bytes_per_pixel * copies)?;
        decoder.set_limits(limits())?;
        let color_space = decoder.icc_profile().ok().flatten().map(ColorSpace::Icc);
        let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
        // Turning it makes another.
        check_size(size, bytes_per_pixel * (1 + u64::from(orientation != Orientation::NoTransforms)))?;
        let exif = decoder.exif_metadata().ok().flatten();
        let resolution = exif.and_then(|exif| super::ifd::Directory::new(exif)?.resolution());
        Ok(Self { color_space, orientation, resolution, ..Self::plain(DynamicImage::from_decoder(decoder)?) })
    }
}
