//! Writes a GIF, frame by frame.

use std::num::NonZeroU32;
use std::ops::Range;
use std::path::{Path, PathBuf};

use image::DynamicImage;
use painterly_frames::Error;

use super::writer::{MovieWriter, delays_of};
use crate::unfinished::Unfinished;

/// Browsers slow down frames shorter than this many hundredths of a second.
const LEAST_DELAY: u64 = 2;

pub(super) struct GifWriter {
    encoder: gif::Encoder<Unfinished>,
    path: PathBuf,
    /// In hundredths of a second.
    elapsed: u64,
}

impl GifWriter {
    pub fn create(path: &Path, [width, height]: [u32; 2], plays: Option<NonZeroU32>) -> Result<Self, Error> {
        let failed = |error| Error::writing(path, error);
        let mut encoder =
            gif::Encoder::new(Unfinished::create(path)?, width as u16, height as u16, &[]).map_err(failed)?;
        let repeats = plays.map(|plays| (plays.get() - 1).try_into().unwrap_or(u16::MAX));
        encoder.set_repeat(repeats.map_or(gif::Repeat::Infinite, gif::Repeat::Finite)).map_err(failed)?;
        Ok(Self { encoder, path: path.into(), elapsed: 0 })
    }
}

impl MovieWriter for GifWriter {
    fn add(&mut self, image: &DynamicImage, time: Range<f64>) -> Result<(), Error> {
        // Delays are rounded along the timeline, not one by one, so that the whole keeps its length.
        let end = (100.0 * time.end).round() as u64;
        if end < self.elapsed + LEAST_DELAY && self.elapsed > 0 {
            return Ok(());
        }
        let length = end.saturating_sub(self.elapsed).max(LEAST_DELAY);
        self.elapsed += length;

        let mut pixels = image.to_rgba8();
        for pixel in pixels.pixels_mut() {
            // A GIF's pixel is either there or not.
            pixel.0 = if pixel[3] < 128 { [0; 4] } else { [pixel[0], pixel[1], pixel[2], 255] };
        }
        let mut frame = gif::Frame::from_rgba_speed(image.width() as u16, image.height() as u16, &mut pixels, 10);
        delays_of(length, u16::MAX.into()).try_for_each(|delay| {
            (frame.delay, frame.dispose) = (delay as u16, gif::DisposalMethod::Background);
            self.encoder.write_frame(&frame).map_err(|error| Error::writing(&self.path, error))
        })
    }

    fn finish(self: Box<Self>) -> Result<Unfinished, Error> {
        self.encoder.into_inner().map_err(|error| Error::writing(&self.path, error))
    }
}
