//! The rarer kinds of TIFF: palettes, YCbCr, inks with a profile, grey with alpha, and unusual numbers of bits.

use image::{DynamicImage, ImageBuffer, LumaA, Rgb, Rgba};

use super::samples::Samples;
use super::tags;
use crate::picture::cmyk::Press;
use crate::picture::decoded::{Failure, check_size};
use crate::picture::ifd::Directory;

const BT601_WEIGHTS: [f64; 3] = [0.299, 0.587, 0.114];
/// The codes of black and white for Y, and of no colour and full colour for Cb and Cr.
const FULL_RANGES: [f64; 6] = [0.0, 255.0, 128.0, 255.0, 128.0, 255.0];

pub(super) fn decode(file: &mut Directory) -> Result<DynamicImage, Failure> {
    let [width, height] = [tags::WIDTH, tags::HEIGHT].map(|tag| file.number(tag).unwrap_or(0));
    check_size([width, height], 16)?;
    let kind = file.number(tags::PHOTOMETRIC).unwrap_or_default();
    if kind == tags::YCBCR {
        return ycbcr(file, [width, height]);
    }
    let (palette, is_deep) = (file.numbers(tags::COLOR_MAP), file.number(tags::BITS) > Some(8));
    let (is_float, colors) =
        (file.number(tags::SAMPLE_FORMAT) == Some(tags::FLOAT), if kind == tags::RGB { 3 } else { 1 });
    let is_unspecified = file.number(tags::EXTRA_SAMPLES) == Some(0);
    let samples = Samples::read(file)?;
    let part = |x, y, sample| samples.at(x, y, sample) / samples.full();
    let alpha = |x, y| if samples.per_pixel > colors && !is_unspecified { part(x, y, colors) } else { 1.0 };
    let channel = |x, y, channel: usize| {
        if kind == tags::WHITE_IS_ZERO { 1.0 - part(x, y, 0) } else { part(x, y, channel % colors) }
    };
    let byte = |part: f32| (part * 255.0).round() as u8;
    Ok(if kind == tags::PALETTE {
        // Some programs write bytes where 16 bits belong.
        let white = if palette.iter().all(|value| *value < 256.0) { 255.0 } else { 65535.0 };
        let entry = |index: usize| palette.get(index).map_or(0, |value| byte((value / white) as f32));
        let color = |x, y| [0, 1, 2].map(|channel| entry(channel * palette.len() / 3 + samples.at(x, y, 0) as usize));
        ImageBuffer::from_fn(width, height, |x, y| Rgba::from(with_alpha(color(x, y), byte(alpha(x, y))))).into()
    } else if is_float {
        ImageBuffer::from_fn(width, height, |x, y| {
            Rgba::from(with_alpha([0, 1, 2].map(|c| channel(x, y, c)), alpha(x, y)))
        })
        .into()
    } else if is_deep {
        let word = |part: f32| (part * 65535.0).round() as u16;
        ImageBuffer::from_fn(width, height, |x, y| LumaA([channel(x, y, 0), alpha(x, y)].map(word))).into()
    } else {
        ImageBuffer::from_fn(width, height, |x, y| LumaA([channel(x, y, 0), alpha(x, y)].map(byte))).into()
    })
}

pub(super) fn printed(file: &mut Directory, press: &Press) -> Result<DynamicImage, Failure> {
    let [width, height] = [tags::WIDTH, tags::HEIGHT].map(|tag| file.number(tag).unwrap_or(0));
    check_size([width, height], 16)?;
    let has_alpha = file.number(tags::EXTRA_SAMPLES) > Some(0);
    let samples = Samples::read(file)?;
    let byte = |x, y, sample| (samples.at(x, y, sample) / samples.full() * 255.0).round() as u8;
    let mut pixels = ImageBuffer::from_fn(width, height, |x, y| Rgba([0, 1, 2, 3].map(|ink| byte(x, y, ink))));
    let colors = press.print(&pixels, [width, height])?;
    if !has_alpha {
        return Ok(colors.into());
    }
    pixels.enumerate_pixels_mut().for_each(|(x, y, pixel)| pixel.0 = with_alpha(colors[(x, y)].0, byte(x, y, 4)));
    Ok(pixels.into())
}

fn with_alpha<T>([r, g, b]: [T; 3], alpha: T) -> [T; 4] {
    [r, g, b, alpha]
}

fn ycbcr(file: &mut Directory, [width, height]: [u32; 2]) -> Result<DynamicImage, Failure> {
    let weights: [f64; 3] = file.numbers(tags::LUMA_WEIGHTS).try_into().unwrap_or(BT601_WEIGHTS);
    let ranges = <[f64; 6]>::try_from(file.numbers(tags::BLACK_AND_WHITE)).ok().filter(|ranges| ranges[2] > 0.0);
    let ranges = ranges.unwrap_or(FULL_RANGES);
    // JPEG's own decoder brings colour to the full size.
    let stated = <[f64; 2]>::try_from(file.numbers(tags::SUBSAMPLING)).unwrap_or([2.0; 2]);
    let [across, down] = if file.number(tags::COMPRESSION) == Some(tags::JPEG) {
        [1, 1]
    } else {
        stated.map(|factor| factor.clamp(1.0, 4.0) as u32)
    };
    let block = across * down + 2;
    if block > 3 {
        if file.number(tags::TILE_WIDTH).is_some()
            || file.number(tags::PLANAR) == Some(2)
            || file.number(tags::BITS) != Some(8)
        {
            return Err(Failure::Unsupported("its colour is subsampled, in tiles, in planes or in 16 bits".into()));
        }
        // Each block has its pixels' Y, and then one Cb and Cr. A row of blocks is read as a row of grey.
        let rows = file.number(tags::ROWS_PER_STRIP).unwrap_or(height).min(height).div_ceil(down);
        let grey = [
            (tags::WIDTH, width.div_ceil(across) * block),
            (tags::HEIGHT, height.div_ceil(down)),
            (tags::ROWS_PER_STRIP, rows),
        ];
        for (tag, value) in grey.into_iter().chain([(tags::SAMPLES, 1), (tags::BITS, 8), (tags::SAMPLE_FORMAT, 1)]) {
            file.set(tag, value);
        }
    }
    let samples = Samples::read(file)?;
    let code = |x: u32, y: u32, sample: usize| {
        let in_block = [y % down * across + x % across, block - 2, block - 1][sample];
        let value =
            if block > 3 { samples.at(x / across * block + in_block, y / down, 0) } else { samples.at(x, y, sample) };
        f64::from(value / samples.full()) * 255.0
    };
    let color = |x, y| {
        let [luma, cb, cr] = [(0, 255.0), (1, 127.0), (2, 127.0)].map(|(sample, span)| {
            (code(x, y, sample) - ranges[2 * sample]) * span / (ranges[2 * sample + 1] - ranges[2 * sample])
        });
        let (red, blue) = (luma + cr * (2.0 - 2.0 * weights[0]), luma + cb * (2.0 - 2.0 * weights[2]));
        Rgb([red, (luma - weights[0] * red - weights[2] * blue) / weights[1], blue].map(|value| value.round() as u8))
    };
    Ok(ImageBuffer::from_fn(width, height, color).into())
}
