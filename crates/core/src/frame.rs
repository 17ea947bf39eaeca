//! What a frame is, apart from its textures.

/// How the numbers that a shader reads from a view, or writes to it, stand for light.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Encoding {
    /// In proportion to light. The default for float formats, and for `…Srgb` formats, which the GPU converts.
    Linear,
    /// Through the sRGB curve. The default for all other formats.
    Srgb,
}

impl Encoding {
    pub(crate) fn usual_for(format: wgpu::TextureFormat) -> Self {
        use wgpu::TextureFormat as F;
        let is_float = matches!(
            format,
            F::R16Float
                | F::Rg16Float
                | F::Rgba16Float
                | F::R32Float
                | F::Rg32Float
                | F::Rgba32Float
                | F::Rg11b10Ufloat
                | F::Rgb9e5Ufloat
                | F::Bc6hRgbUfloat
                | F::Bc6hRgbFloat
        );
        if is_float || format.is_srgb() { Self::Linear } else { Self::Srgb }
    }
}

/// What the alpha channel means.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Alpha {
    /// It is ignored on the way in, and 1 on the way out. The fastest.
    Opaque,
    /// Coverage, with colour not multiplied by it, as in a PNG.
    Straight,
    /// Coverage, with colour (as the shader reads or writes it) multiplied by it.
    Premultiplied,
}

/// A frame described without a GPU: all that a [`Graph`](crate::Graph) is built from besides the style.
/// [`Painter::paint`](crate::Painter::paint) derives it from its [`Input`](crate::Input).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Frame {
    /// Width and height of the input, in pixels.
    pub size: [u32; 2],
    /// Size of the whole picture. It differs from `size` when the input is a tile.
    pub picture_size: [u32; 2],
    /// Format of the input view.
    pub format: wgpu::TextureFormat,
    /// How the input's values stand for light.
    pub encoding: Encoding,
    /// What the input's alpha means.
    pub alpha: Alpha,
    /// Whether the input is light that still needs a tone curve.
    pub scene_referred: bool,
    /// Whether reads past one border come from the opposite one.
    pub wrap: bool,
    /// The moment at which modulation is read, in seconds.
    pub time: f64,
    /// Whether there is a depth texture and a camera.
    pub has_depth: bool,
    /// Whether there is a texture of normals.
    pub has_normals: bool,
    /// Whether there is a texture of rest positions.
    pub has_rest_positions: bool,
    /// Whether there is a texture of local colours.
    pub has_albedo: bool,
    /// Whether there is a mask.
    pub has_mask: bool,
    /// Whether there is a picture of where detail is wanted.
    pub has_detail: bool,
    /// Whether there is a map of dials.
    pub has_dials: bool,
    /// Whether that comes with a depth buffer of its own.
    pub has_dials_depth: bool,
    /// How strongly to paint, if the host has said.
    pub strength: Option<f32>,
    /// How fully the finishing layers cover, if the host has asked for them.
    pub finish: Option<f32>,
    /// Its number, if it is a frame of a film whose marks travel with the picture.
    pub film_frame: Option<u32>,
    /// Whether there is a texture of motion vectors.
    pub has_motion: bool,
    /// The size of the small copy of the whole picture that comes with a tile, if one does.
    pub overview_size: Option<[u32; 2]>,
}

impl Frame {
    /// The greatest [strength](crate::Input::strength).
    pub const MAX_STRENGTH: f32 = 3.0;
    /// A [frame of a film](crate::Input::film_frame) depends on no more than this many frames before it.
    pub const HISTORY: u32 = 150;

    /// The height that a style's lengths follow in a picture of this size. That is its own, except in a strip to scroll
    /// through, which is seen a screen at a time: from 3 to 5 times its width, this falls to the width.
    pub fn seen_height([width, height]: [u32; 2]) -> u32 {
        let (width, height) = (f64::from(width), f64::from(height));
        height.min((6.0 * width - height).max(width)) as u32
    }

    /// A whole, opaque, display-referred picture with nothing but colour.
    pub fn new(size: [u32; 2], format: wgpu::TextureFormat) -> Self {
        Self {
            size,
            picture_size: size,
            format,
            encoding: Encoding::usual_for(format),
            alpha: Alpha::Opaque,
            scene_referred: false,
            wrap: false,
            time: 0.0,
            has_depth: false,
            has_normals: false,
            has_rest_positions: false,
            has_albedo: false,
            has_mask: false,
            has_detail: false,
            has_dials: false,
            has_dials_depth: false,
            strength: None,
            finish: None,
            film_frame: None,
            has_motion: false,
            overview_size: None,
        }
    }

    /// Whether alpha is 1 everywhere, so that a pass may use that channel for something else.
    pub fn is_opaque(&self) -> bool {
        self.alpha == Alpha::Opaque
    }

    /// How fully each effect covers its input. It levels off toward a strength of 1, so that no kink shows there.
    pub(crate) fn coverage(&self) -> f32 {
        1.0 - (1.0 - self.strength.unwrap_or(1.0).min(1.0)).powi(2)
    }

    /// Whether the input can be read as it is, with no pass to convert it.
    pub(crate) fn is_in_working_space(&self) -> bool {
        use wgpu::TextureFormat as F;
        self.is_opaque() && self.encoding == Encoding::Srgb && matches!(self.format, F::Rgba8Unorm | F::Bgra8Unorm)
    }
}
