//! DDS textures. Of a file with several, such as a cube, the first is read.

use dds::header::ParseOptions;
use dds::{ColorFormat, Decoder, DecodingError, Format, ImageViewMut};
use glam::Vec2;
use image::RgbaImage;

use super::decoded::{Decoded, Failure, check_size};
use crate::files::Opened;

fn failed(error: DecodingError) -> Failure {
    match error {
        DecodingError::Format(_) => Failure::Unsupported(error.to_string()),
        _ => Failure::of(error),
    }
}

fn start(file: Opened) -> Result<Decoder<impl std::io::Read + std::io::Seek>, Failure> {
    Decoder::new_with_options(file.stream, &ParseOptions::new_permissive(Some(file.len))).map_err(failed)
}

pub(super) fn size(file: Opened) -> Option<[u32; 2]> {
    start(file).ok().map(|decoder| [decoder.main_size().width, decoder.main_size().height])
}

pub(super) fn decode(file: Opened) -> Result<Decoded, Failure> {
    let mut decoder = start(file)?;
    let size = decoder.main_size();
    check_size([size.width, size.height], 4)?;
    let mut image = RgbaImage::new(size.width, size.height);
    let view = ImageViewMut::new(&mut image, size, ColorFormat::RGBA_U8);
    decoder.read_surface(view.ok_or_else(|| Failure::of("its size is wrong"))?).map_err(failed)?;
    // These hold a normal's x and y, and leave its z to be worked out.
    if matches!(decoder.format(), Format::BC5_UNORM | Format::BC5_SNORM) {
        for pixel in image.pixels_mut() {
            let slope = Vec2::new(pixel[0].into(), pixel[1].into()) / 127.5 - 1.0;
            pixel[2] = (127.5 + 127.5 * (1.0 - slope.length_squared()).max(0.0).sqrt()).round() as u8;
        }
    }
    Ok(Decoded::plain(image.into()))
}
