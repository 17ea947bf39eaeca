//! Writes a looping GIF, frame by frame.

use std::path::{Path, PathBuf};

use image::DynamicImage;

use crate::unfinished::Unfinished;
use painterly_frames::Error;

/// Browsers slow down frames shorter than this many hundredths of a second.
const LEAST_DELAY: u64 = 2;

pub(crate) struct GifWriter {
    encoder: gif::Encoder<Unfinished>,
    path: PathBuf,
    fps: f64,
    frames: u32,
    /// In hundredths of a second.
    elapsed: u64,
}

impl GifWriter {
    pub fn create(path: &Path, [width, height]: [u32; 2], fps: f64) -> Result<Self, Error> {
        let failed = |error| Error::writing(path, error);
        let mut encoder =
            gif::Encoder::new(Unfinished::create(path)?, width as u16, height as u16, &[]).map_err(failed)?;
        encoder.set_repeat(gif::Repeat::Infinite).map_err(failed)?;
        Ok(Self { encoder, path: path.into(), fps, frames: 0, elapsed: 0 })
    }

    pub fn add(&mut self, image: DynamicImage) -> Result<(), Error> {
        // Delays are rounded along the timeline, not one by one, so that the whole keeps its length.
        self.frames += 1;
        let end = (f64::from(self.frames) * 100.0 / self.fps).round() as u64;
        if end < self.elapsed + LEAST_DELAY && self.frames > 1 {
            return Ok(());
        }
        let delay = end.saturating_sub(self.elapsed).max(LEAST_DELAY);
        self.elapsed += delay;

        let (width, height) = (image.width() as u16, image.height() as u16);
        let mut pixels = image.into_rgba8();
        for pixel in pixels.pixels_mut() {
            // A GIF's pixel is either there or not.
            pixel.0 = if pixel[3] < 128 { [0; 4] } else { [pixel[0], pixel[1], pixel[2], 255] };
        }
        let mut frame = gif::Frame::from_rgba_speed(width, height, &mut pixels, 10);
        (frame.delay, frame.dispose) = (delay.min(u16::MAX.into()) as u16, gif::DisposalMethod::Background);
        self.encoder.write_frame(&frame).map_err(|error| Error::writing(&self.path, error))
    }

    pub fn finish(self) -> Result<(), Error> {
        self.encoder.into_inner().map_err(|error| Error::writing(&self.path, error))?.finish()
    }
}
