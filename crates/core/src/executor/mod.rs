//! Runs a graph: owns the GPU objects, and records passes into the host's encoder.

mod checks;
mod pipelines;
mod recent;
mod record;
mod textures;
mod uniforms;

use std::collections::HashMap;
use std::sync::Arc;

use self::{pipelines::Pipelines, recent::Recent, textures::Textures, uniforms::Uniforms};
use crate::graph::{Origin, Target};
use crate::{Encoding, Error, Graph, Input, Output, Style};

/// Paints one view. It never submits, polls or touches the device's error handler.
///
/// A painter keeps its textures from frame to frame. For each further view, [`fork`](Self::fork)
/// it. (One painter can serve several views in a submit, but reallocates whenever their sizes differ.)
#[derive(Debug)]
pub struct Painter {
    device: wgpu::Device,
    queue: wgpu::Queue,
    pipelines: Arc<Pipelines>,
    uniforms: Uniforms,
    textures: Textures,
    bind_groups: Recent<(wgpu::RenderPipeline, Vec<wgpu::TextureView>), wgpu::BindGroup>,
    /// Views of the host's textures, where its own will not do.
    narrowed_views: Recent<(wgpu::Texture, Option<wgpu::TextureFormat>), wgpu::TextureView>,
    pictures: HashMap<String, wgpu::TextureView>,
    pictures_version: u64,
    keep: Vec<String>,
    timestamps: Option<wgpu::QuerySet>,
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
        Self::with_pipelines(device, queue, Arc::new(Pipelines::new(device)))
    }

    /// A painter for another view, which shares this one's pipelines and starts with its pictures.
    #[must_use]
    pub fn fork(&self) -> Self {
        Self {
            pictures: self.pictures.clone(),
            ..Self::with_pipelines(&self.device, &self.queue, self.pipelines.clone())
        }
    }

    fn with_pipelines(device: &wgpu::Device, queue: &wgpu::Queue, pipelines: Arc<Pipelines>) -> Self {
        Self {
            device: device.clone(),
            queue: queue.clone(),
            pipelines,
            uniforms: Uniforms::new(device),
            textures: Textures::default(),
            bind_groups: Recent::default(),
            narrowed_views: Recent::default(),
            pictures: HashMap::new(),
            pictures_version: 0,
            keep: Vec::new(),
            timestamps: None,
            latest: None,
        }
    }

    /// Records the passes that paint `input` into `output`. On an error, nothing is recorded.
    pub fn paint(
        &mut self,
        encoder: &mut wgpu::CommandEncoder,
        input: &Input,
        output: &Output,
        style: &Style,
    ) -> Result<(), Error> {
        if output.size.contains(&0) {
            return Ok(());
        }
        checks::check_output(output)?;
        checks::check_input(input, output, &self.textures)?;
        let frame = input.frame();
        let target = Target {
            format: output.format,
            size: output.size,
            encoding: output.encoding.unwrap_or(Encoding::usual_for(output.format)),
            alpha: output.alpha.unwrap_or(frame.alpha),
        };
        let graph = Graph::build(style, &frame, target, &self.keep)?;
        checks::check_size(&graph, &self.device)?;
        let timed = self.record(encoder, &graph, input, output)?;
        let keeps_host_color = graph.schedule.kept.iter().any(|kept| graph.passes[kept.0].origin == Origin::Color);
        self.latest = Some(Latest { graph, input: keeps_host_color.then(|| input.color.clone()), timed });
        Ok(())
    }

    /// Supplies the picture that a style names, such as its own paper. Call it again if the
    /// texture's contents change: what was made from them is cached.
    pub fn set_picture(&mut self, name: &str, view: &wgpu::TextureView) -> Result<(), Error> {
        checks::check_readable("picture", view)?;
        self.pictures.insert(name.into(), view.clone());
        self.pictures_version += 1;
        Ok(())
    }

    /// Releases a picture supplied with [`set_picture`](Self::set_picture).
    pub fn remove_picture(&mut self, name: &str) {
        self.pictures.remove(name);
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
        let handle = graph.find(name).filter(|handle| graph.schedule.kept.contains(handle))?;
        graph.schedule.texture_of(handle).map(|slot| self.textures.view(slot)).or(input.as_ref())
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
        self.timestamps = timestamps.cloned();
        Ok(())
    }

    /// The passes that the latest frame [timed](Self::time_passes): the `n`th has the queries `2n` and `2n + 1`.
    pub fn timed_passes(&self) -> &[String] {
        self.latest.as_ref().map_or(&[], |latest| &latest.timed)
    }

    /// How many pipelines this painter and its forks have compiled.
    pub fn pipeline_count(&self) -> usize {
        self.pipelines.count()
    }
}
