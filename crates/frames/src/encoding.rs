//! Turns one picture into the bytes of a file.

use std::borrow::Cow;
use std::io::{Seek, Write};
use std::path::Path;

use image::codecs::jpeg::{JpegEncoder, PixelDensity, PixelDensityUnit};
use image::{DynamicImage, GenericImageView, ImageFormat, Pixel};
use painterly_assets::Picture;
use tiff::TiffResult;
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
        Format::Tiff => {
            TiffEncoder::new(writer).and_then(|mut file| encode_page(image, &mut file, resolution)).map_err(Into::into)
        }
        Format::WebP => image.write_to(writer, ImageFormat::WebP).map_err(Into::into),
        Format::Exr => write_exr(image, writer),
        Format::Psd => {
            return Err(Error::Usage(format!("{}: only a painting has layers; write a PNG", path.display())));
        }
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
    let mut file = encoder.write_header()?;
    // Row by row, so that a large picture is not held twice.
    let mut rows = file.stream_writer_with_size(1 << 18)?;
    for row in image.as_bytes().chunks(image.as_bytes().len() / image.height().max(1) as usize) {
        let swapped: Option<Vec<u8>> =
            (sample_bytes == 2).then(|| row.as_chunks().0.iter().flat_map(big_endian).collect());
        rows.write_all(swapped.as_deref().unwrap_or(row))?;
    }
    rows.finish()?;
    Ok(file.finish()?)
}

fn write_jpeg(image: &DynamicImage, writer: impl Write, resolution: Resolution) -> Written {
    let mut encoder = JpegEncoder::new_with_quality(writer, 92);
    if let Some([across, down]) = resolution.map(|both| both.map(|per_inch| per_inch.round() as u16)) {
        encoder.set_pixel_density(PixelDensity { density: (across, down), unit: PixelDensityUnit::Inches });
    }
    Ok(over_white(image).write_with_encoder(encoder)?)
}

/// It says that its light has been through the tone curve, so that it does not get another when it is read again.
fn write_exr(image: &DynamicImage, writer: impl Write + Seek) -> Written {
    use exr::prelude::{AttributeValue, Image, SpecificChannels, Text, Vec2, WritableImage};
    let size = (image.width() as usize, image.height() as usize);
    let at = |Vec2(x, y): Vec2<usize>| match image {
        DynamicImage::ImageRgb32F(pixels) => pixels[(x as u32, y as u32)].to_rgba().0,
        DynamicImage::ImageRgba32F(pixels) => pixels[(x as u32, y as u32)].0,
        other => other.get_pixel(x as u32, y as u32).0.map(|byte| f32::from(byte) / 255.0),
    };
    let attributes = [(Text::from(Picture::DISPLAY_REFERRED), AttributeValue::I32(1))];
    if image.has_alpha() {
        let mut file =
            Image::from_channels(size, SpecificChannels::rgba(|place| <(f32, f32, f32, f32)>::from(at(place))));
        file.attributes.other.extend(attributes);
        Ok(file.write().to_buffered(writer)?)
    } else {
        let color = |[r, g, b, _]: [f32; 4]| (r, g, b);
        let mut file = Image::from_channels(size, SpecificChannels::rgb(|place| color(at(place))));
        file.attributes.other.extend(attributes);
        Ok(file.write().to_buffered(writer)?)
    }
}

/// Adds a page to a TIFF.
pub fn encode_page(
    image: &DynamicImage,
    file: &mut TiffEncoder<impl Write + Seek>,
    resolution: Resolution,
) -> TiffResult<()> {
    let size = [image.width(), image.height()];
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
    file: &mut TiffEncoder<impl Write + Seek>,
    [width, height]: [u32; 2],
    samples: &[C::Inner],
    resolution: Resolution,
) -> TiffResult<()>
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
    picture.write_data(samples)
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
