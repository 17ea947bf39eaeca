//! Writes one picture to a file.

use std::path::Path;

use image::DynamicImage;
use painterly_frames::{Error, Format, Resolution, encode_picture};

use crate::unfinished::Unfinished;

/// Writes a picture in the format that its name gives, whole or not at all.
pub fn save_picture(image: &DynamicImage, path: &Path) -> Result<(), Error> {
    save_for_print(image, path, None)
}

pub(crate) fn save_for_print(image: &DynamicImage, path: &Path, resolution: Resolution) -> Result<(), Error> {
    Format::of(path)?.check_size(path, [image.width(), image.height()])?;
    let mut file = Unfinished::create(path)?;
    encode_picture(image, path, resolution, file.writer())?;
    file.finish()
}
