//! Turns one picture into the bytes of a file.

use std::borrow::Cow;
use std::io::{Seek, Write};
use std::path::Path;

use image::codecs::jpeg::{JpegEncoder, PixelDensity, PixelDensityUnit};
use image::{DynamicImage, ImageFormat};
use tiff::encoder::{Rational, TiffEncoder, TiffValue, colortype};
use tiff::tags::{ResolutionUnit, Tag};

use crate::{Error, Format};

/// Pixels to the inch, across and down.
pub type Resolution = Option<[f64; 2]>;
type Written = Result<(), Box<dyn std::error::Error>>;

const METRES_PER_INCH: f64 = 0.0254;

/// In the format that the name `path` gives.
pub fn encode_picture(
    image: &DynamicImage,
    path: &Path,
    resolution: Resolution,
    writer: &mut (impl Write + Seek),
) -> Result<(), Error> {
    let written = match Format::of(path)? {
        Format::Png => write_png(image, writer, resolution),
        Format::Jpeg => write_jpeg(image, writer, resolution),
        Format::Tiff => write_tiff(image, writer, resolution),
        Format::WebP => image.write_to(writer, ImageFormat::WebP).map_err(Into::into),
        Format::Exr => image.write_to(writer, ImageFormat::OpenExr).map_err(Into::into),
        Format::Gif | Format::Mp4 | Format::WebM => {
            return Err(Error::Usage(format!("{}: this is a format for animations; write a PNG", path.display())));
        }
    };
    written.map_err(|error| Error::writing(path, error))
}

fn write_png(image: &DynamicImage, writer: impl Write, resolution: Resolution) -> Written {
    use png::ColorType::{Grayscale, GrayscaleAlpha, Rgb, Rgba};
    let channels = image.color().channel_count();
    let sample_bytes = image.color().bytes_per_pixel() / channels;
    if sample_bytes > 2 {
        return write_png(&image.to_rgba16().into(), writer, resolution);
    }
    let mut encoder = png::Encoder::new(writer, image.width(), image.height());
    encoder.set_color([Grayscale, GrayscaleAlpha, Rgb, Rgba][usize::from(channels) - 1]);
    encoder.set_depth(if sample_bytes == 2 { png::BitDepth::Sixteen } else { png::BitDepth::Eight });
    encoder.set_compression(png::Compression::Fast);
    let per_metre = resolution.map(|both| both.map(|per_inch| (per_inch / METRES_PER_INCH).round() as u32));
    encoder.set_pixel_dims(per_metre.map(|[xppu, yppu]| png::PixelDimensions { xppu, yppu, unit: png::Unit::Meter }));
    let big_endian = |pair: &[u8; 2]| u16::from_ne_bytes(*pair).to_be_bytes();
    let swapped: Option<Vec<u8>> =
        (sample_bytes == 2).then(|| image.as_bytes().as_chunks().0.iter().flat_map(big_endian).collect());
    let mut file = encoder.write_header()?;
    file.write_image_data(swapped.as_deref().unwrap_or(image.as_bytes()))?;
    Ok(file.finish()?)
}

fn write_jpeg(image: &DynamicImage, writer: impl Write, resolution: Resolution) -> Written {
    let mut encoder = JpegEncoder::new_with_quality(writer, 92);
    if let Some([across, down]) = resolution.map(|both| both.map(|per_inch| per_inch.round() as u16)) {
        encoder.set_pixel_density(PixelDensity { density: (across, down), unit: PixelDensityUnit::Inches });
    }
    Ok(over_white(image).write_with_encoder(encoder)?)
}

fn write_tiff(image: &DynamicImage, writer: impl Write + Seek, resolution: Resolution) -> Written {
    let (file, size) = (TiffEncoder::new(writer)?, [image.width(), image.height()]);
    match image {
        DynamicImage::ImageRgb8(pixels) => write_samples::<colortype::RGB8>(file, size, pixels, resolution),
        DynamicImage::ImageRgba8(pixels) => write_samples::<colortype::RGBA8>(file, size, pixels, resolution),
        DynamicImage::ImageRgb16(pixels) => write_samples::<colortype::RGB16>(file, size, pixels, resolution),
        DynamicImage::ImageRgb32F(pixels) => write_samples::<colortype::RGB32Float>(file, size, pixels, resolution),
        DynamicImage::ImageRgba16(pixels) => write_samples::<colortype::RGBA16>(file, size, pixels, resolution),
        other => write_samples::<colortype::RGBA16>(file, size, &other.to_rgba16(), resolution),
    }
}

fn write_samples<C: colortype::ColorType>(
    mut file: TiffEncoder<impl Write + Seek>,
    [width, height]: [u32; 2],
    samples: &[C::Inner],
    resolution: Resolution,
) -> Written
where
    [C::Inner]: TiffValue,
{
    const STRAIGHT_ALPHA: u16 = 2;
    let mut picture = file.new_image::<C>(width, height)?;
    if C::BITS_PER_SAMPLE.len() == 4 {
        picture.encoder().write_tag(Tag::ExtraSamples, STRAIGHT_ALPHA)?;
    }
    if let Some([across, down]) =
        resolution.map(|both| both.map(|per_inch| Rational { n: (100.0 * per_inch).round() as u32, d: 100 }))
    {
        picture.resolution(ResolutionUnit::Inch, across);
        picture.y_resolution(down);
    }
    Ok(picture.write_data(samples)?)
}

/// For formats without alpha.
pub fn over_white(image: &DynamicImage) -> Cow<'_, DynamicImage> {
    let Some(pixels) = image.as_rgba8() else { return Cow::Borrowed(image) };
    let flattened = image::RgbImage::from_fn(pixels.width(), pixels.height(), |x, y| {
        let [r, g, b, alpha] = pixels[(x, y)].0.map(u32::from);
        [r, g, b].map(|value| ((value * alpha + 255 * (255 - alpha) + 127) / 255) as u8).into()
    });
    Cow::Owned(flattened.into())
}
