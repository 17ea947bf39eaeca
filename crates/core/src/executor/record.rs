//! Records a graph: first all that can fail, then the GPU objects for each pass, and last the draws.

use std::sync::Arc;
use std::sync::atomic::Ordering;

use painterly_shaders::uniform_bytes;

use super::frame_uniforms::{frame_uniforms, scales};
use super::host_views::HostViews;
use super::pipelines::{Pipeline, Pipelines};
use super::recent::Recent;
use super::slices::{self, Band, Work};
use super::textures::{Recipe, Textures};
use super::uniforms::{Receipt, Uniforms};
use super::viewport_copies::ViewportCopies;
use crate::graph::{Draw, DrawId, Geometry, ImageId, Memory, QUADS_PER_INSTANCE};
use crate::{Camera, Error, Graph, Input, Output};

/// What is recorded into.
pub(super) enum Encoders<'a> {
    Hosts(&'a mut wgpu::CommandEncoder),
    /// As many new ones as the work needs.
    Sliced {
        max_reads: f64,
        slices: &'a mut Vec<wgpu::CommandEncoder>,
    },
}

/// One view's GPU objects.
#[derive(Debug)]
pub(super) struct Recorder {
    pub device: wgpu::Device,
    queue: wgpu::Queue,
    pub pipelines: Arc<Pipelines>,
    pub textures: Textures,
    pub host_views: HostViews,
    pub viewport_copies: ViewportCopies,
    pub timestamps: Option<wgpu::QuerySet>,
    uniforms: Uniforms,
    bind_groups: Recent<(wgpu::RenderPipeline, Vec<wgpu::TextureView>), wgpu::BindGroup>,
    frame_size: [u32; 2],
    /// Those of a film's latest even and odd frames, with their numbers.
    cameras: [Option<(u32, Camera)>; 2],
}

struct Compiled<'g> {
    name: &'g str,
    draw: &'g Draw,
    pipeline: Arc<Pipeline>,
    params: Vec<u8>,
    scales: Vec<u8>,
    pictures: Vec<u64>,
}

impl Compiled<'_> {
    /// With a `film_frame` for a remembered pass, and without for a cached one.
    fn recipe(&self, input: &Input, film_frame: Option<u32>) -> Recipe {
        Recipe {
            draw: film_frame.is_none().then(|| (self.pipeline.pipeline.clone(), self.draw.geometry)),
            params: [&self.params[..], &self.scales].concat(),
            origin: input.origin,
            picture_size: input.frame().picture_size,
            pictures: self.pictures.clone(),
            film_frame,
        }
    }
}

/// A pass with all that drawing it takes.
struct Ready<'g> {
    compiled: &'g Compiled<'g>,
    targets: Vec<wgpu::TextureView>,
    depth: Option<wgpu::TextureView>,
    inputs: wgpu::BindGroup,
    /// Of the uniforms: the frame, the parameters and the scales.
    offsets: [u32; 3],
    work: Work,
    /// Whether the rest of the target is the host's, and must be left alone.
    is_viewport: bool,
}

impl Recorder {
    pub fn new(device: &wgpu::Device, queue: &wgpu::Queue, pipelines: Arc<Pipelines>) -> Self {
        Self {
            device: device.clone(),
            queue: queue.clone(),
            pipelines,
            textures: Textures::default(),
            host_views: HostViews::default(),
            viewport_copies: ViewportCopies::default(),
            timestamps: None,
            uniforms: Uniforms::new(device),
            bind_groups: Recent::default(),
            frame_size: [0; 2],
            cameras: [None; 2],
        }
    }

    pub fn fork(&self) -> Self {
        Self { host_views: self.host_views.fork(), ..Self::new(&self.device, &self.queue, self.pipelines.clone()) }
    }

    pub fn holds(&self, texture: &wgpu::Texture) -> bool {
        self.textures.holds(texture) || self.viewport_copies.holds(texture)
    }

    /// Returns the names of the passes that were timed.
    pub fn record(
        &mut self,
        encoders: Encoders,
        graph: &Graph,
        input: &Input,
        output: &Output,
    ) -> Result<Vec<String>, Error> {
        // All that can fail comes first, so that an error leaves the encoder and the last frame alone.
        let frame_block = uniform_bytes(&frame_uniforms(graph, input, output, self.camera_before(input))?);
        let mut views = self.host_views.of_images(graph, input, output)?;
        self.pipelines.release_stale(graph);
        self.compile(graph, &graph.schedule.standby)?;
        let compiled = self.compile(graph, &graph.schedule.steps)?;

        if let Some(number) = input.frame().film_frame {
            self.cameras[number as usize % 2] = input.depth.map(|(_, camera)| (number, camera));
        }
        if std::mem::replace(&mut self.frame_size, input.frame().size) != self.frame_size {
            // Nothing of another size will be used again, and it would hold on to textures.
            self.bind_groups.clear();
            self.host_views.narrowed.clear();
        }
        self.textures.provide(&self.device, &graph.schedule.textures, || self.bind_groups.clear());
        let copies =
            self.viewport_copies.stand_in(&self.device, &self.pipelines.for_viewports, (graph, input), &mut views);
        let receipt = Receipt::default();
        let blocks = std::iter::once(&frame_block)
            .chain(compiled.iter().flat_map(|pass| [&pass.params, &pass.scales]))
            .map(Vec::as_slice);
        let uniforms =
            self.uniforms.upload((&self.device, &self.queue), &self.pipelines.uniforms_layout, blocks, &receipt);
        for (view, slot) in views.iter_mut().zip(&graph.schedule.slots) {
            *view = slot.map(|slot| self.textures.view(slot).clone()).or(view.take());
        }
        views[graph.output.0] = Some(self.host_views.top_level(output));
        self.recall_earlier(graph, &compiled, &mut views, input, &receipt);
        let ready = self.make_ready(graph, &compiled, &views, (input, output), &receipt);

        let all_work: Vec<&Work> = ready.iter().map(|pass| &pass.work).collect();
        let mut copies = copies.iter();
        let mut draw = |encoder: &mut wgpu::CommandEncoder, bands: &[Band]| {
            // They all go before the first slice.
            copies.by_ref().for_each(|copy| copy.record(encoder));
            bands.iter().for_each(|band| self.draw(encoder, &ready[band.work], band, &uniforms));
        };
        match encoders {
            Encoders::Hosts(encoder) => {
                slices::cut(&all_work, f64::INFINITY).iter().for_each(|bands| draw(encoder, bands));
                receipt.follow(encoder);
            }
            Encoders::Sliced { max_reads, slices } => {
                for bands in slices::cut(&all_work, max_reads) {
                    draw(slices.push_mut(self.device.create_command_encoder(&Default::default())), &bands);
                }
                slices.last().inspect(|last| receipt.follow(last));
            }
        }
        self.bind_groups.end_frame();
        self.host_views.narrowed.end_frame();
        let timed = self.timestamps.as_ref().map_or(0, |set| set.count() as usize / 2);
        Ok(ready.iter().take(timed).map(|pass| pass.compiled.name.into()).collect())
    }

    fn camera_before(&self, input: &Input) -> Option<Camera> {
        let before = input.frame().film_frame?.wrapping_sub(1);
        self.cameras[before as usize % 2].filter(|(number, _)| *number == before).map(|(_, camera)| camera)
    }

    fn compile<'g>(&self, graph: &'g Graph, draws: &[DrawId]) -> Result<Vec<Compiled<'g>>, Error> {
        let compile = |&id: &DrawId| {
            let (name, draw) = (graph.nodes.name_of(id), &graph.nodes[id]);
            let failed = |message| Error::Pass { pass: name.into(), message };
            let pipeline = self.pipelines.get(draw, name).map_err(failed)?;
            let params = pipeline.param_layout.pack(&draw.params).map_err(failed)?;
            let (scales, pictures) = (uniform_bytes(&scales(graph, draw)), self.host_views.serials(graph, &draw.reads));
            Ok(Compiled { name, draw, pipeline, params, scales, pictures })
        };
        draws.iter().map(compile).collect()
    }

    /// Adds to `views` what the frame before left of each remembered pass, or a blank where that is not to be had.
    fn recall_earlier(
        &mut self,
        graph: &Graph,
        compiled: &[Compiled],
        views: &mut [Option<wgpu::TextureView>],
        input: &Input,
        receipt: &Receipt,
    ) {
        let now = input.frame().film_frame.unwrap_or(0);
        let before = now.wrapping_sub(1);
        for Memory { image, history, textures } in &graph.schedule.memories {
            let Some(writer) = compiled.iter().find(|compiled| compiled.draw.writes.contains(image)) else { continue };
            let (slot_of, recipe_of) =
                (|number| textures[number as usize % 2], |number| writer.recipe(input, Some(number)));
            let is_there = self.textures.holds_result_of(slot_of(before), &recipe_of(before));
            let view =
                if is_there { self.textures.view(slot_of(before)).clone() } else { self.textures.blank(&self.device) };
            views[history.0] = Some(view);
            self.textures.note_drawn(slot_of(now), recipe_of(now), receipt);
        }
    }

    /// Leaves out the cached passes that are up to date. `views` has one for each image.
    fn make_ready<'g>(
        &mut self,
        graph: &Graph,
        compiled: &'g [Compiled<'g>],
        views: &[Option<wgpu::TextureView>],
        (input, output): (&Input, &Output),
        receipt: &Receipt,
    ) -> Vec<Ready<'g>> {
        let (frame, view_of) = (input.frame(), |id: &ImageId| views[id.0].clone());
        let mut ready = Vec::new();
        for (index, (&step, compiled)) in graph.schedule.steps.iter().zip(compiled).enumerate() {
            let (draw, inputs) = (compiled.draw, self.bind_inputs(compiled, views));
            if let Some(slot) = graph.schedule.slots[draw.writes[0].0].filter(|_| draw.is_cached) {
                let recipe = compiled.recipe(input, None);
                if self.textures.holds_result_of(slot, &recipe) {
                    continue;
                }
                self.textures.note_drawn(slot, recipe, receipt);
            }
            let targets: Vec<_> = draw.writes.iter().filter_map(view_of).collect();
            let whole = [targets[0].texture().width(), targets[0].texture().height()];
            let is_viewport = draw.writes[0] == graph.output && output.size != whole;
            let needed = input.wanted.and_then(|wanted| graph.needed_part(step, wanted, &frame));
            let [[left, top], [width, height]] =
                if is_viewport { [output.origin, output.size] } else { needed.unwrap_or([[0, 0], whole]) };
            let (reads_per_pixel, depth) = (draw.reads_per_pixel, draw.depth.as_ref().and_then(view_of));
            let may_stall = compiled.pipeline.is_untried.swap(false, Ordering::Relaxed);
            let work = Work { columns: left..left + width, rows: top..top + height, reads_per_pixel, may_stall };
            let offsets = [0, 2 * index + 1, 2 * index + 2].map(|block| self.uniforms.offset(block));
            ready.push(Ready { compiled, targets, depth, inputs, offsets, work, is_viewport });
        }
        ready
    }

    fn bind_inputs(&mut self, compiled: &Compiled, views: &[Option<wgpu::TextureView>]) -> wgpu::BindGroup {
        let Compiled { draw, pipeline, .. } = compiled;
        let inputs = draw.reads.iter().filter_map(|input| views[input.0].clone()).collect();
        self.bind_groups.get((pipeline.pipeline.clone(), inputs), |(_, inputs)| {
            let entry =
                |(view, binding)| wgpu::BindGroupEntry { binding, resource: wgpu::BindingResource::TextureView(view) };
            let entries: Vec<_> =
                self.pipelines.samplers(draw.program.wrap).chain(inputs.iter().zip(1..).map(entry)).collect();
            let (label, layout) = (Some("painterly.inputs"), &pipeline.inputs_layout);
            self.device.create_bind_group(&wgpu::BindGroupDescriptor { label, layout, entries: &entries })
        })
    }

    fn draw(&self, encoder: &mut wgpu::CommandEncoder, ready: &Ready, band: &Band, uniforms: &wgpu::BindGroup) {
        let Ready { compiled: Compiled { name, draw, pipeline, .. }, work, .. } = ready;
        let (is_first, is_last) = (band.rows.start == work.rows.start, band.rows.end == work.rows.end);
        // Clearing tells a tiled GPU that it need not load what is about to be overwritten. A picture
        // that takes several submits may be on show meanwhile, and is better overwritten band by band.
        let clears = is_first && !ready.is_viewport && (is_last || draw.geometry != Geometry::FullScreen);
        let load = if clears { wgpu::LoadOp::Clear(wgpu::Color::TRANSPARENT) } else { wgpu::LoadOp::Load };
        let ops = wgpu::Operations { load, store: wgpu::StoreOp::Store };
        let attach =
            |view| Some(wgpu::RenderPassColorAttachment { view, depth_slice: None, resolve_target: None, ops });
        let attachments: Vec<_> = ready.targets.iter().map(attach).collect();
        // Each band has rows of its own, so none needs the depths of another.
        let depth = ready.depth.as_ref().map(|view| {
            use wgpu::CompareFunction::{Greater, GreaterEqual};
            let furthest = if matches!(draw.program.depth_test, Some(Greater | GreaterEqual)) { 0.0 } else { 1.0 };
            let ops = wgpu::Operations { load: wgpu::LoadOp::Clear(furthest), store: wgpu::StoreOp::Discard };
            wgpu::RenderPassDepthStencilAttachment { view, depth_ops: Some(ops), stencil_ops: None }
        });
        let first_query = 2 * band.work as u32;
        let timestamps = self.timestamps.as_ref().filter(|set| first_query + 1 < set.count() && (is_first || is_last));
        let mut render_pass = encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
            label: Some(&format!("painterly.{name}")),
            color_attachments: &attachments,
            depth_stencil_attachment: depth,
            timestamp_writes: timestamps.map(|query_set| wgpu::RenderPassTimestampWrites {
                query_set,
                beginning_of_pass_write_index: is_first.then_some(first_query),
                end_of_pass_write_index: is_last.then_some(first_query + 1),
            }),
            ..Default::default()
        });
        let (columns, rows) = (&work.columns, &band.rows);
        render_pass.set_scissor_rect(columns.start, rows.start, columns.len() as u32, rows.len() as u32);
        render_pass.set_pipeline(&pipeline.pipeline);
        render_pass.set_bind_group(0, uniforms, &ready.offsets);
        render_pass.set_bind_group(1, &ready.inputs, &[]);
        match draw.geometry {
            Geometry::FullScreen => render_pass.draw(0..3, 0..1),
            Geometry::Triangles { vertices, instances } => render_pass.draw(0..vertices, 0..instances),
            Geometry::Quads { instances } => {
                render_pass.set_index_buffer(self.pipelines.quad_indices.slice(..), wgpu::IndexFormat::Uint16);
                render_pass.draw_indexed(0..6 * QUADS_PER_INSTANCE, 0, 0..instances);
            }
        }
    }
}
