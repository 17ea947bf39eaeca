//! Converts between pictures in memory and the bytes of textures.

use std::sync::Arc;

use fast_image_resize::{FilterType, ResizeAlg, ResizeOptions, Resizer};
use half::f16;
use image::{ColorType, DynamicImage, ImageBuffer, Pixel};
use painterly_assets::{Depth, Picture, can_allocate};
use painterly_scene::Region;
use wgpu::TextureFormat;

use crate::{Error, Fit};

pub(super) fn upload_format(depth: Depth) -> TextureFormat {
    match depth {
        Depth::Eight => TextureFormat::Rgba8Unorm,
        Depth::Sixteen => TextureFormat::Rgba16Float,
        Depth::Float => TextureFormat::Rgba32Float,
    }
}

pub(super) fn delivery_format(depth: Depth) -> TextureFormat {
    if depth == Depth::Eight { TextureFormat::Rgba8Unorm } else { TextureFormat::Rgba16Float }
}

/// `size`, or the largest of its shape whose sides are within `limit`.
pub fn shrunk_to(size: [u32; 2], limit: u32) -> [u32; 2] {
    if size[0].max(size[1]) > limit { Fit::inside([limit; 2]).scaled(size) } else { size.map(|side| side.max(1)) }
}

pub(crate) fn resized(picture: &Arc<Picture>, size: [u32; 2]) -> Result<Arc<Picture>, Error> {
    if picture.size() == size {
        return Ok(picture.clone());
    }
    Ok(Picture::new(resize(picture.image(), size)?).into())
}

/// In bands, since the resizer keeps a copy of all that it is given, with its alpha multiplied in.
pub fn resize(image: &DynamicImage, [width, height]: [u32; 2]) -> Result<DynamicImage, Error> {
    const BAND_PIXELS: f64 = 4e6;
    /// Of the filters, in pixels of the smaller picture.
    const REACH: f64 = 2.0;
    let mut result = allocate([width, height], image.color())?;
    // Float pictures are premultiplied already, and a filter with negative lobes would ring around their highlights.
    let is_float = matches!(image.color(), ColorType::Rgb32F | ColorType::Rgba32F);
    let filter = if is_float { FilterType::Bilinear } else { FilterType::CatmullRom };
    let options = ResizeOptions::new().resize_alg(ResizeAlg::Convolution(filter)).use_alpha(!is_float);
    let (scale, widest) = (f64::from(image.height()) / f64::from(height), width.max(image.width()));
    let (band_rows, margin) =
        ((BAND_PIXELS / f64::from(widest) / scale.max(1.0)).ceil() as u32, REACH * scale.max(1.0));
    let mut resizer = Resizer::new();
    for top in (0..height).step_by(band_rows as usize) {
        let rows = band_rows.min(height - top);
        let [from, to] = [top, top + rows].map(|row| (f64::from(row) * scale).min(image.height().into()));
        let (first, end) = ((from - margin) as u32, ((to + margin).ceil() as u32).min(image.height()));
        check_memory([widest, rows.max(end - first)], 4 * u64::from(image.color().bytes_per_pixel()))?;
        let (source, mut band) =
            (image.crop_imm(0, first, image.width(), end - first), DynamicImage::new(width, rows, image.color()));
        let part = options.crop(0.0, from - f64::from(first), image.width().into(), to - from);
        let resized = resizer.resize(&source, &mut band, &part);
        resized.map_err(|error| Error::Failed(format!("the picture cannot be resized ({error}); leave out --size")))?;
        let start = band.as_bytes().len() / rows as usize * top as usize;
        bytes_of(&mut result)[start..][..band.as_bytes().len()].copy_from_slice(band.as_bytes());
    }
    Ok(result)
}

fn bytes_of(image: &mut DynamicImage) -> &mut [u8] {
    match image {
        DynamicImage::ImageLuma8(pixels) => pixels,
        DynamicImage::ImageLumaA8(pixels) => pixels,
        DynamicImage::ImageRgb8(pixels) => pixels,
        DynamicImage::ImageRgba8(pixels) => pixels,
        DynamicImage::ImageLuma16(pixels) => bytemuck::cast_slice_mut(pixels),
        DynamicImage::ImageLumaA16(pixels) => bytemuck::cast_slice_mut(pixels),
        DynamicImage::ImageRgb16(pixels) => bytemuck::cast_slice_mut(pixels),
        DynamicImage::ImageRgba16(pixels) => bytemuck::cast_slice_mut(pixels),
        DynamicImage::ImageRgb32F(pixels) => bytemuck::cast_slice_mut(pixels),
        DynamicImage::ImageRgba32F(pixels) => bytemuck::cast_slice_mut(pixels),
        _ => unreachable!("the resizer has refused any other kind"),
    }
}

/// The region's pixels in the [`upload_format`]. What lies outside the picture comes from its opposite side.
pub(super) fn cut_out(picture: &Picture, region: Region) -> Vec<u8> {
    let ([width, height], depth) = (picture.size().map(i64::from), picture.depth());
    let texel_bytes = upload_format(depth).block_copy_size(None).unwrap_or(4) as usize;
    let mut bytes = Vec::with_capacity(region.size[0] as usize * region.size[1] as usize * texel_bytes);
    let [left, top] = region.origin.map(i64::from);
    let right = left + i64::from(region.size[0]);
    for y in top..top + i64::from(region.size[1]) {
        let mut x = left;
        while x < right {
            let start = x.rem_euclid(width);
            let length = (width - start).min(right - x);
            let run = picture.image().crop_imm(start as u32, y.rem_euclid(height) as u32, length as u32, 1);
            match depth {
                Depth::Eight => bytes.extend_from_slice(&run.into_rgba8()),
                Depth::Sixteen => {
                    let to_half = |value: &u16| f16::from_f32(f32::from(*value) / 65535.0).to_ne_bytes();
                    bytes.extend(run.into_rgba16().iter().flat_map(to_half));
                }
                Depth::Float => bytes.extend_from_slice(bytemuck::cast_slice(&run.into_rgba32f())),
            }
            x += length;
        }
    }
    bytes
}

pub(super) fn blank(size: [u32; 2], depth: Depth, has_alpha: bool) -> Result<DynamicImage, Error> {
    let color = match (depth, has_alpha) {
        (Depth::Eight, false) => ColorType::Rgb8,
        (Depth::Eight, true) => ColorType::Rgba8,
        (Depth::Sixteen, false) => ColorType::Rgb16,
        (Depth::Sixteen, true) => ColorType::Rgba16,
        (Depth::Float, false) => ColorType::Rgb32F,
        (Depth::Float, true) => ColorType::Rgba32F,
    };
    allocate(size, color)
}

fn allocate(size: [u32; 2], color: ColorType) -> Result<DynamicImage, Error> {
    check_memory(size, color.bytes_per_pixel().into()).map(|()| DynamicImage::new(size[0], size[1], color))
}

/// A failed allocation would abort the program.
pub(crate) fn check_memory([width, height]: [u32; 2], bytes_per_pixel: u64) -> Result<(), Error> {
    if !can_allocate(u64::from(width) * u64::from(height) * bytes_per_pixel) {
        return Err(Error::Failed(format!(
            "there is not enough memory for {width}×{height} pixels; use a smaller picture, or a smaller --size"
        )));
    }
    Ok(())
}

/// Writes a row of texels in the [`delivery_format`] into a [`blank`] picture.
pub(super) fn store_row(image: &mut DynamicImage, start: [u32; 2], row: &[u8]) {
    let float = |bytes: [u8; 2]| f16::from_ne_bytes(bytes).to_f32();
    let word = |bytes: [u8; 2]| (float(bytes) * 65535.0).round() as u16;
    match image {
        DynamicImage::ImageRgb8(pixels) => store(pixels, start, row, |[byte]| byte),
        DynamicImage::ImageRgba8(pixels) => store(pixels, start, row, |[byte]| byte),
        DynamicImage::ImageRgb16(pixels) => store(pixels, start, row, word),
        DynamicImage::ImageRgba16(pixels) => store(pixels, start, row, word),
        DynamicImage::ImageRgb32F(pixels) => store(pixels, start, row, float),
        DynamicImage::ImageRgba32F(pixels) => store(pixels, start, row, float),
        _ => {}
    }
}

fn store<P: Pixel, const BYTES: usize>(
    pixels: &mut ImageBuffer<P, Vec<P::Subpixel>>,
    [x, y]: [u32; 2],
    row: &[u8],
    convert: impl Fn([u8; BYTES]) -> P::Subpixel,
) {
    let channels = usize::from(P::CHANNEL_COUNT);
    let start = (y as usize * pixels.width() as usize + x as usize) * channels;
    let values: &mut [P::Subpixel] = pixels;
    for (pixel, texel) in values[start..].chunks_exact_mut(channels).zip(row.as_chunks().0.chunks_exact(4)) {
        for (value, bytes) in pixel.iter_mut().zip(texel) {
            *value = convert(*bytes);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bands_leave_no_seams() {
        let image =
            image::GrayAlphaImage::from_fn(3500, 2600, |x, y| [(x + 37 * y) as u8, 128 + (y % 100) as u8].into())
                .into();
        let mut whole = DynamicImage::new(50, 777, ColorType::La8);
        let options = ResizeOptions::new().resize_alg(ResizeAlg::Convolution(FilterType::CatmullRom));
        Resizer::new().resize(&image, &mut whole, &options).unwrap();
        let banded = resize(&image, [50, 777]).unwrap();
        assert!(banded.as_bytes().iter().zip(whole.as_bytes()).all(|(a, b)| a.abs_diff(*b) <= 1));
    }
}
