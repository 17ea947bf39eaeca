use std::borrow::Cow;

use encase::{ShaderType, UniformBuffer, internal::WriteInto};
use wgpu::TextureFormat;

use super::pass::{Draw, Origin};
use super::program::{Access, Program, ProgramInput};
use super::{Content, GraphBuilder, Handle, Pass};
use crate::Error;

/// The most bytes of parameters that a pass can have.
pub(crate) const MAX_PARAM_BYTES: usize = 512;

/// WebGL2 binds 16 textures, and a mask takes two.
const MAX_INPUTS: usize = 14;

/// The formats that every device, WebGL2 included, can both draw to and filter.
const FORMATS: [TextureFormat; 7] = [
    TextureFormat::Rgba16Float,
    TextureFormat::Rg16Float,
    TextureFormat::R16Float,
    TextureFormat::Rgba8Unorm,
    TextureFormat::Rg8Unorm,
    TextureFormat::R8Unorm,
    TextureFormat::Rgb10a2Unorm,
];

/// Describes one full-screen pass. Its WGSL defines `fn shade(pixel: vec2i) -> vec4f`, and can use:
///
/// | name | |
/// |---|---|
/// | `load_NAME(pixel: vec2i)` | a texel of the input [read](Self::read) as `NAME`, with the frame's border rule |
/// | `sample_NAME(position: vec2f)` | the same, bilinear, in that input's pixels; centres lie at `.5` |
/// | `size_NAME()` | its size, as a `vec2i` |
/// | `params` | the [parameters](Self::params), as the `struct Params` that the WGSL declares |
/// | `frame.size`, `frame.origin`, `frame.picture_size` | the input's size and its place in the whole picture, as `vec2f` |
/// | `OPAQUE`, `WRAP` | constants: whether alpha is 1 everywhere, and whether borders wrap |
/// | `picture_position(pixel)` | the pixel's centre in the whole picture, as a `vec2f` |
/// | `srgb_encode`, `srgb_decode`, `straight`, `luma` | colour helpers, each giving a `vec3f` but the last |
///
/// Also taken are `Frame`, `Camera`, `BRIGHTEST`, `bilinear`, `harmless`, `inside`, `vertex`, `fragment`,
/// `texture_NAME` and `HAS_NAME`. Any name that a later release adds starts with `painterly_`.
#[derive(Debug)]
#[must_use = "the pass joins the graph with `add`"]
pub struct PassBuilder<'a> {
    graph: &'a mut GraphBuilder,
    name: String,
    draw: Draw,
    content: Content,
    shrink: [u32; 2],
    padding: [u32; 2],
    own_size: Option<[u32; 2]>,
    reach_px: f32,
    reads: Option<f32>,
    problem: Option<String>,
}

impl<'a> PassBuilder<'a> {
    pub(super) fn new(graph: &'a mut GraphBuilder, name: String) -> Self {
        let program = Program {
            sources: Vec::new(),
            constants: Vec::new(),
            inputs: Vec::new(),
            param_bytes: 0,
            wrap: graph.frame().wrap,
            opaque: graph.frame().is_opaque(),
            masked: false,
            accumulates: false,
            format: TextureFormat::Rgba16Float,
            delivery: None,
        };
        let draw = Draw { program, inputs: Vec::new(), params: Vec::new(), vertices: 3, is_cached: false };
        let content = Content::Color;
        Self {
            graph,
            name,
            draw,
            content,
            shrink: [1, 1],
            padding: [0, 0],
            own_size: None,
            reach_px: 0.0,
            reads: None,
            problem: None,
        }
    }

    /// Adds WGSL. Call it again to add more, shared code first.
    pub fn wgsl(mut self, source: impl Into<Cow<'static, str>>) -> Self {
        self.draw.program.sources.push(source.into());
        self
    }

    /// Defines a WGSL `const` from a bool, an integer or a literal. Each value is a pipeline of its
    /// own, so keep continuous values in [`params`](Self::params).
    pub fn constant(mut self, name: &'static str, value: impl ToString) -> Self {
        self.draw.program.constants.push((name, value.to_string()));
        self
    }

    /// Makes `picture` readable through `load_NAME` and `sample_NAME`.
    pub fn read(mut self, name: &'static str, picture: Handle) -> Self {
        if picture.0 >= self.graph.passes.len() {
            self.problem = Some(format!("`{name}` is a handle from another graph"));
            return self;
        }
        self.draw.program.inputs.push(self.graph.program_input(name, picture));
        self.draw.inputs.push(picture);
        self
    }

    /// Gives the shader the geometry under each pixel, if the frame has depth (`HAS_DEPTH`):
    /// `is_surface(pixel)`, `view_depth(pixel)`, `world_position(pixel)`, `world_normal(pixel)` and
    /// `anchor_position(pixel)`, which is the rest position if the host gave one. It takes the input names
    /// `depth`, `normals` and `rest`, and defines the helpers that [`Pass::wgsl`] shows.
    pub fn surface(mut self) -> Self {
        let frame = self.graph.frame().clone();
        for (name, origin, is_present) in [
            ("depth", Origin::Depth, frame.has_depth),
            ("normals", Origin::Normals, frame.has_normals),
            ("rest", Origin::RestPositions, frame.has_rest_positions),
        ] {
            let handle = is_present.then(|| self.graph.external(origin));
            self = self.read_optional(name, handle);
        }
        self.wgsl(painterly_shaders::graph::SURFACE)
    }

    /// The values of `struct Params`, whose members are `f32`s in this order: at most 128.
    pub fn params(self, values: &[f32]) -> Self {
        self.param_bytes(values.iter().flat_map(|value| value.to_le_bytes()).collect())
    }

    /// What the pass writes, if not [`Content::Color`] as `Rgba16Float`. The format is a half-float
    /// or 8-bit `Unorm` one of 1, 2 or 4 channels, or `Rgb10a2Unorm`.
    pub fn writes(mut self, content: Content, format: TextureFormat) -> Self {
        self.content = content;
        self.draw.program.format = format;
        self
    }

    /// Makes the pass smaller than the frame by these factors, which are powers of two up to 256.
    pub fn shrink(mut self, factors: [u32; 2]) -> Self {
        self.shrink = factors;
        self
    }

    /// How far from its pixel the shader reads, in pixels of the frame. Tiles get their margin from this.
    pub fn reach(mut self, pixels: f32) -> Self {
        self.reach_px = pixels;
        self
    }

    /// How many texture reads a pixel takes, if more than one per input. Heavy jobs are split by this.
    pub fn reads_per_pixel(mut self, reads: f32) -> Self {
        self.reads = Some(reads);
        self
    }

    /// Adds the pass to the graph.
    pub fn add(mut self) -> Result<Handle, Error> {
        if let Some(message) = self.problem.take().or_else(|| self.broken_rule().map(String::from)) {
            return Err(Error::Pass { pass: self.name, message });
        }
        let frame_size = self.graph.frame().size;
        let size = [0, 1].map(|axis| frame_size[axis].div_ceil(self.shrink[axis]).saturating_add(self.padding[axis]));
        let inherited_reach = self.draw.inputs.iter().map(|&input| self.graph.info(input).reach_px).fold(0.0, f32::max);
        let pass = Pass {
            name: self.name,
            format: self.draw.program.format,
            size: self.own_size.unwrap_or(size),
            content: self.content,
            shrink: self.shrink,
            reach_px: inherited_reach + self.reach_px.max(0.0).ceil(),
            reads: self.reads.unwrap_or(self.draw.inputs.len() as f32),
            input_names: Vec::new(),
            runs: false,
            origin: Origin::Drawn(Box::new(self.draw)),
        };
        // Effects that ask for the same cached picture share it.
        let twin = self.graph.passes.iter().position(|other| pass.is_cached() && other.origin == pass.origin);
        Ok(match twin {
            Some(index) => {
                self.graph.aliases.push((pass.name, Handle(index)));
                Handle(index)
            }
            None => self.graph.push(pass),
        })
    }

    fn broken_rule(&self) -> Option<&'static str> {
        if self.draw.params.len() > MAX_PARAM_BYTES {
            Some("it has more than 128 parameters")
        } else if self.draw.inputs.len() > MAX_INPUTS {
            Some("it reads more than 14 pictures")
        } else if !FORMATS.contains(&self.draw.program.format) {
            Some("not every device can draw and filter its format; use a half-float or 8-bit `Unorm` one")
        } else if self.shrink.iter().any(|factor| !factor.is_power_of_two() || *factor > 256) {
            Some("its shrink factors must be powers of two up to 256")
        } else if self.graph.passes.iter().any(|pass| pass.name == self.name) {
            Some("the effect already has a pass of that name")
        } else {
            None
        }
    }

    fn param_bytes(mut self, bytes: Vec<u8>) -> Self {
        self.draw.program.param_bytes = bytes.len();
        self.draw.params = bytes;
        self
    }

    /// As [`params`](Self::params), for any layout. It is not public, so that hosts are not tied to encase's version.
    pub(crate) fn uniforms(self, value: &(impl ShaderType + WriteInto)) -> Self {
        self.param_bytes(uniform_bytes(value))
    }

    /// As [`read`](Self::read); `HAS_NAME` tells the shader whether the picture is there.
    pub(crate) fn read_optional(mut self, name: &'static str, picture: Option<Handle>) -> Self {
        if let Some(picture) = picture {
            return self.read(name, picture);
        }
        self.draw.program.inputs.push(ProgramInput { name, access: Access::Absent, opaque: false });
        self
    }

    /// As [`read`](Self::read), but alpha is whatever the texture holds, so that one shader can take colour or moments.
    pub(crate) fn read_raw(mut self, name: &'static str, picture: Handle) -> Self {
        self = self.read(name, picture);
        if let Some(input) = self.draw.program.inputs.last_mut() {
            input.opaque = false;
        }
        self
    }

    /// Adds columns and rows at the right and the bottom.
    pub(crate) fn pad(mut self, pixels: [u32; 2]) -> Self {
        self.padding = pixels;
        self
    }

    /// Gives the pass a size that is not the frame's: a table, rather than a picture.
    pub(crate) fn table(mut self, size: [u32; 2]) -> Self {
        (self.own_size, self.content) = (Some(size), Content::Data);
        self
    }

    /// Draws triangles with the WGSL's own `vertex` and `fragment`, and adds them up. It cannot be an effect's last pass.
    pub(crate) fn accumulate(mut self, vertices: u32) -> Self {
        (self.draw.vertices, self.draw.program.accumulates, self.content) = (vertices, true, Content::Sum);
        self
    }

    /// Draws the pass only when its parameters, its size or the tile change. It may read the
    /// host's pictures, but nothing that changes with the frame.
    pub(crate) fn cached(mut self) -> Self {
        self.draw.is_cached = true;
        self
    }
}

pub(crate) fn uniform_bytes(value: &(impl ShaderType + WriteInto)) -> Vec<u8> {
    let mut buffer = UniformBuffer::new(Vec::new());
    buffer.write(value).expect("a Vec grows to fit");
    buffer.into_inner()
}
