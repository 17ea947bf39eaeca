//! Converts a picture that was made for print through the profile that it carries.

use image::RgbImage;
use moxcms::{ColorProfile, DataColorSpace, Layout};

use super::profile::ColorSpace;

/// The profile of a press, if that is what a file has.
pub(super) fn press(space: Option<&ColorSpace>) -> Option<ColorProfile> {
    let Some(ColorSpace::Icc(bytes)) = space else { return None };
    ColorProfile::new_from_slice(bytes).ok().filter(|profile| profile.color_space == DataColorSpace::Cmyk)
}

/// `inks` has four bytes to a pixel, and 255 is full ink. `None` if the profile cannot be used.
pub(super) fn printed(inks: &[u8], [width, height]: [u32; 2], press: &ColorProfile) -> Option<RgbImage> {
    let options = moxcms::TransformOptions { prefer_fixed_point: false, ..Default::default() };
    let transform = press.create_transform_8bit(Layout::Rgba, &ColorProfile::new_srgb(), Layout::Rgb, options).ok()?;
    let mut image = RgbImage::new(width, height);
    transform.transform(inks, &mut image).ok().map(|()| image)
}
