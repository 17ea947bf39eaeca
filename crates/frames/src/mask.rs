//! The picture that says where to paint, or where to paint finely.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use image::DynamicImage;
use painterly_assets::Picture;

use crate::Error;
use crate::pixels::check_memory;

/// Paint strength per pixel: a picture's brightness times its alpha, stretched over the frame.
#[derive(Clone, Debug)]
pub struct Mask {
    pub path: PathBuf,
    pub(crate) strength: Arc<Picture>,
}

impl Mask {
    pub fn open(path: &Path) -> Result<Self, Error> {
        let picture = Picture::open(path)?;
        check_memory(picture.size(), 3).map_err(|error| error.about(path))?;
        let pixels = picture.image().to_luma_alpha8();
        let strength = image::GrayImage::from_fn(pixels.width(), pixels.height(), |x, y| {
            let [brightness, alpha] = pixels[(x, y)].0.map(u16::from);
            image::Luma([((brightness * alpha + 127) / 255) as u8])
        });
        Ok(Self::new(path.into(), strength))
    }

    /// One that is made in memory. Its `path` is empty if no file holds it.
    pub fn new(path: PathBuf, strength: image::GrayImage) -> Self {
        Self { path, strength: Picture::new(DynamicImage::ImageLuma8(strength)).into() }
    }

    /// In 8-bit grey.
    pub fn image(&self) -> &DynamicImage {
        self.strength.image()
    }
}

impl PartialEq for Mask {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.strength, &other.strength)
    }
}
