//! The graph's resources: the images that draws read and write.

use wgpu::TextureFormat;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ImageId(pub usize);

/// A picture or a table, as plain data.
#[derive(Clone, Debug)]
pub(crate) struct Image {
    /// Only those with a name can be looked at.
    pub name: Option<String>,
    pub source: Source,
    pub format: TextureFormat,
    pub size: [u32; 2],
    pub content: Content,
    /// As its effect names them, if it does.
    pub channels: &'static [&'static str],
    /// How many of the frame's pixels lie in one of its own, along x and y.
    pub shrink: [u32; 2],
    /// How far from a pixel the input can affect it, through all the draws that lead to it.
    pub reach_px: f32,
    /// The same, if reaches add as the sides of a right triangle do.
    pub spread_px: f32,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Source {
    Drawn,
    Host(HostTexture),
    /// The image of this name, as the frame before left it.
    History(String),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum HostTexture {
    Color,
    Depth,
    Normals,
    RestPositions,
    Albedo,
    Mask,
    Detail,
    Dials,
    DialsDepth,
    Motion,
    Overview,
    Picture(String),
}

/// An image of a graph under construction, as an effect refers to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Handle {
    pub(crate) id: ImageId,
    content: Content,
    format: TextureFormat,
    shrink: [u32; 2],
}

impl Handle {
    pub(super) fn of(id: ImageId, image: &Image) -> Self {
        Self { id, content: image.content, format: image.format, shrink: image.shrink }
    }

    /// What its numbers mean.
    pub fn content(self) -> Content {
        self.content
    }

    /// The format of its texture.
    pub fn format(self) -> TextureFormat {
        self.format
    }

    /// How many of the frame's pixels lie in one of its own, along x and y.
    pub fn shrink(self) -> [u32; 2] {
        self.shrink
    }
}

/// What the numbers in a pass's texture mean, so that a viewer can show them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Content {
    /// Colour in the working space: sRGB-encoded, then premultiplied.
    Color,
    /// A structure tensor `(E, F, G)`, times [`Content::TENSOR_SCALE`].
    Tensor,
    /// `A·(cos 2φ, sin 2φ)`, for stroke direction `φ` (x right, y down) and anisotropy `A`.
    Flow,
    /// A local mean colour, with the standard deviation around it in alpha.
    Moments,
    /// Distance along the view axis over the camera's focus distance; 0 where nothing was drawn. The second channel has what
    /// the first lost in rounding, times [`Content::DEPTH_REMAINDER_SCALE`].
    Depth,
    /// World-space normals as `n * 0.5 + 0.5`; alpha is 0 where nothing was drawn.
    Normals,
    /// One quantity from 0 to 1 in the first channel, such as a height.
    Scalar,
    /// A weighted sum, with the sum of the weights in alpha.
    Sum,
    /// The density of paint, which is −log₂ of its colour plus 0.08, times its cover, which is in alpha.
    Paint,
    /// A colour, and in alpha how much darker (above 0) or lighter it is than both its sides.
    Ridges,
    /// Anything else.
    Data,
    /// The way to where each place was in the frame before, in pixels of the frame. The third channel
    /// is 1 if the picture matches the earlier one there, and the fourth is 1 everywhere at a cut.
    Motion,
}

impl Content {
    /// Keeps soft, dark gradients out of the subnormal range of half floats.
    pub const TENSOR_SCALE: f32 = 4096.0;
    /// Keeps the remainder of a depth out of that range too.
    pub const DEPTH_REMAINDER_SCALE: f32 = 1024.0;

    pub(super) fn channels(self) -> &'static [&'static str] {
        match self {
            Self::Color | Self::Data => &["R", "G", "B", "A"],
            Self::Tensor => &["E", "F", "G"],
            Self::Flow => &["cos2phi", "sin2phi"],
            Self::Moments => &["R", "G", "B", "spread"],
            Self::Depth => &["Z"],
            Self::Normals => &["X", "Y", "Z", "A"],
            Self::Scalar => &["Y"],
            Self::Sum => &["R", "G", "B", "weight"],
            Self::Paint => &["density_R", "density_G", "density_B", "cover"],
            Self::Ridges => &["R", "G", "B", "ridge"],
            Self::Motion => &["X", "Y", "match", "cut"],
        }
    }
}
