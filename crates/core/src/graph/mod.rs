//! The pass graph: plain data, built from a style and a frame with no GPU at hand.
//!
//! Effects declare passes; what runs, and which passes share a texture, is derived (as in
//! O'Donnell's frame graph, 2017). Passes are declared after their inputs, so no sorting is needed.

mod builder;
mod ends;
mod motion;
mod params;
mod pass;
mod pass_builder;
mod program;
mod schedule;
mod tiles;

pub use builder::GraphBuilder;
pub use params::ParamValue;
pub(crate) use params::{MAX_PARAM_BYTES, Params};
pub use pass::{Content, Handle, Pass};
pub(crate) use pass::{Draw, Origin, QUADS_PER_INSTANCE};
pub use pass_builder::PassBuilder;
pub(crate) use program::{Access, Program};
pub(crate) use schedule::{Memory, Schedule, TextureSpec};

use schedule::{Earlier, Ends};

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
    /// The host's textures are among them, without names.
    pub(crate) passes: Vec<Pass>,
    aliases: Vec<(String, usize)>,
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
        if let Some(strength) = frame.strength.filter(|strength| !(0.0..=Frame::MAX_STRENGTH).contains(strength)) {
            return Err(Error::value("strength", format!("from 0 to {}", Frame::MAX_STRENGTH), strength.to_string()));
        }
        let mut builder = GraphBuilder::new(style, frame);
        let mut picture = ends::add_input(&mut builder)?;
        for stage in builder.stages().to_vec() {
            picture = builder.add_stage(&stage, picture)?;
        }

        // The last pass draws straight into the target unless its own result is wanted too.
        let kept: Vec<usize> = keep.iter().filter_map(|name| find(&builder.passes, &builder.aliases, name)).collect();
        let is_read = |wanted| builder.passes.iter().any(|pass| pass.input_indices().contains(&wanted));
        let is_drawn = builder.passes[picture.index].draw().is_some();
        let stretch = target.size != frame.size;
        if stretch || kept.contains(&picture.index) || is_read(picture.index) || !is_drawn {
            picture = ends::add_output(&mut builder, picture, stretch)?;
        }
        let GraphBuilder { mut passes, aliases, standby, frame, .. } = builder;
        let last = &mut passes[picture.index];
        (last.format, last.size) = (target.format, target.size);
        if let Some(draw) = last.draw_mut() {
            draw.program.format = target.format;
            draw.program.delivery = Some((target.encoding, target.alpha));
        }

        let earlier = earlier_passes(&passes, &aliases, picture.index)?;
        let ends = Ends { output: picture.index, kept: &kept, standby: &standby };
        let schedule = Schedule::new(&passes, ends, &earlier, frame.film_frame.unwrap_or(0));
        for step in &schedule.steps {
            let second_format = step.second.map(|(second, _)| passes[second].format);
            passes[step.pass].draw_mut().into_iter().for_each(|draw| draw.program.second_format = second_format);
            for index in std::iter::once(step.pass).chain(step.second.map(|(second, _)| second)) {
                passes[index].runs = true;
            }
        }
        for index in 0..passes.len() {
            let names = passes[index].input_indices().iter().map(|input| passes[*input].name.clone());
            passes[index].input_names = names.filter(|name| !name.is_empty()).collect();
        }
        Ok(Self { passes, aliases, schedule, coverage: frame.coverage() })
    }

    /// Every pass that can be looked at, in order, whether it [runs](Pass::runs) or not.
    pub fn passes(&self) -> impl Iterator<Item = &Pass> {
        let is_listed = |index, pass: &Pass| !pass.name.is_empty() && !self.schedule.standby.contains(&index);
        self.passes.iter().enumerate().filter(move |(index, pass)| is_listed(*index, pass)).map(|(_, pass)| pass)
    }

    /// The pass with this name. An effect that had nothing to do gives the pass before it.
    pub fn pass(&self, name: &str) -> Result<&Pass, Error> {
        let found = self.find(name).map(|index| &self.passes[index]);
        found.ok_or_else(|| Error::unknown("pass", name, self.passes().map(Pass::name)))
    }

    pub(crate) fn find(&self, name: &str) -> Option<usize> {
        find(&self.passes, &self.aliases, name)
    }

    /// The bytes of texture that the core holds to run it. The host's own textures do not count.
    pub fn texture_bytes(&self) -> u64 {
        self.schedule.textures.iter().map(TextureSpec::bytes).sum()
    }

    /// Whether the picture depends on earlier frames of its film. It does not if the style makes no marks.
    pub fn has_history(&self) -> bool {
        !self.schedule.memories.is_empty()
    }
}

fn find(passes: &[Pass], aliases: &[(String, usize)], name: &str) -> Option<usize> {
    let own = passes.iter().position(|pass| !name.is_empty() && pass.name == name);
    own.or_else(|| aliases.iter().find(|(alias, _)| alias == name).map(|(_, index)| *index))
}

/// Finds the pass that each [earlier picture](PassBuilder::read_earlier) is a copy of.
fn earlier_passes(passes: &[Pass], aliases: &[(String, usize)], output: usize) -> Result<Vec<Earlier>, Error> {
    let named = passes.iter().enumerate().filter_map(|(index, pass)| match &pass.origin {
        Origin::Earlier(name) => Some((index, name)),
        _ => None,
    });
    let is_inner = |index: &usize| *index != output && passes[*index].draw().is_some_and(|draw| !draw.is_cached);
    let pair = |(copy, name): (usize, &String)| {
        let message = "a pass reads it from the frame before, but it is no inner pass, or is cached".into();
        let pass = find(passes, aliases, name).filter(is_inner);
        pass.map(|pass| Earlier { pass, copy }).ok_or_else(|| Error::Pass { pass: name.clone(), message })
    };
    named.map(pair).collect()
}
