//! JPEG, with what its decoder does not tell: its kind, its resolution, and whether it is whole.

use std::io::{self, BufRead, Read, Seek};

use image::codecs::jpeg::JpegDecoder;
use zune_jpeg::zune_core::bytestream::ZCursor;
use zune_jpeg::zune_core::colorspace::ColorSpace;
use zune_jpeg::zune_core::options::DecoderOptions;

use super::cmyk::Press;
use super::decoded::{Decoded, Failure, check_size};

pub(super) fn decode(mut stream: impl BufRead + Seek, head: &[u8]) -> Result<Decoded, Failure> {
    let (mut foreign_kind, mut is_progressive) = (None, false);
    // The decoder fills in what is missing with grey, and says nothing. It calls some sound kinds damaged.
    let has_end = walk(&mut stream, &mut foreign_kind, &mut is_progressive).unwrap_or(false);
    if let Some(kind) = foreign_kind {
        return Err(Failure::Unsupported(kind.into()));
    }
    stream.rewind().map_err(Failure::of)?;
    let mut decoded = Decoded::by(JpegDecoder::new(&mut stream)?, if is_progressive { 3 } else { 1 })?;
    let size = [decoded.image.width(), decoded.image.height()];
    if let Some(press) = Press::of(decoded.color_space.as_ref()) {
        check_size(size, 7)?;
        if let Some(inks) = inks(stream) {
            (decoded.image, decoded.color_space) = (press.print(&inks, size)?.into(), None);
        }
    }
    decoded.resolution = jfif_resolution(head).or(decoded.resolution);
    decoded.is_cut_short = !has_end;
    Ok(decoded)
}

/// The `image` crate gives only RGB, so its own decoder is asked again. Photoshop's way of storing inks is the only one
/// in use: inverted, or as YCbCr and an inverted black.
fn inks(mut stream: impl BufRead + Seek) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    stream.rewind().and_then(|()| stream.read_to_end(&mut bytes)).ok()?;
    let options = DecoderOptions::default().set_strict_mode(false).set_max_width(usize::MAX).set_max_height(usize::MAX);
    let mut decoder = zune_jpeg::JpegDecoder::new_with_options(ZCursor::new(bytes.as_slice()), options);
    decoder.decode_headers().ok()?;
    let stored = decoder.input_colorspace().filter(|stored| stored.num_components() == 4)?;
    decoder.set_options(options.jpeg_set_out_colorspace(stored));
    let mut inks = decoder.decode().ok()?;
    for pixel in inks.as_chunks_mut::<4>().0 {
        let [luma, cb, cr] = [f32::from(pixel[0]), f32::from(pixel[1]) - 128.0, f32::from(pixel[2]) - 128.0];
        *pixel = pixel.map(|byte| !byte);
        if stored == ColorSpace::YCCK {
            let colored = [luma + 1.402 * cr, luma - 0.344_136 * cb - 0.714_136 * cr, luma + 1.772 * cb];
            pixel[..3].copy_from_slice(&colored.map(|ink| ink.round() as u8));
        }
    }
    Some(inks)
}

fn jfif_resolution(head: &[u8]) -> Option<[f64; 2]> {
    let [_, _, unit, x_high, x_low, y_high, y_low] = *head.get(6..)?.strip_prefix(b"JFIF\0")?.first_chunk()?;
    let per_inch = [None, Some(1.0), Some(2.54)].get(usize::from(unit)).copied()??;
    Some([[x_high, x_low], [y_high, y_low]].map(|bytes| f64::from(u16::from_be_bytes(bytes)) * per_inch))
}

/// Whether the marker for the end of the picture follows its first scan. A thumbnail's own does not count.
fn walk(stream: &mut impl BufRead, foreign_kind: &mut Option<&str>, is_progressive: &mut bool) -> io::Result<bool> {
    let mut is_in_scans = false;
    loop {
        let mut marker = [0xff];
        stream.skip_until(0xff)?;
        while marker == [0xff] {
            stream.read_exact(&mut marker)?;
        }
        match marker {
            [0xd9] => return Ok(is_in_scans),
            [0xda] => is_in_scans = true,
            [marker @ (0xc0..=0xcf | 0xdb..=0xfe)] if !is_in_scans => {
                let mut length = [0; 2];
                stream.read_exact(&mut length)?;
                *foreign_kind = foreign_kind.or(match (marker, stream.fill_buf()?.first()) {
                    (0xc3 | 0xc5..=0xc7 | 0xf7, _) => Some("it is lossless or hierarchical"),
                    (0xc9..=0xcb | 0xcd..=0xcf, _) => Some("it uses arithmetic coding"),
                    (0xc0..=0xc2, Some(12)) => Some("it has 12 bits"),
                    _ => None,
                });
                *is_progressive |= marker == 0xc2;
                let rest = u16::from_be_bytes(length).saturating_sub(2);
                io::copy(&mut stream.by_ref().take(rest.into()), &mut io::sink())?;
            }
            _ => {}
        }
    }
}
