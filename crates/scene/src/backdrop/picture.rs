//! A picture for a model to stand before.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use half::f16;
use image::imageops::FilterType;
use painterly_assets::{Error, Picture};

use super::before_tone_curve;

/// WebGL2 holds this on every device in use.
const LONGEST_SIDE: u32 = 4096;

/// Clones share their data.
#[derive(Clone, Debug)]
pub struct BackdropPicture {
    path: PathBuf,
    pub(crate) size: [u32; 2],
    /// As the light that the default tone curve shows as the picture.
    pub(crate) texels: Arc<[[f16; 4]]>,
}

impl PartialEq for BackdropPicture {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.texels, &other.texels)
    }
}

impl BackdropPicture {
    pub fn open(path: &Path) -> Result<Self, Error> {
        let picture = Picture::open(path)?;
        let (is_light, image) = (picture.is_scene_referred(), picture.image());
        let is_large = image.width().max(image.height()) > LONGEST_SIDE;
        let reduced = is_large.then(|| image.resize(LONGEST_SIDE, LONGEST_SIDE, FilterType::Triangle));
        let pixels = reduced.as_ref().unwrap_or(image).to_rgba32f();
        let texel = |pixel: &image::Rgba<f32>| {
            let [red, green, blue, alpha] = pixel.0;
            // What is clear lies on white.
            let shown = [red, green, blue].map(|value| (255.0 * (value * alpha + 1.0 - alpha)).round() as u8);
            let light = if is_light { [red, green, blue].into() } else { before_tone_curve(shown) };
            light.extend(1.0).to_array().map(|value| f16::from_f32(if value > 0.0 { value.min(6e4) } else { 0.0 }))
        };
        Ok(Self { path: path.into(), size: pixels.dimensions().into(), texels: pixels.pixels().map(texel).collect() })
    }

    pub fn path(&self) -> &Path {
        &self.path
    }
}
