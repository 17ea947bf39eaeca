//! The kinds of file that can be written.

use std::borrow::Cow;
use std::path::Path;

use image::codecs::{jpeg::JpegEncoder, png};
use image::{DynamicImage, ImageFormat};
use painterly_assets::{Depth, Source};

use crate::unfinished::Unfinished;
use painterly_frames::Error;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Png,
    Jpeg,
    WebP,
    Tiff,
    Exr,
    Gif,
    Mp4,
    WebM,
}

impl Format {
    pub fn of(path: &Path) -> Result<Self, Error> {
        Ok(match path.extension().unwrap_or_default().to_string_lossy().to_lowercase().as_str() {
            "png" => Self::Png,
            "jpg" | "jpeg" => Self::Jpeg,
            "webp" => Self::WebP,
            "tif" | "tiff" => Self::Tiff,
            "exr" => Self::Exr,
            "gif" => Self::Gif,
            "mp4" => Self::Mp4,
            "webm" => Self::WebM,
            _ => {
                let kinds = ".png, .jpg, .webp, .tif, .exr, .gif, .mp4 or .webm";
                return Err(Error::Usage(format!(
                    "{}: the format is not known; end the name in {kinds}",
                    path.display()
                )));
            }
        })
    }

    /// Whether one file holds all the frames.
    pub fn is_movie(self) -> bool {
        matches!(self, Self::Gif | Self::Mp4 | Self::WebM)
    }

    /// The depth to paint in: more than 8 bits where they came in and can go out.
    pub fn depth_for(self, source: &Source) -> Depth {
        let is_deep = matches!(source, Source::Picture(picture) if picture.depth() != Depth::Eight);
        match self {
            Self::Exr => Depth::Float,
            Self::Png | Self::Tiff if is_deep => Depth::Sixteen,
            _ => Depth::Eight,
        }
    }

    /// Refuses a size that the format cannot hold, before time is spent on painting it.
    pub fn check_size(self, path: &Path, [width, height]: [u32; 2]) -> Result<(), Error> {
        let limit = match self {
            Self::WebP | Self::Mp4 | Self::WebM => 16383,
            Self::Jpeg | Self::Gif => 65535,
            _ => u32::MAX,
        };
        if width.max(height) > limit {
            let problem =
                format!("this format holds {limit} pixels a side at most, not {width}×{height}; write a PNG or a TIFF");
            return Err(Error::file(path, problem));
        }
        Ok(())
    }
}

/// Writes a picture in the format that its name gives, whole or not at all.
pub fn save_picture(image: &DynamicImage, path: &Path) -> Result<(), Error> {
    let format = Format::of(path)?;
    format.check_size(path, [image.width(), image.height()])?;
    let mut file = Unfinished::create(path)?;
    let writer = file.writer();
    let written = match format {
        Format::Png => image.write_with_encoder(png::PngEncoder::new_with_quality(
            writer,
            png::CompressionType::Fast,
            png::FilterType::Adaptive,
        )),
        Format::Jpeg => over_white(image).write_with_encoder(JpegEncoder::new_with_quality(writer, 92)),
        Format::WebP => image.write_to(writer, ImageFormat::WebP),
        Format::Tiff => image.write_to(writer, ImageFormat::Tiff),
        Format::Exr => image.write_to(writer, ImageFormat::OpenExr),
        Format::Gif | Format::Mp4 | Format::WebM => {
            return Err(Error::Usage(format!("{}: this is a format for animations; write a PNG", path.display())));
        }
    };
    written.map_err(|error| Error::writing(path, error))?;
    file.finish()
}

/// For formats without alpha.
pub(crate) fn over_white(image: &DynamicImage) -> Cow<'_, DynamicImage> {
    let Some(pixels) = image.as_rgba8() else { return Cow::Borrowed(image) };
    let flattened = image::RgbImage::from_fn(pixels.width(), pixels.height(), |x, y| {
        let [r, g, b, alpha] = pixels[(x, y)].0.map(u32::from);
        [r, g, b].map(|value| ((value * alpha + 255 * (255 - alpha) + 127) / 255) as u8).into()
    });
    Cow::Owned(flattened.into())
}
