//! Picks the way to read a TIFF, and obeys its tags.

use std::io::Cursor;

use image::codecs::tiff::TiffDecoder;
use image::metadata::Orientation;
use image::{DynamicImage, Primitive};

use super::{colors, pages, tags};
use crate::picture::cmyk::Press;
use crate::picture::decoded::{Decoded, Failure};
use crate::picture::ifd::Directory;
use crate::picture::profile::ColorSpace;

const NO_TAGS: &str = "it has no list of tags";

/// Of the first page.
pub(in crate::picture) fn size(mut file: Directory) -> Option<[u32; 2]> {
    let first = pages(&mut file).starts[0];
    file.go_to(first)?;
    Some([file.number(tags::WIDTH)?, file.number(tags::HEIGHT)?])
}

/// The first page.
pub(in crate::picture) fn decode(bytes: Vec<u8>) -> Result<Decoded, Failure> {
    let mut file = Directory::new(bytes).ok_or_else(|| Failure::of(NO_TAGS))?;
    let first = pages(&mut file).starts[0];
    decode_page(&mut file, first)
}

/// It may change the page's tags, so a page can be decoded only once.
pub(in crate::picture) fn decode_page(file: &mut Directory, start: usize) -> Result<Decoded, Failure> {
    file.go_to(start).ok_or_else(|| Failure::of(NO_TAGS))?;
    let mut color_space = file.bytes_of(tags::ICC_PROFILE).map(|bytes| ColorSpace::Icc(bytes.into()));
    let orientation = file.number(tags::ORIENTATION).and_then(|code| Orientation::from_exif(code.try_into().ok()?));
    let (resolution, alpha) = (file.resolution(), file.number(tags::EXTRA_SAMPLES));
    let (bits, is_float) =
        (file.number(tags::BITS).unwrap_or(1), file.number(tags::SAMPLE_FORMAT) == Some(tags::FLOAT));
    let is_rare = match file.number(tags::PHOTOMETRIC) {
        Some(tags::PALETTE | tags::YCBCR) => true,
        Some(tags::WHITE_IS_ZERO | tags::BLACK_IS_ZERO) => {
            file.number(tags::SAMPLES) > Some(1) || ![1, 8, 16].contains(&bits) || is_float
        }
        Some(tags::RGB) => is_float && bits != 32,
        _ => false,
    };
    let press = Press::of(color_space.as_ref()).filter(|_| file.number(tags::PHOTOMETRIC) == Some(tags::INKS));
    let mut image = if let Some(press) = press {
        color_space = None;
        colors::printed(file, &press)?
    } else if is_rare {
        colors::decode(file)?
    } else {
        Decoded::by(TiffDecoder::new(Cursor::new(&file.bytes))?, 2)?.image
    };

    // Whole numbers are wanted with straight alpha, and floats premultiplied.
    match (&mut image, alpha) {
        (DynamicImage::ImageRgba8(pixels), Some(tags::PREMULTIPLIED)) => {
            straighten::<_, 4>(pixels, |value| value as u8)
        }
        (DynamicImage::ImageLumaA8(pixels), Some(tags::PREMULTIPLIED)) => {
            straighten::<_, 2>(pixels, |value| value as u8)
        }
        (DynamicImage::ImageRgba16(pixels), Some(tags::PREMULTIPLIED)) => {
            straighten::<_, 4>(pixels, |value| value as u16)
        }
        (DynamicImage::ImageLumaA16(pixels), Some(tags::PREMULTIPLIED)) => {
            straighten::<_, 2>(pixels, |value| value as u16)
        }
        (DynamicImage::ImageRgba32F(pixels), Some(tags::STRAIGHT)) => {
            pixels.as_chunks_mut().0.iter_mut().for_each(|[r, g, b, a]| [*r, *g, *b] = [*r * *a, *g * *a, *b * *a]);
        }
        _ => {}
    }
    let orientation = orientation.unwrap_or(Orientation::NoTransforms);
    Ok(Decoded { color_space, orientation, resolution, ..Decoded::plain(image) })
}

fn straighten<T: Primitive + Into<f32>, const CHANNELS: usize>(values: &mut [T], narrow: impl Fn(f32) -> T) {
    for pixel in values.as_chunks_mut::<CHANNELS>().0 {
        let gain = T::DEFAULT_MAX_VALUE.into() / pixel[CHANNELS - 1].into().max(1.0);
        pixel[..CHANNELS - 1].iter_mut().for_each(|value| *value = narrow(((*value).into() * gain).round()));
    }
}
