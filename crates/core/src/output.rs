//! Where the host wants the painting.

use wgpu::{TextureFormat, TextureView};

use crate::{Alpha, Encoding};

/// Where the painting goes: the top mip level of one 2D layer, in any renderable colour format
/// that is not an integer one, with `RENDER_ATTACHMENT` usage and one sample per pixel.
/// If its size differs from the input's, the painting is stretched to fit.
#[derive(Clone, Debug)]
#[must_use]
pub struct Output<'a> {
    pub(crate) view: &'a TextureView,
    pub(crate) format: TextureFormat,
    pub(crate) encoding: Option<Encoding>,
    pub(crate) alpha: Option<Alpha>,
    pub(crate) origin: [u32; 2],
    pub(crate) size: [u32; 2],
}

impl<'a> Output<'a> {
    /// The whole of `view`, with the [`Encoding`] that is usual for its format and the input's kind of [`Alpha`].
    pub fn new(view: &'a TextureView) -> Self {
        let texture = view.texture();
        let size = [texture.width(), texture.height()];
        Self { view, format: texture.format(), encoding: None, alpha: None, origin: [0; 2], size }
    }

    /// The view's format, if it differs from its texture's. wgpu does not tell.
    pub fn format(mut self, format: TextureFormat) -> Self {
        self.format = format;
        self
    }

    /// How the values written to the view stand for light, if not as usual for its format.
    pub fn encoding(mut self, encoding: Encoding) -> Self {
        self.encoding = Some(encoding);
        self
    }

    /// What the alpha channel is to mean. With [`Alpha::Opaque`], the painting lies on black.
    pub fn alpha(mut self, alpha: Alpha) -> Self {
        self.alpha = Some(alpha);
        self
    }

    /// Paints only this rectangle, in pixels from the top left, and leaves the rest alone.
    /// A rectangle with no area paints nothing.
    pub fn viewport(mut self, origin: [u32; 2], size: [u32; 2]) -> Self {
        self.origin = origin;
        self.size = size;
        self
    }
}
