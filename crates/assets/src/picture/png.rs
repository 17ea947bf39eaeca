//! PNG, with the chunks that say what its numbers mean.

use std::io::{BufRead, Seek};

use image::codecs::png::PngDecoder;
use image::{DynamicImage, ImageBuffer};

use super::decoded::{Decoded, Failure, limits};
use super::profile::ColorSpace;

const INCHES_PER_METRE: f64 = 39.370_078_74;
/// White, red, green and blue.
const SRGB_CHROMATICITIES: [[f32; 2]; 4] = [[0.3127, 0.329], [0.64, 0.33], [0.3, 0.6], [0.15, 0.06]];

pub(super) fn decode(mut stream: impl BufRead + Seek) -> Result<Decoded, Failure> {
    let (coded, calibrated, resolution) = match png::Decoder::new(&mut stream).read_info() {
        Ok(reader) => (coded(reader.info()), calibrated(reader.info()), resolution(reader.info())),
        // The decoder below says what is wrong.
        Err(_) => (None, None, None),
    };
    stream.rewind().map_err(Failure::of)?;
    let decoded = match Decoded::by(PngDecoder::with_limits(&mut stream, limits())?, 1) {
        Err(failure @ Failure::Damaged(_)) => first_rows(stream).ok_or(failure)?,
        decoded => decoded?,
    };
    // In the order that the standard gives.
    let color_space = coded.or(decoded.color_space).or(calibrated);
    Ok(Decoded { color_space, resolution: resolution.or(decoded.resolution), ..decoded })
}

/// What there is of a file that is cut short. The rest is black, or clear.
fn first_rows(mut stream: impl BufRead + Seek) -> Option<Decoded> {
    stream.rewind().ok()?;
    let mut decoder = png::Decoder::new(stream);
    decoder.set_transformations(png::Transformations::normalize_to_color8());
    let mut reader = decoder.read_info().ok()?;
    let (width, height) = reader.info().size();
    let mut bytes = vec![0; reader.output_buffer_size()?];
    let png::DecodingError::IoError(_) = reader.next_frame(&mut bytes).err()? else { return None };
    let image = match reader.output_color_type().0.samples() {
        1 => DynamicImage::ImageLuma8(ImageBuffer::from_raw(width, height, bytes)?),
        2 => DynamicImage::ImageLumaA8(ImageBuffer::from_raw(width, height, bytes)?),
        3 => DynamicImage::ImageRgb8(ImageBuffer::from_raw(width, height, bytes)?),
        _ => DynamicImage::ImageRgba8(ImageBuffer::from_raw(width, height, bytes)?),
    };
    let color_space = reader.info().icc_profile.as_deref().map(|bytes| ColorSpace::Icc(bytes.into()));
    let has_rows = image.as_bytes().iter().any(|byte| *byte != 0);
    has_rows.then(|| Decoded { color_space, is_cut_short: true, ..Decoded::plain(image) })
}

fn coded(info: &png::Info) -> Option<ColorSpace> {
    let points = info.coding_independent_code_points?;
    let (primaries, transfer) = (points.color_primaries, points.transfer_function);
    Some(ColorSpace::Coded { primaries, transfer, is_full_range: points.is_video_full_range_image })
}

/// Programs write a gamma of 2.2, and the primaries of sRGB, to mean sRGB.
fn calibrated(info: &png::Info) -> Option<ColorSpace> {
    let gamma = info.gama_chunk.map(|gamma| gamma.into_value().recip());
    let gamma = gamma.filter(|gamma| (0.1..10.0).contains(gamma) && (gamma - 2.2).abs() > 0.03);
    let points = info
        .chrm_chunk
        .map(|chunk| [chunk.white, chunk.red, chunk.green, chunk.blue].map(|(x, y)| [x.into_value(), y.into_value()]));
    let differs = |points: &[[f32; 2]; 4]| {
        points
            .as_flattened()
            .iter()
            .zip(SRGB_CHROMATICITIES.as_flattened())
            .any(|(own, usual)| (own - usual).abs() > 0.002)
    };
    let chromaticities = points.filter(|points| differs(points) && points.iter().all(|[_, y]| *y > 0.0));
    let is_other = info.srgb.is_none() && (gamma.is_some() || chromaticities.is_some());
    is_other.then_some(ColorSpace::Calibrated { gamma, chromaticities })
}

fn resolution(info: &png::Info) -> Option<[f64; 2]> {
    let sizes = info.pixel_dims.filter(|sizes| sizes.unit == png::Unit::Meter)?;
    // Whole pixels to the metre cannot say 300 to the inch exactly.
    let tidy = |value: f64| if (value - value.round()).abs() < 0.02 { value.round() } else { value };
    Some([sizes.xppu, sizes.yppu].map(|count| tidy(f64::from(count) / INCHES_PER_METRE)))
}
