//! Converts pictures with an ICC profile to sRGB.

use image::{ColorType, DynamicImage};
use moxcms::{CmsError, ColorProfile, DataColorSpace, Layout, TransformExecutor};

pub(super) fn convert_to_srgb(image: &mut DynamicImage, icc: &[u8]) -> Result<(), String> {
    let describe = |error: CmsError| error.to_string();
    let profile = ColorProfile::new_from_slice(icc).map_err(describe)?;
    let (layout, target) = match (profile.color_space, image.color()) {
        (DataColorSpace::Rgb, ColorType::Rgb8 | ColorType::Rgb16) => (Layout::Rgb, ColorProfile::new_srgb()),
        (DataColorSpace::Rgb, ColorType::Rgba8 | ColorType::Rgba16) => (Layout::Rgba, ColorProfile::new_srgb()),
        (DataColorSpace::Gray, ColorType::L8 | ColorType::L16) => (Layout::Gray, srgb_grey()),
        (DataColorSpace::Gray, ColorType::La8 | ColorType::La16) => (Layout::GrayAlpha, srgb_grey()),
        (space, color) => return Err(format!("it is for {space:?}, and the decoder gives {color:?}")),
    };
    let options = moxcms::TransformOptions { prefer_fixed_point: false, ..Default::default() };
    let bytes = || profile.create_transform_8bit(layout, &target, layout, options);
    let words = || profile.create_transform_16bit(layout, &target, layout, options);
    match image {
        DynamicImage::ImageLuma8(pixels) => bytes().and_then(|transform| apply(&*transform, pixels)),
        DynamicImage::ImageLumaA8(pixels) => bytes().and_then(|transform| apply(&*transform, pixels)),
        DynamicImage::ImageRgb8(pixels) => bytes().and_then(|transform| apply(&*transform, pixels)),
        DynamicImage::ImageRgba8(pixels) => bytes().and_then(|transform| apply(&*transform, pixels)),
        DynamicImage::ImageLuma16(pixels) => words().and_then(|transform| apply(&*transform, pixels)),
        DynamicImage::ImageLumaA16(pixels) => words().and_then(|transform| apply(&*transform, pixels)),
        DynamicImage::ImageRgb16(pixels) => words().and_then(|transform| apply(&*transform, pixels)),
        DynamicImage::ImageRgba16(pixels) => words().and_then(|transform| apply(&*transform, pixels)),
        _ => Ok(()),
    }
    .map_err(describe)
}

fn srgb_grey() -> ColorProfile {
    let mut profile = ColorProfile::new_gray_with_gamma(2.2);
    profile.gray_trc = ColorProfile::new_srgb().red_trc;
    profile
}

/// In blocks, so that a large picture is not held twice.
fn apply<T: Copy + Default>(
    transform: &(impl TransformExecutor<T> + ?Sized),
    values: &mut [T],
) -> Result<(), CmsError> {
    // A multiple of every number of channels.
    values.chunks_mut(12 * 4096).try_for_each(|block| transform.transform(&Vec::from(&*block), block))
}
