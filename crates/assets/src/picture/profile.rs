//! Converts pictures from the colour space that their file states to sRGB.

use image::{ColorType, DynamicImage};
use moxcms::{Chromaticity, CicpColorPrimaries, CmsError, ColorPrimaries, ColorProfile, DataColorSpace, Layout};
use moxcms::{CicpProfile, MatrixCoefficients, ToneReprCurve, TransferCharacteristics, TransformExecutor, XyY};

use super::hdr::VideoCurve;

pub(super) enum ColorSpace {
    Icc(Vec<u8>),
    /// By the numbers of ITU-T H.273.
    Coded {
        primaries: u8,
        transfer: u8,
        is_full_range: bool,
    },
    /// What is left out is as in sRGB. The chromaticities are those of white, red, green and blue.
    Calibrated {
        gamma: Option<f32>,
        chromaticities: Option<[[f32; 2]; 4]>,
    },
}

fn describe(error: CmsError) -> String {
    error.to_string()
}

impl ColorSpace {
    pub fn convert(self, image: &mut DynamicImage) -> Result<(), String> {
        let mut profile = ColorProfile::new_srgb();
        profile.cicp = None;
        let curve = match self {
            Self::Icc(bytes) => {
                return convert_to_srgb(image, &ColorProfile::new_from_slice(&bytes).map_err(describe)?);
            }
            Self::Coded { primaries, transfer, is_full_range } => {
                if !is_full_range {
                    expand_range(image);
                }
                if let Some(curve) = VideoCurve::hdr(transfer) {
                    *image = curve.tone_mapped(std::mem::take(image), primaries);
                    return Ok(());
                }
                if (primaries, transfer) == (1, 13) {
                    return Ok(());
                }
                let color_primaries = CicpColorPrimaries::try_from(primaries).map_err(describe)?;
                ColorPrimaries::try_from(color_primaries).map_err(describe)?;
                profile = ColorProfile::new_from_cicp(CicpProfile {
                    color_primaries,
                    transfer_characteristics: TransferCharacteristics::try_from(transfer).map_err(describe)?,
                    matrix_coefficients: MatrixCoefficients::Identity,
                    full_range: true,
                });
                profile.cicp = None;
                Some(profile.red_trc.take().ok_or("it names no known curve")?)
            }
            Self::Calibrated { gamma, chromaticities } => {
                if let Some([white, red, green, blue]) =
                    chromaticities.map(|all| all.map(|[x, y]| Chromaticity { x, y }))
                {
                    profile.update_rgb_colorimetry(xyy(white), ColorPrimaries { red, green, blue });
                }
                gamma.map(|gamma| ToneReprCurve::Parametric(vec![gamma]))
            }
        };
        let curve = curve.or(profile.red_trc.take());
        if image.color().has_color() {
            [profile.red_trc, profile.green_trc, profile.blue_trc] = [(); 3].map(|()| curve.clone());
        } else {
            profile = srgb_grey();
            profile.gray_trc = curve;
        }
        convert_to_srgb(image, &profile)
    }
}

fn xyy(point: Chromaticity) -> XyY {
    XyY::new(point.x.into(), point.y.into(), 1.0)
}

/// From video's 16…235.
fn expand_range(image: &mut DynamicImage) {
    let mut pixels = image.to_rgba16();
    for value in pixels.pixels_mut().flat_map(|pixel| &mut pixel.0[..3]) {
        *value = ((f32::from(*value) / 257.0 - 16.0) / 219.0 * 65535.0).round() as u16;
    }
    let is_deep = image.color().bytes_per_pixel() > image.color().channel_count();
    *image = if is_deep { pixels.into() } else { DynamicImage::from(pixels).into_rgba8().into() };
}

fn convert_to_srgb(image: &mut DynamicImage, profile: &ColorProfile) -> Result<(), String> {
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
