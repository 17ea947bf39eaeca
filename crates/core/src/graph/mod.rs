//! The pass graph: plain data, built from a style and a frame with no GPU at hand.
//!
//! Effects declare draws, which read and write images. What runs, and which images share a texture, is derived (as in
//! O'Donnell's frame graph, 2017). A draw is declared after its inputs, so no sorting is needed.

mod builder;
mod direction;
mod draw;
mod ends;
mod image;
mod motion;
mod nodes;
mod overview;
mod params;
mod pass;
mod pass_builder;
mod program;
mod rules;
mod schedule;
mod tiles;
mod validation;

pub use builder::GraphBuilder;
pub(crate) use draw::{DEPTH_FORMAT, Draw, DrawId, Geometry, QUADS_PER_INSTANCE};
pub use image::{Content, Handle};
pub(crate) use image::{HostTexture, Image, ImageId, Source};
pub(crate) use nodes::Nodes;
pub use params::ParamValue;
pub(crate) use params::{MAX_PARAM_BYTES, Params};
pub use pass::Pass;
pub use pass_builder::PassBuilder;
pub(crate) use program::{Access, Program};
pub(crate) use schedule::{Memory, Schedule, TextureSpec};
pub(crate) use validation::{SAMPLER_BINDINGS, validate};

use rules::FILTERABLE;
use schedule::Ends;

use crate::{Alpha, Encoding, Error, Frame, Style};

/// The host's target, as far as it shapes the graph.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Target {
    pub format: wgpu::TextureFormat,
    pub size: [u32; 2],
    pub encoding: Encoding,
    pub alpha: Alpha,
}

impl Target {
    pub fn usual_for(frame: &Frame) -> Self {
        Self { format: wgpu::TextureFormat::Rgba8Unorm, size: frame.size, encoding: Encoding::Srgb, alpha: frame.alpha }
    }
}

/// The passes that a style makes of a frame.
///
/// ```
/// # use painterly_core::{Frame, Graph, Style, wgpu};
/// let frame = Frame::new([1920, 1080], wgpu::TextureFormat::Rgba8Unorm);
/// let graph = Graph::new(&Style::builtin("painterly")?, &frame)?;
/// assert!(graph.pass("kuwahara.flow")?.runs());
/// assert!(graph.texture_bytes() < 48 * 1920 * 1080);
/// # Ok::<(), painterly_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Graph {
    pub(crate) nodes: Nodes,
    /// The image that is the host's target.
    pub(crate) output: ImageId,
    pub(crate) schedule: Schedule,
    /// How fully each effect covers its input.
    pub(crate) coverage: f32,
}

impl Graph {
    /// The graph that [`Painter::paint`](crate::Painter::paint) runs for this frame, given an
    /// `Rgba8Unorm` target of the same size and no pass to keep.
    pub fn new(style: &Style, frame: &Frame) -> Result<Self, Error> {
        Self::build(style, frame, Target::usual_for(frame), &[])
    }

    pub(crate) fn build(style: &Style, frame: &Frame, target: Target, keep: &[String]) -> Result<Self, Error> {
        for (name, value, most) in [("strength", frame.strength, Frame::MAX_STRENGTH), ("finish", frame.finish, 1.0)] {
            if let Some(value) = value.filter(|value| !(0.0..=most).contains(value)) {
                return Err(Error::value(name, format!("from 0 to {most}"), value));
            }
        }
        let mut builder = GraphBuilder::new(style, frame);
        let mut picture = ends::add_input(&mut builder)?;
        for stage in builder.stages().to_vec() {
            picture = builder.add_stage(&stage, picture)?;
        }

        let kept: Vec<_> = keep.iter().filter_map(|name| builder.nodes.find(name)).collect();
        let output = ends::add_output(&mut builder, picture, target, &kept)?;

        let GraphBuilder { mut nodes, standby, frame, .. } = builder;
        let ends = Ends { output, kept: &kept, standby: &standby };
        let schedule = Schedule::new(&mut nodes, ends, frame.film_frame.unwrap_or(0))?;
        Ok(Self { nodes, output, schedule, coverage: frame.coverage() })
    }

    /// Every pass that can be looked at, in order, whether it [runs](Pass::runs) or not.
    pub fn passes(&self) -> impl Iterator<Item = Pass<'_>> {
        self.listed().map(|(id, _)| Pass { graph: self, id })
    }

    fn listed(&self) -> impl Iterator<Item = (ImageId, &Image)> {
        let stands_by = |id| self.schedule.standby.iter().any(|draw| self.nodes[*draw].writes.contains(&id));
        self.nodes.images().filter(move |(id, image)| image.name.is_some() && !stands_by(*id))
    }

    /// The pass with this name. An effect that had nothing to do gives the pass before it.
    pub fn pass(&self, name: &str) -> Result<Pass<'_>, Error> {
        let found = self.nodes.find(name).map(|id| Pass { graph: self, id });
        found.ok_or_else(|| Error::unknown("pass", name, self.passes().map(Pass::name)))
    }

    /// Finds the first mistake in the shaders of the passes that run, with no GPU at hand.
    pub fn check_shaders(&self) -> Result<(), Error> {
        self.schedule.steps.iter().try_for_each(|&draw| {
            let (program, pass) = (&self.nodes[draw].program, self.nodes.name_of(draw).into());
            validate(&program.wgsl(), program).map(drop).map_err(|message| Error::Pass { pass, message })
        })
    }

    /// The bytes of texture that the core holds to run it. The host's own textures do not count.
    pub fn texture_bytes(&self) -> u64 {
        self.schedule.textures.iter().map(TextureSpec::bytes).sum()
    }

    /// Whether the picture depends on earlier frames of its film. It does not if the style makes no marks.
    pub fn has_history(&self) -> bool {
        !self.schedule.memories.is_empty()
    }

    /// Whether an effect looks at the whole picture, so that tiles should come with an [overview](crate::Input::overview).
    pub fn reads_overview(&self) -> bool {
        self.pass(overview::NAME).is_ok_and(Pass::runs)
    }
}
