//! A TIFF's bare numbers, whatever their compression and layout.

use std::io::Cursor;

use tiff::TiffError;
use tiff::decoder::{Decoder, DecodingResult, Limits};

use super::tags;
use crate::picture::decoded::{Failure, check_size};
use crate::picture::ifd::Directory;

pub(super) struct Samples {
    values: DecodingResult,
    bits: usize,
    pub per_pixel: usize,
    /// In bytes. Without planes, a pixel's samples lie together.
    row_stride: usize,
    plane_stride: Option<usize>,
}

fn failed(error: TiffError) -> Failure {
    match error {
        TiffError::UnsupportedError(_) => Failure::Unsupported(error.to_string()),
        _ => Failure::of(error),
    }
}

impl Samples {
    pub fn read(file: &mut Directory) -> Result<Self, Failure> {
        let [bits, per_pixel] = [tags::BITS, tags::SAMPLES].map(|tag| file.number(tag).unwrap_or(1) as usize);
        if ![1, 2, 4, 8, 16, 32, 64].contains(&bits) || !(1..=16).contains(&per_pixel) {
            return Err(Failure::Unsupported(format!("it has {per_pixel} samples of {bits} bits")));
        }
        // Told that they are grey, the decoder leaves them as they are.
        file.set(tags::PHOTOMETRIC, tags::BLACK_IS_ZERO);
        let length = file.bytes.len();
        let mut decoder = Decoder::new(Cursor::new(&file.bytes)).map_err(failed)?;
        let (width, height) = decoder.dimensions().map_err(failed)?;
        check_size([width, height], (per_pixel * bits.div_ceil(8)) as u64)?;
        let mut limits = Limits::default();
        limits.decoding_buffer_size =
            (width as usize * per_pixel * bits).div_ceil(8).saturating_mul(height as usize).max(length);
        limits.intermediate_buffer_size = limits.decoding_buffer_size.max(limits.intermediate_buffer_size);
        let mut values = DecodingResult::U8(Vec::new());
        let layout = decoder.with_limits(limits).read_image_to_buffer(&mut values).map_err(failed)?;
        let row_stride = layout.row_stride.map_or(0, usize::from);
        let plane_stride = layout.plane_stride.filter(|_| layout.planes > 1).map(usize::from);
        use DecodingResult::{F16, F32, F64, U8, U16, U32};
        if !matches!(values, U8(_) | U16(_) | U32(_) | F16(_) | F32(_) | F64(_)) {
            return Err(Failure::Unsupported("its numbers are signed, or have 64 bits".into()));
        }
        Ok(Self { values, bits, per_pixel, row_stride, plane_stride })
    }

    /// The value of white.
    pub fn full(&self) -> f32 {
        let is_float = matches!(self.values, DecodingResult::F16(_) | DecodingResult::F32(_) | DecodingResult::F64(_));
        if is_float { 1.0 } else { (self.bits as f32).exp2() - 1.0 }
    }

    pub fn at(&self, x: u32, y: u32, sample: usize) -> f32 {
        let (start, in_row) = match self.plane_stride {
            Some(stride) => (sample * stride, x as usize),
            None => (0, x as usize * self.per_pixel + sample),
        };
        // A count of bits does not fit into a browser's `usize`.
        let bit = 8 * (start + y as usize * self.row_stride) as u64 + in_row as u64 * self.bits as u64;
        let index = (bit / self.bits.max(8) as u64) as usize;
        let value = match &self.values {
            DecodingResult::U8(bytes) => bytes.get(index).map(|byte| f32::from(byte << (bit % 8) >> (8 - self.bits))),
            DecodingResult::U16(values) => values.get(index).map(|value| f32::from(*value)),
            DecodingResult::U32(values) => values.get(index).map(|value| *value as f32),
            DecodingResult::F16(values) => values.get(index).map(|value| value.to_f32()),
            DecodingResult::F32(values) => values.get(index).copied(),
            DecodingResult::F64(values) => values.get(index).map(|value| *value as f32),
            _ => None,
        };
        value.unwrap_or(0.0)
    }
}
