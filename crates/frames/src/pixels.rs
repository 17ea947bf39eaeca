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

pub fn resize(image: &DynamicImage, size: [u32; 2]) -> Result<DynamicImage, Error> {
    let mut result = allocate(size, image.color())?;
    // Float pictures are premultiplied already, and a filter with negative lobes would ring around their highlights.
    let is_float = matches!(image.color(), ColorType::Rgb32F | ColorType::Rgba32F);
    let filter = if is_float { FilterType::Bilinear } else { FilterType::CatmullRom };
    let options = ResizeOptions::new().resize_alg(ResizeAlg::Convolution(filter)).use_alpha(!is_float);
    let resized = Resizer::new().resize(image, &mut result, &options);
    resized.map_err(|error| Error::Failed(format!("the picture cannot be resized ({error}); leave out --size")))?;
    Ok(result)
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

fn allocate([width, height]: [u32; 2], color: ColorType) -> Result<DynamicImage, Error> {
    if !can_allocate(u64::from(width) * u64::from(height) * u64::from(color.bytes_per_pixel())) {
        return Err(Error::Failed(format!(
            "there is not enough memory for {width}×{height} pixels; use a smaller --size"
        )));
    }
    Ok(DynamicImage::new(width, height, color))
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
