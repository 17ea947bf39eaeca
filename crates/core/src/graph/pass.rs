//! A pass as plain data, and the handle by which an effect refers to it.

use wgpu::TextureFormat;

use super::params::Params;
use super::program::Program;

/// A picture within a graph under construction: the output of a pass, or a texture of the host's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Handle {
    /// Its place among the graph's passes.
    pub(crate) index: usize,
    content: Content,
    format: TextureFormat,
    shrink: [u32; 2],
}

impl Handle {
    pub(super) fn of(index: usize, pass: &Pass) -> Self {
        Self { index, content: pass.content, format: pass.format, shrink: pass.shrink }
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
    /// Distance along the view axis over the camera's focus distance; 0 where nothing was drawn.
    Depth,
    /// World-space normals as `n * 0.5 + 0.5`; alpha is 0 where nothing was drawn.
    Normals,
    /// One quantity from 0 to 1 in the first channel, such as a height.
    Scalar,
    /// A weighted sum, with the sum of the weights in alpha.
    Sum,
    /// Anything else.
    Data,
    /// The way to where each place was in the frame before, in pixels of the frame. The third channel
    /// is 1 if the picture matches the earlier one there, and the fourth is 1 everywhere at a cut.
    Motion,
}

impl Content {
    /// Keeps soft, dark gradients out of the subnormal range of half floats.
    pub const TENSOR_SCALE: f32 = 4096.0;
}

/// Where a picture comes from.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Origin {
    Color,
    Depth,
    Normals,
    RestPositions,
    Mask,
    Detail,
    Motion,
    Picture(String),
    /// The pass of this name, as the frame before left it.
    Earlier(String),
    Drawn(Box<Draw>),
    /// The second output of the pass with this index.
    Beside(usize),
}

pub(crate) const QUADS_PER_INSTANCE: u32 = 1024;

/// All that the executor needs to run a pass.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Draw {
    pub program: Program,
    /// The index of a pass for each input of the program that is present.
    pub inputs: Vec<usize>,
    pub params: Params,
    pub vertices: u32,
    /// If there are any, each draws the vertices as indexed quadrilaterals.
    pub quad_instances: Option<u32>,
    pub is_cached: bool,
}

/// A named picture in a [`Graph`](super::Graph), and how it is made.
#[derive(Clone, Debug)]
pub struct Pass {
    pub(crate) name: String,
    pub(crate) origin: Origin,
    pub(crate) format: TextureFormat,
    pub(crate) size: [u32; 2],
    pub(crate) content: Content,
    /// How many of the input's pixels lie in one of this pass's, along x and y.
    pub(crate) shrink: [u32; 2],
    /// How far from a pixel the input can affect it, through this pass and all before it.
    pub(crate) reach_px: f32,
    /// The same, if reaches add as the sides of a right triangle do.
    pub(crate) spread_px: f32,
    pub(crate) reads: f32,
    pub(crate) input_names: Vec<String>,
    pub(crate) runs: bool,
    pub(crate) is_idle: bool,
}

impl Pass {
    /// `ID` for an effect's output, `ID.PART` for its inner passes, and `input` for the source.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The names of the passes that it reads.
    pub fn inputs(&self) -> &[String] {
        &self.input_names
    }

    /// The format of its texture.
    pub fn format(&self) -> TextureFormat {
        self.format
    }

    /// The size of its texture.
    pub fn size(&self) -> [u32; 2] {
        self.size
    }

    /// How many of the input's pixels lie in one of this pass's, along x and y.
    pub fn shrink(&self) -> [u32; 2] {
        self.shrink
    }

    /// What its numbers mean.
    pub fn content(&self) -> Content {
        self.content
    }

    /// Whether it is drawn. It is not if nothing reads or keeps it, or if it is the host's texture as it stands.
    pub fn runs(&self) -> bool {
        self.runs
    }

    /// Whether its effect [says](super::PassBuilder::idle) that it changes nothing, at this size and with these values.
    pub fn is_idle(&self) -> bool {
        self.is_idle
    }

    /// Whether it is drawn once and kept until its parameters change.
    pub fn is_cached(&self) -> bool {
        self.draw().is_some_and(|draw| draw.is_cached)
    }

    /// Texture reads for each of its own pixels, as its effect declares them.
    pub fn reads_per_pixel(&self) -> f32 {
        self.reads
    }

    /// Its complete shader, with the entry points `vertex` and `fragment`.
    pub fn wgsl(&self) -> Option<String> {
        self.draw().map(|draw| draw.program.wgsl())
    }

    pub(crate) fn draw(&self) -> Option<&Draw> {
        if let Origin::Drawn(draw) = &self.origin { Some(draw) } else { None }
    }

    pub(crate) fn draw_mut(&mut self) -> Option<&mut Draw> {
        if let Origin::Drawn(draw) = &mut self.origin { Some(draw) } else { None }
    }

    pub(crate) fn input_indices(&self) -> &[usize] {
        match &self.origin {
            Origin::Drawn(draw) => &draw.inputs,
            Origin::Beside(first) => std::slice::from_ref(first),
            _ => &[],
        }
    }
}
