//! Writes a TIFF with a page for each frame.

use std::fs::File;
use std::ops::Range;
use std::path::{Path, PathBuf};

use image::DynamicImage;
use painterly_frames::{Error, Resolution, encode_page};
use tiff::encoder::TiffEncoder;

use super::writer::MovieWriter;
use crate::unfinished::Unfinished;

pub(super) struct PageWriter {
    encoder: TiffEncoder<File>,
    file: Unfinished,
    path: PathBuf,
    resolution: Resolution,
}

impl PageWriter {
    pub fn create(path: &Path, resolution: Resolution) -> Result<Self, Error> {
        let file = Unfinished::create(path)?;
        let encoder = TiffEncoder::new(file.handle()?).map_err(|error| Error::writing(path, error))?;
        Ok(Self { encoder, file, path: path.into(), resolution })
    }
}

impl MovieWriter for PageWriter {
    fn add(&mut self, image: &DynamicImage, _: Range<f64>) -> Result<(), Error> {
        encode_page(image, &mut self.encoder, self.resolution).map_err(|error| Error::writing(&self.path, error))
    }

    fn finish(self: Box<Self>) -> Result<Unfinished, Error> {
        Ok(self.file)
    }
}
