//! PNG, with the chunks that say what its numbers mean.

use std::io::{BufRead, Seek};

use image::codecs::png::PngDecoder;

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
    let decoded = Decoded::by(PngDecoder::with_limits(stream, limits())?)?;
    // In the order that the standard gives.
    let color_space = coded.or(decoded.color_space).or(calibrated);
    Ok(Decoded { color_space, resolution: resolution.or(decoded.resolution), ..decoded })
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
