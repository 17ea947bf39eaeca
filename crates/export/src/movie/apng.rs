//! Writes an animated PNG.

use std::fs::File;
use std::io::{Read, Seek, SeekFrom, Write};
use std::num::NonZeroU32;
use std::ops::Range;
use std::path::{Path, PathBuf};

use image::DynamicImage;
use painterly_frames::Error;

use super::writer::{MovieWriter, delays_of, ticks_in};
use crate::mark::png_chunk;
use crate::unfinished::Unfinished;

/// Until the end, when it is known.
const UNKNOWN_COUNT: u32 = i32::MAX as u32;

pub(super) struct ApngWriter {
    encoder: png::Writer<File>,
    file: Unfinished,
    path: PathBuf,
    has_alpha: bool,
    is_deep: bool,
    frames: u32,
    /// 0 is for ever.
    plays: u32,
}

impl ApngWriter {
    pub fn create(
        path: &Path,
        first: &DynamicImage,
        has_alpha: bool,
        plays: Option<NonZeroU32>,
    ) -> Result<Self, Error> {
        let (file, failed) = (Unfinished::create(path)?, |error| Error::writing(path, error));
        let (is_deep, plays) = (first.color().bytes_per_pixel() > 4, plays.map_or(0, NonZeroU32::get));
        let mut encoder = png::Encoder::new(file.handle()?, first.width(), first.height());
        encoder.set_color(if has_alpha { png::ColorType::Rgba } else { png::ColorType::Rgb });
        encoder.set_depth(if is_deep { png::BitDepth::Sixteen } else { png::BitDepth::Eight });
        encoder.set_compression(png::Compression::Fast);
        encoder.set_animated(UNKNOWN_COUNT, plays).map_err(failed)?;
        let encoder = encoder.write_header().map_err(failed)?;
        Ok(Self { encoder, file, path: path.into(), has_alpha, is_deep, frames: 0, plays })
    }
}

impl MovieWriter for ApngWriter {
    fn add(&mut self, image: &DynamicImage, time: Range<f64>) -> Result<(), Error> {
        let big_endian = |words: Vec<u16>| words.into_iter().flat_map(u16::to_be_bytes).collect();
        let bytes = match (self.is_deep, self.has_alpha) {
            (false, false) => image.to_rgb8().into_raw(),
            (false, true) => image.to_rgba8().into_raw(),
            (true, false) => big_endian(image.to_rgb16().into_raw()),
            (true, true) => big_endian(image.to_rgba16().into_raw()),
        };
        let written = delays_of(ticks_in(time, 1000.0), u16::MAX.into()).try_for_each(|delay| {
            self.frames += 1;
            self.encoder.set_frame_delay(delay as u16, 1000).and_then(|()| self.encoder.write_image_data(&bytes))
        });
        written.map_err(|error| Error::writing(&self.path, error))
    }

    fn finish(self: Box<Self>) -> Result<Unfinished, Error> {
        let Self { encoder, file, path, frames, plays, .. } = *self;
        encoder.finish().map_err(|error| Error::writing(&path, error))?;
        let [unknown, known] = [UNKNOWN_COUNT, frames]
            .map(|count| png_chunk(b"acTL", [count, plays].map(u32::to_be_bytes).as_flattened()));
        let (mut handle, mut head) = (file.handle()?, Vec::new());
        let counted = handle.rewind().and_then(|()| (&handle).take(256).read_to_end(&mut head)).and_then(|_| {
            let at =
                head.windows(unknown.len()).position(|chunk| chunk == unknown).ok_or(std::io::ErrorKind::NotFound)?;
            handle.seek(SeekFrom::Start(at as u64)).and_then(|_| handle.write_all(&known))
        });
        counted.map(|()| file).map_err(|error| Error::writing(&path, error))
    }
}
