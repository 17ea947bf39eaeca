//! A picture in memory.

use image::DynamicImage;

use super::passes::Passes;

/// How finely a picture's values are stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Depth {
    /// sRGB-encoded bytes, with straight alpha.
    Eight,
    /// sRGB-encoded, with straight alpha.
    Sixteen,
    /// Linear, unbounded light, with premultiplied alpha as EXR has it.
    Float,
}

#[derive(Debug)]
pub struct Picture {
    image: DynamicImage,
    is_opaque: bool,
    pub(super) is_cut_short: bool,
    /// Whether its floats have been through a tone curve already, as in an EXR that painterly wrote.
    pub(super) is_display_referred: bool,
    pub(super) resolution: Option<[f64; 2]>,
    pub(super) passes: Passes,
    pub(super) warnings: Vec<String>,
}

impl Picture {
    /// The most pixels that a picture may have.
    pub const MAX_PIXELS: u64 = 256_000_000;
    /// Resizing takes memory for each row and column, however few pixels they have.
    pub const MAX_SIDE: u32 = 1_000_000;
    /// The attribute by which an EXR says that it holds display light.
    pub const DISPLAY_REFERRED: &str = "displayReferred";

    pub fn new(image: DynamicImage) -> Self {
        let is_opaque = match &image {
            DynamicImage::ImageLumaA8(pixels) => pixels.pixels().all(|pixel| pixel[1] == u8::MAX),
            DynamicImage::ImageRgba8(pixels) => pixels.pixels().all(|pixel| pixel[3] == u8::MAX),
            DynamicImage::ImageLumaA16(pixels) => pixels.pixels().all(|pixel| pixel[1] == u16::MAX),
            DynamicImage::ImageRgba16(pixels) => pixels.pixels().all(|pixel| pixel[3] == u16::MAX),
            DynamicImage::ImageRgba32F(pixels) => pixels.pixels().all(|pixel| pixel[3] >= 1.0),
            other => !other.color().has_alpha(),
        };
        Self {
            image,
            is_opaque,
            is_cut_short: false,
            is_display_referred: false,
            resolution: None,
            passes: Passes::default(),
            warnings: Vec::new(),
        }
    }

    pub fn image(&self) -> &DynamicImage {
        &self.image
    }

    pub(crate) fn into_image(self) -> DynamicImage {
        self.image
    }

    pub fn size(&self) -> [u32; 2] {
        [self.image.width(), self.image.height()]
    }

    pub fn depth(&self) -> Depth {
        match self.image.color().bytes_per_pixel() / self.image.color().channel_count() {
            1 => Depth::Eight,
            2 => Depth::Sixteen,
            _ => Depth::Float,
        }
    }

    /// Whether every pixel is opaque, be there an alpha channel or not.
    pub fn is_opaque(&self) -> bool {
        self.is_opaque
    }

    /// Whether it holds a scene's light, which needs a tone curve to be shown.
    pub fn is_scene_referred(&self) -> bool {
        self.depth() == Depth::Float && !self.is_display_referred
    }

    /// Whether only the start of its file was there.
    pub fn is_cut_short(&self) -> bool {
        self.is_cut_short
    }

    /// Pixels to the inch, across and down, if the file says.
    pub fn resolution(&self) -> Option<[f64; 2]> {
        self.resolution
    }

    pub(crate) fn without_alpha(self) -> Self {
        let image = match self.depth() {
            Depth::Eight => self.image.into_rgb8().into(),
            Depth::Sixteen => self.image.into_rgb16().into(),
            Depth::Float => self.image.into_rgb32f().into(),
        };
        Self { image, is_opaque: true, ..self }
    }

    /// Those of a layered EXR. Any other picture has none.
    pub fn passes(&self) -> &Passes {
        &self.passes
    }

    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}
