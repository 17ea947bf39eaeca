//! Converts a picture that was made for print through the profile that it carries.

use std::sync::Arc;

use image::RgbImage;
use moxcms::{ColorProfile, DataColorSpace, Layout, Transform8BitExecutor};

use super::decoded::Failure;
use super::profile::ColorSpace;

/// From inks to sRGB.
pub(super) struct Press(Arc<Transform8BitExecutor>);

impl Press {
    /// `None` unless the file has a CMYK profile that can be used.
    pub fn of(space: Option<&ColorSpace>) -> Option<Self> {
        let Some(ColorSpace::Icc(bytes)) = space else { return None };
        let profile = ColorProfile::new_from_slice(bytes).ok().filter(|own| own.color_space == DataColorSpace::Cmyk)?;
        let options = moxcms::TransformOptions { prefer_fixed_point: false, ..Default::default() };
        profile.create_transform_8bit(Layout::Rgba, &ColorProfile::new_srgb(), Layout::Rgb, options).ok().map(Self)
    }

    /// `inks` has four bytes to a pixel, and 255 is full ink.
    pub fn print(&self, inks: &[u8], [width, height]: [u32; 2]) -> Result<RgbImage, Failure> {
        let mut image = RgbImage::new(width, height);
        self.0.transform(inks, &mut image).map(|()| image).map_err(Failure::of)
    }
}
