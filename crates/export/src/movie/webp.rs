//! Writes an animated WebP (RFC 9649). The encoder knows only stills, so each of those is wrapped as a frame.

use std::io::{Cursor, Write};
use std::num::NonZeroU32;
use std::ops::Range;
use std::path::{Path, PathBuf};

use image::DynamicImage;
use painterly_frames::{Error, encode_picture};

use super::writer::{MovieWriter, delays_of, ticks_in};
use crate::unfinished::Unfinished;

/// The mark fills in the file's length.
const FILE_HEADER: &[u8] = b"RIFF\0\0\0\0WEBP";
const HAS_ALPHA: u8 = 0x10;
const IS_ANIMATED: u8 = 0x02;
const DOES_NOT_BLEND: u8 = 0x02;

pub(super) struct WebPWriter {
    file: Unfinished,
    path: PathBuf,
    /// The width and the height, as the format has them.
    size: Vec<u8>,
}

fn three_bytes(number: u64) -> [u8; 3] {
    [number, number >> 8, number >> 16].map(|part| part as u8)
}

impl WebPWriter {
    pub fn create(path: &Path, size: [u32; 2], has_alpha: bool, plays: Option<NonZeroU32>) -> Result<Self, Error> {
        let size = size.map(|side| three_bytes(u64::from(side) - 1)).concat();
        let mut this = Self { file: Unfinished::create(path)?, path: path.into(), size: size.clone() };
        this.file.write_all(FILE_HEADER).map_err(|error| Error::writing(path, error))?;
        this.chunk(b"VP8X", &[&[IS_ANIMATED | if has_alpha { HAS_ALPHA } else { 0 }, 0, 0, 0], &size])?;
        let plays = plays.map_or(0, |plays| plays.get().try_into().unwrap_or(u16::MAX));
        this.chunk(b"ANIM", &[&[0; 4], &plays.to_le_bytes()]).map(|()| this)
    }

    /// The parts have an even length together.
    fn chunk(&mut self, kind: &[u8; 4], parts: &[&[u8]]) -> Result<(), Error> {
        let length = (parts.iter().map(|part| part.len()).sum::<usize>() as u32).to_le_bytes();
        let mut all = [&kind[..], &length].into_iter().chain(parts.iter().copied());
        all.try_for_each(|bytes| self.file.write_all(bytes)).map_err(|error| Error::writing(&self.path, error))
    }
}

impl MovieWriter for WebPWriter {
    fn add(&mut self, image: &DynamicImage, time: Range<f64>) -> Result<(), Error> {
        let (mut still, size) = (Cursor::new(Vec::new()), self.size.clone());
        encode_picture(image, &self.path, None, &mut still)?;
        let (corner, picture) = ([0; 6], &still.get_ref()[FILE_HEADER.len()..]);
        delays_of(ticks_in(time, 1000.0), (1 << 24) - 1).try_for_each(|delay| {
            self.chunk(b"ANMF", &[&corner, &size, &three_bytes(delay), &[DOES_NOT_BLEND], picture])
        })
    }

    fn finish(self: Box<Self>) -> Result<Unfinished, Error> {
        Ok(self.file)
    }
}
