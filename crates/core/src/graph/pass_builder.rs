//! Describes one pass, and checks it against the rules that every device can follow.

use std::borrow::Cow;

use wgpu::TextureFormat;

use super::params::{MAX_PARAM_BYTES, ParamValue, Params};
use super::pass::{Draw, Origin, QUADS_PER_INSTANCE};
use super::program::{Program, ProgramInput};
use super::{Content, GraphBuilder, Handle, Pass};
use crate::{Error, Stage, Value};

/// WebGL2 binds 16 textures, and a mask takes two.
const MAX_INPUTS: usize = 14;

/// Each is a pipeline to compile.
const MAX_COMBINATIONS: usize = 16;

/// The formats that every device, WebGL2 included, can both draw to and filter.
pub(super) const FORMATS: [TextureFormat; 7] = [
    TextureFormat::Rgba16Float,
    TextureFormat::Rg16Float,
    TextureFormat::R16Float,
    TextureFormat::Rgba8Unorm,
    TextureFormat::Rg8Unorm,
    TextureFormat::R8Unorm,
    TextureFormat::Rgb10a2Unorm,
];

const MIXED_PARAMS: &str = "it has parameters both by name and in order; use only `param` or only `params`";

/// Describes one full-screen pass. Its WGSL defines `fn shade(pixel: vec2i) -> vec4f`, and can use:
///
/// | name | |
/// |---|---|
/// | `load_NAME(pixel: vec2i)` | a texel of the input [read](Self::read) as `NAME`, with the frame's border rule |
/// | `sample_NAME(position: vec2f)` | the same, bilinear, in that input's pixels; centres lie at `.5` |
/// | `size_NAME()` | its size, as a `vec2i` |
/// | `params` | the [parameters](Self::param), as the `struct Params` that the WGSL declares |
/// | `frame.size`, `frame.origin`, `frame.picture_size` | the input's size and its place in the whole picture, as `vec2f` |
/// | `frame.film_frame` | its number in a film, as a `u32` |
/// | `OPAQUE`, `WRAP` | constants: whether alpha is 1 everywhere, and whether borders wrap |
/// | `picture_position(pixel)` | the pixel's centre in the whole picture, as a `vec2f` |
/// | `srgb_encode`, `srgb_decode`, `straight`, `luma` | colour helpers, each giving a `vec3f` but the last |
///
/// Also taken are `Frame`, `Camera`, `BRIGHTEST`, `bilinear`, `harmless`, `inside`, `vertex`, `fragment`,
/// `texture_NAME` and `HAS_NAME`. Any name that a later release adds starts with `painterly_`.
///
/// A line such as `import painterly::common::noise::{hash, randoms};` adds that file of the built-in
/// effects' WGSL. Four files will stay importable: `graph::frame`, `graph::surface`, `common::color` and
/// `common::noise`. A line such as `import pass::{load_source, params};` only tells a reader where names come from.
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
    is_idle: bool,
    problem: Option<String>,
}

impl<'a> PassBuilder<'a> {
    pub(super) fn new(graph: &'a mut GraphBuilder, name: String) -> Self {
        let program = Program {
            sources: Vec::new(),
            constants: Vec::new(),
            shortcuts: Vec::new(),
            inputs: Vec::new(),
            has_params: false,
            wrap: graph.frame().wrap,
            opaque: graph.frame().is_opaque(),
            masked: false,
            accumulates: false,
            format: TextureFormat::Rgba16Float,
            second_format: None,
            delivery: None,
        };
        let draw = Draw {
            program,
            inputs: Vec::new(),
            params: Params::None,
            vertices: 3,
            quad_instances: None,
            is_cached: false,
        };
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
            is_idle: false,
            problem: None,
        }
    }

    /// Adds WGSL. Call it again to add more, shared code first.
    pub fn wgsl(mut self, source: impl Into<Cow<'static, str>>) -> Self {
        self.draw.program.sources.push(source.into());
        self
    }

    /// Defines a WGSL `const` from a bool, an integer or a literal. Each value is a pipeline of its
    /// own, so keep continuous values in [`param`](Self::param).
    pub fn constant(mut self, name: &'static str, value: impl ToString) -> Self {
        self.draw.program.constants.push((name, value.to_string()));
        self
    }

    /// A [constant](Self::constant) that follows a continuous parameter, so that the shader can skip work or unroll
    /// a loop. All its `values` are compiled at once, and a slider never stalls. A pass can have 16 combinations.
    pub fn shortcut(mut self, name: &'static str, value: u32, values: &'static [u32]) -> Self {
        self.draw.program.shortcuts.push((self.draw.program.constants.len(), values));
        self.constant(name, value)
    }

    /// Makes `picture` readable through `load_NAME` and `sample_NAME`.
    pub fn read(mut self, name: &'static str, picture: Handle) -> Self {
        if picture.index >= self.graph.passes.len() {
            self.problem = Some(format!("`{name}` is a handle from another graph"));
            return self;
        }
        self.draw.program.inputs.push(self.graph.program_input(name, picture.index));
        self.draw.inputs.push(picture.index);
        self
    }

    /// As [`read`](Self::read), for a picture that may not be there. `HAS_NAME` tells the shader
    /// whether it is, and without it every read gives 0.
    pub fn read_optional(mut self, name: &'static str, picture: Option<Handle>) -> Self {
        if let Some(picture) = picture {
            return self.read(name, picture);
        }
        self.draw.program.inputs.push(ProgramInput::absent(name));
        self
    }

    /// As [`read`](Self::read), but alpha is whatever the texture holds, even if it is the colour of an
    /// opaque frame. One shader then serves for colour and for other [`Content`].
    pub fn read_raw(mut self, name: &'static str, picture: Handle) -> Self {
        self = self.read(name, picture);
        if let Some(input) = self.draw.program.inputs.last_mut() {
            input.opaque = false;
        }
        self
    }

    /// In a [frame of a film](crate::Input::film_frame), reads this effect's pass `part` as the frame before left
    /// it. That can be this very pass, or one that is added later, but not the effect's result.
    ///
    /// Every read gives 0 if there was no such frame, or if that pass's size or parameters have changed since.
    /// For films to be split among machines, an effect must forget all that is older than [`Frame::HISTORY`](crate::Frame::HISTORY).
    pub fn read_earlier(self, name: &'static str, part: &str) -> Self {
        let origin = Origin::Earlier(self.graph.name_of(part));
        let earlier = self.graph.frame().film_frame.map(|_| self.graph.external(origin));
        self.read_optional(name, earlier)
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

    /// Gives a value to one member of the WGSL's `struct Params`, which can take up 512 bytes. A member
    /// of an inner struct is named as in WGSL: `layers[0].spacing`. Painting fails if the struct has no
    /// such member, or if a member is left without a value.
    pub fn param(mut self, name: impl Into<Cow<'static, str>>, value: impl Into<ParamValue>) -> Self {
        match &mut self.draw.params {
            Params::None => self.draw.params = Params::Named(vec![(name.into(), value.into())]),
            Params::Named(values) => values.push((name.into(), value.into())),
            Params::InOrder(_) => self.problem = Some(MIXED_PARAMS.into()),
        }
        self
    }

    /// Gives each of these members of `struct Params` the value of the stage's parameter of the same
    /// name. A colour is a `vec3f`, a switch is 0 or 1, and a choice is its position among the options.
    pub fn params_of(self, stage: &Stage, names: &[&'static str]) -> Self {
        names.iter().fold(self, |pass, &name| match stage.get(name) {
            Some(Value::Color(_)) => pass.param(name, stage.color(name)),
            Some(Value::Switch(is_on)) => pass.param(name, *is_on),
            Some(Value::Text(_)) => pass.param(name, stage.choice_index(name) as u32),
            _ => pass.param(name, stage.number(name)),
        })
    }

    /// All the values of a `struct Params` whose members are `f32`s, in their order: at most 128.
    pub fn params(mut self, values: &[f32]) -> Self {
        if matches!(self.draw.params, Params::Named(_)) {
            self.problem = Some(MIXED_PARAMS.into());
        }
        self.draw.params = if values.is_empty() { Params::None } else { Params::InOrder(values.into()) };
        self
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

    /// Adds columns and rows at the right and the bottom, for results that are read from beyond the frame.
    pub fn pad(mut self, pixels: [u32; 2]) -> Self {
        self.padding = pixels;
        self
    }

    /// Gives the pass a size of its own and [`Content::Data`]: it is a table, rather than a picture.
    pub fn table(mut self, size: [u32; 2]) -> Self {
        (self.own_size, self.content) = (Some(size), Content::Data);
        self
    }

    /// Draws this many vertices as triangles, and adds up their colours into a [`Content::Sum`]. In
    /// place of `shade`, the WGSL defines the entry points `vertex` and `fragment`.
    pub fn accumulate(mut self, vertices: u32) -> Self {
        (self.draw.vertices, self.draw.program.accumulates, self.content) = (vertices, true, Content::Sum);
        self.draw.quad_instances = None;
        self
    }

    /// As [`accumulate`](Self::accumulate), for `count` quadrilaterals and up to 1,023 more, at four vertices each in place of six.
    /// A vertex belongs to the one numbered `instance_index * painterly_QUADS_PER_INSTANCE + vertex_index / 4`, and the
    /// two low bits of its index say whether it lies at the far end of each side.
    pub fn accumulate_quads(mut self, count: u32) -> Self {
        self = self.accumulate(6 * QUADS_PER_INSTANCE);
        self.draw.quad_instances = Some(count.div_ceil(QUADS_PER_INSTANCE));
        self.constant("painterly_QUADS_PER_INSTANCE", format!("{QUADS_PER_INSTANCE}u"))
    }

    /// Draws the pass only when its parameters, its size or the tile change. It may read the host's
    /// [pictures](GraphBuilder::picture), but no other pass. Effects that ask for the same one share it.
    pub fn cached(mut self) -> Self {
        self.draw.is_cached = true;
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

    /// Says that the pass leaves its input as it is, as a blur narrower than a pixel does, so that a viewer can
    /// tell its user. It runs all the same, since leaving it out would change the graph while a slider moves.
    pub fn idle(mut self, is_idle: bool) -> Self {
        self.is_idle = is_idle;
        self
    }

    /// Adds the pass to the graph.
    pub fn add(mut self) -> Result<Handle, Error> {
        if let Some(message) = self.problem.take().or_else(|| self.broken_rule().map(String::from)) {
            return Err(Error::Pass { pass: self.name, message });
        }
        self.draw.program.has_params = self.draw.params != Params::None;
        let frame_size = self.graph.frame().size;
        let size = [0, 1].map(|axis| frame_size[axis].div_ceil(self.shrink[axis]).saturating_add(self.padding[axis]));
        let inputs = || self.draw.inputs.iter().map(|&input| &self.graph.passes[input]);
        let inherited_reach = inputs().map(|input| input.reach_px).fold(0.0, f32::max);
        let inherited_spread = inputs().map(|input| input.spread_px).fold(0.0, f32::max);
        let pass = Pass {
            name: self.name,
            format: self.draw.program.format,
            size: self.own_size.unwrap_or(size),
            content: self.content,
            shrink: self.shrink,
            reach_px: inherited_reach + self.reach_px.max(0.0).ceil(),
            spread_px: inherited_spread.hypot(self.reach_px.max(0.0).ceil()),
            reads: self.reads.unwrap_or(self.draw.inputs.len() as f32),
            input_names: Vec::new(),
            runs: false,
            is_idle: self.is_idle,
            origin: Origin::Drawn(Box::new(self.draw)),
        };
        let is_twin = |other: &Pass| pass.is_cached() && other.origin == pass.origin && other.size == pass.size;
        let twin = self.graph.passes.iter().position(is_twin);
        Ok(match twin {
            Some(index) => {
                self.graph.aliases.push((pass.name, index));
                self.graph.handle(index)
            }
            None => self.graph.push(pass),
        })
    }

    fn broken_rule(&self) -> Option<&'static str> {
        let changes = |input: &usize| !matches!(self.graph.passes[*input].origin, Origin::Picture(_));
        if matches!(&self.draw.params, Params::InOrder(values) if size_of_val(values.as_slice()) > MAX_PARAM_BYTES) {
            Some("it has more than 128 parameters")
        } else if self.draw.program.combinations() > MAX_COMBINATIONS {
            Some("its shortcuts have more than 16 combinations of values")
        } else if self.draw.inputs.len() > MAX_INPUTS {
            Some("it reads more than 14 pictures")
        } else if !FORMATS.contains(&self.draw.program.format) {
            Some("not every device can draw and filter its format; use a half-float or 8-bit `Unorm` one")
        } else if self.shrink.iter().any(|factor| !factor.is_power_of_two() || *factor > 256) {
            Some("its shrink factors must be powers of two up to 256")
        } else if self.own_size.is_some_and(|size| size.contains(&0)) {
            Some("a table needs at least one row and one column")
        } else if self.draw.is_cached && self.draw.inputs.iter().any(changes) {
            Some("it is cached, but reads a picture that changes with the frame")
        } else if self.graph.passes.iter().any(|pass| pass.name == self.name) {
            Some("the effect already has a pass of that name")
        } else {
            None
        }
    }
}
