//! What a picture's file says of it, without its pixels being decoded.

use std::path::Path;

use image::{ImageDecoder, ImageFormat, ImageReader};

use super::ifd::Directory;
use super::read::format_of;
use super::{dds, exr, heif, ktx2, tiff};
use crate::files::{Opened, Store};

#[derive(Clone, Copy, Debug)]
pub struct Header {
    pub size: [u32; 2],
    /// False only if it surely has none.
    pub may_have_alpha: bool,
}

impl Header {
    /// `None` if it cannot be read. Reading the picture then says why.
    pub fn of_file(path: &Path) -> Option<Self> {
        Self::read(path, Store::Disk.open(path).ok()?)
    }

    pub(crate) fn read(path: &Path, mut file: Opened) -> Option<Self> {
        let head = file.head(path).ok()?;
        let size = match format_of(path, &head) {
            _ if head.starts_with(ktx2::SIGNATURE) => ktx2::size(&head)?,
            _ if heif::is_heif(&head) => heif::Items::read(&file.read_all(path).ok()?)?.size()?,
            Some(ImageFormat::Dds) => dds::size(file)?,
            Some(ImageFormat::OpenExr) => exr::size(file)?,
            Some(ImageFormat::Tiff) => tiff::size(Directory::new(file.read_all(path).ok()?)?)?,
            format => {
                let decoder = ImageReader::with_format(file.stream, format?).into_decoder().ok()?;
                let (size, color) = (decoder.dimensions().into(), decoder.color_type());
                return Some(Self { size, may_have_alpha: color.has_alpha() });
            }
        };
        Some(Self { size, may_have_alpha: true })
    }
}
