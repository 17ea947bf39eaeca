//! The kinds of file that can be written.

use std::path::Path;

use painterly_assets::{Depth, Source};

use crate::Error;
use crate::pixels::check_memory;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Png,
    Jpeg,
    WebP,
    Tiff,
    Exr,
    Psd,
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
            "psd" => Self::Psd,
            "gif" => Self::Gif,
            "mp4" => Self::Mp4,
            "webm" => Self::WebM,
            _ => {
                let kinds = ".png, .jpg, .webp, .tif, .exr, .psd, .gif, .mp4 or .webm";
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

    /// Refuses a picture for whose encoding there is no memory. With `is_painted` false, the picture needs room too.
    pub fn check_memory(self, size: [u32; 2], is_painted: bool) -> Result<(), Error> {
        let copies = match self {
            Self::Psd => 24,
            Self::WebP | Self::Gif => 3,
            Self::Jpeg | Self::Mp4 | Self::WebM => 1,
            Self::Png | Self::Tiff | Self::Exr => return Ok(()),
        };
        check_memory(size, 4 * (copies + u64::from(!is_painted)))
    }

    /// Refuses a size that the format cannot hold, before time is spent on painting it.
    pub fn check_size(self, path: &Path, [width, height]: [u32; 2]) -> Result<(), Error> {
        let limit = match self {
            Self::WebP | Self::Mp4 | Self::WebM => 16383,
            Self::Psd => 30000,
            Self::Jpeg | Self::Gif => 65535,
            _ => u32::MAX,
        };
        if width.max(height) > limit {
            let problem =
                format!("this format holds {limit} pixels a side at most, not {width}×{height}; write a PNG or a TIFF");
            return Err(Error::file(path, problem));
        }
        // Its layers have to fit 2 GB.
        if self == Self::Psd && u64::from(width) * u64::from(height) > 64_000_000 {
            return Err(Error::file(path, "a file in layers holds 64 megapixels at most; write a PNG or a TIFF"));
        }
        Ok(())
    }
}
