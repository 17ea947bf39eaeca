//! The painter: what a host holds on to from frame to frame.

use std::sync::Arc;

use super::checks;
use super::compilation::Compilation;
use super::pipelines::Pipelines;
use super::record::{Encoders, Recorder};
use crate::graph::{HostTexture, Source, Target};
use crate::{Alpha, Encoding, Error, Frame, Graph, Input, Output, Style};

/// Paints one view. It never submits, polls or touches the device's error handler.
///
/// A painter keeps its textures from frame to frame. For each further view, [`fork`](Self::fork)
/// it. (One painter can serve several views in a submit, but reallocates whenever their sizes differ.)
#[derive(Debug)]
pub struct Painter {
    recorder: Recorder,
    keep: Vec<String>,
    latest: Option<Latest>,
}

/// What the latest frame left behind to be looked at.
#[derive(Debug)]
struct Latest {
    graph: Graph,
    /// The host's colour, if it is the pass `input` and that is kept.
    input: Option<wgpu::TextureView>,
    timed: Vec<String>,
}

impl Painter {
    /// Makes a painter. Pipelines are compiled when a style first needs them.
    pub fn new(device: &wgpu::Device, queue: &wgpu::Queue) -> Self {
        let recorder = Recorder::new(device, queue, Arc::new(Pipelines::new(device)));
        Self { recorder, keep: Vec::new(), latest: None }
    }

    /// A painter for another view, which shares this one's pipelines and starts with its pictures.
    #[must_use]
    pub fn fork(&self) -> Self {
        Self { recorder: self.recorder.fork(), keep: Vec::new(), latest: None }
    }

    /// Records the passes that paint `input` into `output`. On an error, nothing is recorded.
    pub fn paint(
        &mut self,
        encoder: &mut wgpu::CommandEncoder,
        input: &Input,
        output: &Output,
        style: &Style,
    ) -> Result<(), Error> {
        self.paint_into(Encoders::Hosts(encoder), input, output, style)
    }

    /// As [`paint`](Self::paint), for work so heavy that a driver might give up on it in one submit.
    /// It is cut into slices of about `max_reads` texture reads at most, which together give the very
    /// same picture. Submit them one at a time and in order; stop early to abandon the frame.
    pub fn paint_in_slices(
        &mut self,
        input: &Input,
        output: &Output,
        style: &Style,
        max_reads: f64,
    ) -> Result<Vec<wgpu::CommandBuffer>, Error> {
        let mut slices = Vec::new();
        self.paint_into(Encoders::Sliced { max_reads, slices: &mut slices }, input, output, style)?;
        Ok(slices.into_iter().map(wgpu::CommandEncoder::finish).collect())
    }

    /// Records only the passes that later [frames of a film](Input::film_frame) depend on, and paints nothing.
    /// After the [`Frame::HISTORY`] frames before one, that one comes out as it would
    /// had the film been painted from its start. Submit the slices as for [`paint_in_slices`](Self::paint_in_slices).
    pub fn warm_up(&mut self, input: &Input, style: &Style, max_reads: f64) -> Result<Vec<wgpu::CommandBuffer>, Error> {
        let unused = self.recorder.textures.blank(&self.recorder.device);
        let output = Output::new(&unused);
        checks::check_input(input, &output, |texture| self.recorder.holds(texture))?;
        let frame = input.frame();
        let mut graph = Graph::build(style, &frame, Target::usual_for(&frame), &self.keep)?;
        checks::check_size(&graph, &self.recorder.device)?;
        graph.schedule.keep_only_history(&graph.nodes);
        let mut slices = Vec::new();
        self.recorder.record(Encoders::Sliced { max_reads, slices: &mut slices }, &graph, input, &output)?;
        self.latest = None;
        Ok(slices.into_iter().map(wgpu::CommandEncoder::finish).collect())
    }

    /// What [`paint`](Self::paint) would have to compile first, if anything. Run it on another thread and keep
    /// painting the style before, so that a change of style stalls no frame.
    pub fn compilation_for(&self, input: &Input, output: &Output, style: &Style) -> Result<Option<Compilation>, Error> {
        let frame = input.frame();
        self.compilation_to(target_of(output, &frame), &frame, style)
    }

    /// The same before there are textures, for an output of the frame's size with this format, its usual encoding
    /// and this alpha.
    pub fn compilation(
        &self,
        frame: &Frame,
        format: wgpu::TextureFormat,
        alpha: Alpha,
        style: &Style,
    ) -> Result<Option<Compilation>, Error> {
        let target = Target { format, size: frame.size, encoding: Encoding::usual_for(format), alpha };
        self.compilation_to(target, frame, style)
    }

    fn compilation_to(&self, target: Target, frame: &Frame, style: &Style) -> Result<Option<Compilation>, Error> {
        checks::check_output_format(target.format)?;
        Ok(Compilation::of(&Graph::build(style, frame, target, &self.keep)?, &self.recorder.pipelines))
    }

    fn paint_into(&mut self, encoders: Encoders, input: &Input, output: &Output, style: &Style) -> Result<(), Error> {
        if output.size.contains(&0) {
            return Ok(());
        }
        checks::check_output(output)?;
        checks::check_input(input, output, |texture| self.recorder.holds(texture))?;
        let frame = input.frame();
        let graph = Graph::build(style, &frame, target_of(output, &frame), &self.keep)?;
        checks::check_size(&graph, &self.recorder.device)?;
        let timed = self.recorder.record(encoders, &graph, input, output)?;
        let keeps_host_color =
            graph.schedule.kept.iter().any(|kept| graph.nodes[*kept].source == Source::Host(HostTexture::Color));
        let input = keeps_host_color.then(|| self.recorder.viewport_copies.color().unwrap_or(input.color).clone());
        self.latest = Some(Latest { graph, input, timed });
        Ok(())
    }

    /// Supplies the picture that a style names, such as its own paper. Call it again if the
    /// texture's contents change: what was made from them is cached.
    pub fn set_picture(&mut self, name: &str, view: &wgpu::TextureView) -> Result<(), Error> {
        checks::check_picture(view)?;
        self.recorder.host_views.set_picture(name, view);
        Ok(())
    }

    /// Releases a picture supplied with [`set_picture`](Self::set_picture).
    pub fn remove_picture(&mut self, name: &str) {
        self.recorder.host_views.remove_picture(name);
    }

    /// From the next frame on, draws these passes even if nothing reads them, and keeps their
    /// textures for [`pass_texture`](Self::pass_texture). Names that a style lacks are ignored.
    pub fn keep_passes<S: Into<String>>(&mut self, names: impl IntoIterator<Item = S>) {
        self.keep = names.into_iter().map(Into::into).collect();
    }

    /// The texture of a [kept](Self::keep_passes) pass, valid until the next [`paint`](Self::paint).
    /// [`Pass::content`](crate::Pass::content) says what it holds. It can be bound and copied from,
    /// except that `input` may be the host's own view.
    pub fn pass_texture(&self, name: &str) -> Option<&wgpu::TextureView> {
        let Latest { graph, input, .. } = self.latest.as_ref()?;
        let id = graph.nodes.find(name).filter(|id| graph.schedule.kept.contains(id))?;
        graph.schedule.slots[id.0].map(|slot| self.recorder.textures.view(slot)).or(input.as_ref())
    }

    /// The graph of the latest frame.
    pub fn graph(&self) -> Option<&Graph> {
        self.latest.as_ref().map(|latest| &latest.graph)
    }

    /// From the next frame on, writes a timestamp before and after each pass, for as many passes as
    /// the set has room for. The host resolves them. `None` stops it.
    pub fn time_passes(&mut self, timestamps: Option<&wgpu::QuerySet>) -> Result<(), Error> {
        if timestamps.is_some_and(|set| !matches!(set.ty(), wgpu::QueryType::Timestamp)) {
            return Err(Error::value("timestamps", "a set of `QueryType::Timestamp`", "another type"));
        }
        self.recorder.timestamps = timestamps.cloned();
        Ok(())
    }

    /// The passes that the latest frame [timed](Self::time_passes): the `n`th has the queries `2n` and `2n + 1`.
    pub fn timed_passes(&self) -> &[String] {
        self.latest.as_ref().map_or(&[], |latest| &latest.timed)
    }

    /// How many pipelines this painter and its forks hold.
    pub fn pipeline_count(&self) -> usize {
        self.recorder.pipelines.count()
    }
}

fn target_of(output: &Output, frame: &Frame) -> Target {
    Target {
        format: output.format,
        size: output.size,
        encoding: output.encoding.unwrap_or(Encoding::usual_for(output.format)),
        alpha: output.alpha.unwrap_or(frame.alpha),
    }
}
