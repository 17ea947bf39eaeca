//! The builder with which an effect describes one pass.

use std::borrow::Cow;
use std::sync::Weak;

use wgpu::TextureFormat;

use super::program::{Access, Program, ProgramInput};
use super::rules::broken_rule;
use super::{Content, DEPTH_FORMAT, Draw, Geometry, GraphBuilder, Handle, HostTexture, Image};
use super::{ParamValue, QUADS_PER_INSTANCE, Source};
use crate::{Effect, Error, Stage, Value};

/// Describes one pass. Unless it has [geometry](Self::instances), it covers its target.
/// Its WGSL defines `fn shade(pixel: vec2i) -> vec4f`, and can use:
///
/// | name | |
/// |---|---|
/// | `load_NAME(pixel: vec2i)` | a texel of the input [read](Self::read) as `NAME`, with the frame's border rule |
/// | `sample_NAME(position: vec2f)` | the same, bilinear, in that input's pixels; centres lie at `.5` |
/// | `painterly_NAME_at(position: vec2f)` | the same in pixels of the frame, however much the input is [shrunk](Self::shrink) |
/// | `size_NAME()`, `painterly_shrink_of_NAME()` | its size, as a `vec2i`, and the frame's pixels in one of its own, as a `vec2f` |
/// | `painterly_position(pixel)`, `painterly_shrink()` | the pixel's centre in pixels of the frame, and how many of those it spans |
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
    channels: &'static [&'static str],
    format: TextureFormat,
    shrink: [u32; 2],
    padding: [u32; 2],
    own_size: Option<[u32; 2]>,
    reach_px: f32,
    reads_per_pixel: Option<f32>,
    problem: Option<String>,
}

impl<'a> PassBuilder<'a> {
    pub(super) fn new(graph: &'a mut GraphBuilder, name: String) -> Self {
        let draw = Draw {
            program: Program { wrap: graph.frame().wrap, opaque: graph.frame().is_opaque(), ..Program::default() },
            params: Vec::new(),
            geometry: Geometry::FullScreen,
            reads: Vec::new(),
            writes: Vec::new(),
            depth: None,
            reads_per_pixel: 0.0,
            is_cached: false,
            is_idle: false,
            owner: None,
        };
        Self {
            graph,
            name,
            draw,
            content: Content::Color,
            channels: &[],
            format: TextureFormat::Rgba16Float,
            shrink: [1, 1],
            padding: [0, 0],
            own_size: None,
            reach_px: 0.0,
            reads_per_pixel: None,
            problem: None,
        }
    }

    pub(super) fn owned_by(mut self, effect: Option<Weak<Effect>>) -> Self {
        self.draw.owner = effect;
        self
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
        if !self.graph.nodes.has(picture.id) {
            self.problem = Some(format!("`{name}` is a handle from another graph"));
            return self;
        }
        self.draw.program.inputs.push(self.graph.program_input(name, picture.id));
        self.draw.reads.push(picture.id);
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

    /// As [`read_optional`](Self::read_optional), where a continuous parameter decides whether the picture is read.
    /// Both variants are compiled at once, with the passes behind the picture. This counts as a [shortcut](Self::shortcut).
    pub fn read_when(mut self, name: &'static str, picture: Option<Handle>, is_read: bool) -> Self {
        let Some(picture) = picture.filter(|picture| self.graph.nodes.has(picture.id)) else {
            return self.read_optional(name, picture);
        };
        let present = self.graph.program_input(name, picture.id).access;
        let [access, other] = if is_read { [present, Access::Absent] } else { [Access::Absent, present] };
        let input = ProgramInput { access, other_access: Some(other), ..self.graph.program_input(name, picture.id) };
        self.draw.program.inputs.push(input);
        self.draw.reads.extend(is_read.then_some(picture.id));
        self.graph.standby.push(picture.id);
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
        let source = Source::History(self.graph.name_of(part));
        let earlier = self.graph.frame().film_frame.map(|_| self.graph.import(source));
        self.read_optional(name, earlier)
    }

    /// Gives the shader the geometry under each pixel, if the frame has depth (`HAS_DEPTH`):
    /// `is_surface(pixel)`, `view_depth(pixel)`, `world_position(pixel)`, `world_normal(pixel)` and
    /// `anchor_position(pixel)`, which is the rest position if the host gave one. It takes the input names
    /// `depth`, `normals` and `rest`, and defines the helpers that [`Pass::wgsl`](super::Pass::wgsl) shows.
    pub fn surface(mut self) -> Self {
        let frame = self.graph.frame().clone();
        for (name, texture, is_present) in [
            ("depth", HostTexture::Depth, frame.has_depth),
            ("normals", HostTexture::Normals, frame.has_normals),
            ("rest", HostTexture::RestPositions, frame.has_rest_positions),
        ] {
            let handle = is_present.then(|| self.graph.host(texture));
            self = self.read_optional(name, handle);
        }
        self.wgsl(painterly_shaders::graph::SURFACE)
    }

    /// Gives a value to one member of the WGSL's `struct Params`, which can take up 512 bytes. A member
    /// of an inner struct is named as in WGSL: `layers[0].spacing`. Painting fails if the struct has no
    /// such member, or if a member is left without a value.
    pub fn param(mut self, name: impl Into<Cow<'static, str>>, value: impl Into<ParamValue>) -> Self {
        self.draw.params.push((name.into(), value.into()));
        self
    }

    /// Gives each of these members of `struct Params` the value of the stage's parameter of the same
    /// name. A colour is a `vec3f`, a switch is 0 or 1, and a choice is its position among the options.
    /// A list of colours is an array of as many `vec3f` as it can hold, filled up with its last.
    pub fn params_of(self, stage: &Stage, names: &[&'static str]) -> Self {
        names.iter().fold(self, |pass, &name| match stage.get(name) {
            Some(Value::Color(_)) => pass.param(name, stage.color(name)),
            Some(Value::Colors(_)) => pass.param(name, &stage.padded_colors(name)[..]),
            Some(Value::Switch(is_on)) => pass.param(name, *is_on),
            Some(Value::Text(_)) => pass.param(name, stage.choice_index(name) as u32),
            _ => pass.param(name, stage.number(name)),
        })
    }

    /// What the pass writes, if not [`Content::Color`] as `Rgba16Float`. The format is a half-float
    /// or 8-bit `Unorm` one of 1, 2 or 4 channels, or `Rgb10a2Unorm`. Data can also be 32-bit `Uint`: `shade` and
    /// `load_NAME` then give a `vec4u`, and there is no `sample_NAME`.
    pub fn writes(mut self, content: Content, format: TextureFormat) -> Self {
        (self.content, self.format) = (content, format);
        self
    }

    /// Names its channels for whoever looks at its numbers, where its [`Content`] does not say it all.
    pub fn channels(mut self, names: &'static [&'static str]) -> Self {
        self.channels = names;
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

    /// Draws so many instances of so many vertices as triangles, in that order, onto a target of zeros. In place of
    /// `shade`, the WGSL defines the entry points `vertex` and `fragment`. There are no vertex buffers.
    pub fn instances(mut self, vertices: u32, instances: u32) -> Self {
        self.draw.geometry = Geometry::Triangles { vertices, instances };
        self
    }

    /// As [`instances`](Self::instances), for `count` quadrilaterals and up to 1,023 more, at four vertices each in place of six.
    /// A vertex belongs to the one numbered `instance_index * painterly_QUADS_PER_INSTANCE + vertex_index / 4`, and the
    /// two low bits of its index say whether it lies at the far end of each side.
    pub fn quads(mut self, count: u32) -> Self {
        self.draw.geometry = Geometry::Quads { instances: count.div_ceil(QUADS_PER_INSTANCE) };
        self.constant("painterly_QUADS_PER_INSTANCE", format!("{QUADS_PER_INSTANCE}u"))
    }

    /// Blends each triangle with those before it, in every target. Otherwise it replaces them.
    pub fn blend(mut self, blend: wgpu::BlendState) -> Self {
        self.draw.program.blend = Some(blend);
        self
    }

    /// Gives the pass a depth buffer of its own. That starts at 0 for `Greater` and `GreaterEqual`, and otherwise at 1.
    pub fn depth_test(mut self, compare: wgpu::CompareFunction) -> Self {
        self.draw.program.depth_test = Some(compare);
        self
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

    /// About how many texture reads a pixel takes, for a pass with a large loop. Heavy jobs are split by this.
    pub fn reads_per_pixel(mut self, reads: f32) -> Self {
        self.reads_per_pixel = Some(reads);
        self
    }

    /// Says that the pass leaves its input as it is, as a blur narrower than a pixel does, so that a viewer can
    /// tell its user. It runs all the same, since leaving it out would change the graph while a slider moves.
    pub fn idle(mut self, is_idle: bool) -> Self {
        self.draw.is_idle = is_idle;
        self
    }

    /// Adds the pass to the graph.
    pub fn add(self) -> Result<Handle, Error> {
        Ok(self.add_with([])?.0)
    }

    /// The same for a pass with geometry that also writes [data](Content::Data) to `@location(1)` and onward. Each
    /// such target is given by its part of a name and its format, and the last ones are left out if nobody reads them.
    pub fn add_with<const N: usize>(
        mut self,
        more: [(&str, TextureFormat); N],
    ) -> Result<(Handle, [Handle; N]), Error> {
        let first = self.image();
        let more = more.map(|(part, format)| Image {
            name: Some(self.graph.name_of(part)),
            format,
            content: Content::Data,
            channels: &[],
            ..first.clone()
        });
        let targets: Vec<&Image> = std::iter::once(&first).chain(&more).collect();
        let broken = broken_rule(&self.graph.nodes, &self.draw, &targets, self.own_size);
        if let Some(message) = self.problem.take().or(broken.map(String::from)) {
            return Err(Error::Pass { pass: self.name, message });
        }
        let Self { graph, mut draw, .. } = self;
        draw.reads_per_pixel = self.reads_per_pixel.unwrap_or(draw.reads.len() as f32);
        draw.program.formats = targets.iter().map(|target| target.format).collect();
        draw.program.has_params = !draw.params.is_empty();
        draw.program.has_entry_points = draw.geometry != Geometry::FullScreen;

        let nodes = &mut graph.nodes;
        let is_twin = |other: &&Draw| {
            let is_alike = draw.is_cached && other.is_cached && nodes[other.writes[0]].size == first.size;
            is_alike
                && (&other.program, &other.params, &other.reads, other.geometry)
                    == (&draw.program, &draw.params, &draw.reads, draw.geometry)
        };
        let twin = nodes.draws().map(|(_, other)| other).find(is_twin).map(|twin| twin.writes.clone());
        if let Some(writes) = &twin {
            nodes.aliases.extend(targets.iter().filter_map(|target| target.name.clone()).zip(writes.iter().copied()));
        }
        let writes = twin.unwrap_or_else(|| {
            draw.writes = targets.into_iter().map(|target| nodes.add_image(target.clone())).collect();
            let depth = Image { name: None, format: DEPTH_FORMAT, ..first.clone() };
            draw.depth = draw.program.depth_test.map(|_| nodes.add_image(depth));
            let writes = draw.writes.clone();
            nodes.add_draw(draw);
            writes
        });
        Ok((graph.handle(writes[0]), std::array::from_fn(|index| graph.handle(writes[index + 1]))))
    }

    /// Its first target.
    fn image(&self) -> Image {
        let frame_size = self.graph.frame().size;
        let shrunk =
            |axis: usize| frame_size[axis].div_ceil(self.shrink[axis].max(1)).saturating_add(self.padding[axis]);
        let inherited = |reach: fn(&Image) -> f32| {
            self.draw.reads.iter().map(|input| reach(&self.graph.nodes[*input])).fold(0.0, f32::max)
        };
        let own_reach = self.reach_px.max(0.0).ceil();
        Image {
            name: Some(self.name.clone()),
            source: Source::Drawn,
            format: self.format,
            size: self.own_size.unwrap_or([0, 1].map(shrunk)),
            content: self.content,
            channels: self.channels,
            shrink: self.shrink,
            reach_px: inherited(|input| input.reach_px) + own_reach,
            spread_px: inherited(|input| input.spread_px).hypot(own_reach),
        }
    }
}
