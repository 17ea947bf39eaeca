use glam::{IVec2, UVec2, Vec2};

use super::pipelines::Pipeline;
use super::textures::Recipe;
use super::uniforms::Receipt;
use super::{Painter, checks};
use crate::camera::CameraUniforms;
use crate::graph::{Draw, Origin, uniform_bytes};
use crate::{Error, Graph, Handle, Input, Output};

/// `Frame` in `frame.wgsl`.
#[derive(encase::ShaderType)]
struct FrameUniforms {
    camera: CameraUniforms,
    size: Vec2,
    origin: Vec2,
    picture_size: Vec2,
    target_origin: Vec2,
    target_size: Vec2,
    /// Scale and offset from the host's normals to signed ones.
    normal_decoding: Vec2,
}

impl FrameUniforms {
    fn new(input: &Input, output: &Output) -> Result<Self, Error> {
        use wgpu::TextureFormat as F;
        let frame = input.frame();
        let is_signed = |view: &wgpu::TextureView| {
            matches!(view.texture().format(), F::Rgba16Float | F::Rgba32Float | F::Rgba8Snorm | F::Rgba16Snorm)
        };
        Ok(Self {
            camera: input.depth.map(|(_, camera)| camera.uniforms()).transpose()?.unwrap_or_default(),
            size: UVec2::from(frame.size).as_vec2(),
            origin: IVec2::from(input.origin).as_vec2(),
            picture_size: UVec2::from(frame.picture_size).as_vec2(),
            target_origin: UVec2::from(output.origin).as_vec2(),
            target_size: UVec2::from(output.size).as_vec2(),
            normal_decoding: if input.normals.is_some_and(is_signed) { Vec2::X } else { Vec2::new(2.0, -1.0) },
        })
    }
}

impl Painter {
    /// Returns the names of the passes that were timed.
    pub(super) fn record(
        &mut self,
        encoder: &mut wgpu::CommandEncoder,
        graph: &Graph,
        input: &Input,
        output: &Output,
    ) -> Result<Vec<String>, Error> {
        // All that can fail comes first, so that an error leaves the encoder and the last frame alone.
        let frame_block = uniform_bytes(&FrameUniforms::new(input, output)?);
        let mut views = self.host_views(graph, input, output)?;
        self.compile(graph, graph.schedule.standby.iter().copied())?;
        let draws = self.compile(graph, graph.schedule.steps.iter().map(|step| step.pass))?;

        self.textures.provide(&self.device, &graph.schedule.textures);
        let receipt = Receipt::for_work_in(encoder);
        let blocks =
            std::iter::once(frame_block.as_slice()).chain(draws.iter().map(|(draw, _)| draw.params.as_slice()));
        let uniforms =
            self.uniforms.upload((&self.device, &self.queue), &self.pipelines.uniforms_layout, blocks, &receipt);

        let output_view = self.top_level(output);
        let mut timed = Vec::new();
        for (index, (step, (draw, pipeline))) in graph.schedule.steps.iter().zip(&draws).enumerate() {
            let name = graph.passes[step.pass.0].name();
            let inputs = self.bind_inputs(draw, pipeline, &views);
            let target = step.texture.map_or(&output_view, |slot| self.textures.view(slot)).clone();
            views[step.pass.0] = Some(target.clone());
            if let (true, Some(slot)) = (draw.is_cached, step.texture) {
                let recipe = Recipe {
                    pipeline: pipeline.pipeline.clone(),
                    params: draw.params.clone(),
                    origin: input.origin,
                    picture_size: input.frame().picture_size,
                    pictures_version: self.pictures_version,
                };
                if !self.textures.needs_drawing(slot, recipe, &receipt) {
                    continue;
                }
            }

            let is_partial =
                step.texture.is_none() && output.size != [target.texture().width(), target.texture().height()];
            // Clearing tells a tiled GPU that it need not load what is about to be overwritten.
            let load = if is_partial { wgpu::LoadOp::Load } else { wgpu::LoadOp::Clear(wgpu::Color::TRANSPARENT) };
            let mut pass = encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
                label: Some(&format!("painterly.{name}")),
                color_attachments: &[Some(wgpu::RenderPassColorAttachment {
                    view: &target,
                    depth_slice: None,
                    resolve_target: None,
                    ops: wgpu::Operations { load, store: wgpu::StoreOp::Store },
                })],
                timestamp_writes: self.next_timestamps(name, &mut timed),
                ..Default::default()
            });
            if is_partial {
                let ([x, y], [width, height]) = (output.origin, output.size);
                pass.set_scissor_rect(x, y, width, height);
            } else if let Some([[x, y], [width, height]]) =
                input.wanted.and_then(|wanted| graph.needed_part(&graph.passes[step.pass.0], wanted, &input.frame()))
            {
                pass.set_scissor_rect(x, y, width, height);
            }
            pass.set_pipeline(&pipeline.pipeline);
            pass.set_bind_group(0, &uniforms, &[0, self.uniforms.offset(index + 1)]);
            pass.set_bind_group(1, &inputs, &[]);
            pass.draw(0..draw.vertices, 0..1);
        }
        self.bind_groups.end_frame();
        self.narrowed_views.end_frame();
        Ok(timed)
    }

    fn compile<'g>(
        &self,
        graph: &'g Graph,
        passes: impl Iterator<Item = Handle>,
    ) -> Result<Vec<(&'g Draw, Pipeline)>, Error> {
        let draws = passes.map(|handle| &graph.passes[handle.0]).filter_map(|pass| Some((pass.name(), pass.draw()?)));
        draws.map(|(name, draw)| Ok((draw, self.pipelines.get(&draw.program, name)?))).collect()
    }

    /// For each of the graph's pictures, its view if it is one of the host's.
    fn host_views(
        &mut self,
        graph: &Graph,
        input: &Input,
        output: &Output,
    ) -> Result<Vec<Option<wgpu::TextureView>>, Error> {
        let view_of = |origin: &Origin| {
            Ok(match origin {
                Origin::Color => Some(input.color.clone()),
                Origin::Depth => input.depth.map(|(view, _)| self.depth_aspect(view)),
                Origin::Normals => input.normals.cloned(),
                Origin::RestPositions => input.rest_positions.cloned(),
                Origin::Mask => input.mask.cloned(),
                Origin::Picture(name) => {
                    let view = self.pictures.get(name).ok_or_else(|| Error::MissingPicture(name.clone()))?;
                    checks::check_apart("picture", view, output)?;
                    Some(view.clone())
                }
                Origin::Drawn(_) => None,
            })
        };
        graph.passes.iter().map(|pass| &pass.origin).map(view_of).collect()
    }

    /// A view of both depth and stencil cannot be bound, and it is the one that hosts have at hand.
    fn depth_aspect(&mut self, view: &wgpu::TextureView) -> wgpu::TextureView {
        if !view.texture().format().has_stencil_aspect() || view.texture().depth_or_array_layers() > 1 {
            return view.clone();
        }
        self.narrowed_views.get((view.texture().clone(), None), |(texture, _)| {
            let (label, aspect) = (Some("painterly.depth"), wgpu::TextureAspect::DepthOnly);
            texture.create_view(&wgpu::TextureViewDescriptor { label, aspect, ..Default::default() })
        })
    }

    /// Nor can a view of several mip levels be drawn to.
    fn top_level(&mut self, output: &Output) -> wgpu::TextureView {
        let texture = output.view.texture();
        if texture.mip_level_count() == 1 || texture.depth_or_array_layers() > 1 {
            return output.view.clone();
        }
        self.narrowed_views.get((texture.clone(), Some(output.format)), |(texture, format)| {
            let (label, mip_level_count) = (Some("painterly.output"), Some(1));
            texture.create_view(&wgpu::TextureViewDescriptor {
                label,
                format: *format,
                mip_level_count,
                ..Default::default()
            })
        })
    }

    fn bind_inputs(
        &mut self,
        draw: &Draw,
        pipeline: &Pipeline,
        views: &[Option<wgpu::TextureView>],
    ) -> wgpu::BindGroup {
        let inputs = draw.inputs.iter().filter_map(|input| views[input.0].clone()).collect();
        self.bind_groups.get((pipeline.pipeline.clone(), inputs), |(_, inputs)| {
            let sampler = wgpu::BindingResource::Sampler(self.pipelines.sampler(draw.program.wrap));
            let resources = std::iter::once(sampler).chain(inputs.iter().map(wgpu::BindingResource::TextureView));
            let entries: Vec<_> =
                resources.zip(0..).map(|(resource, binding)| wgpu::BindGroupEntry { binding, resource }).collect();
            let (label, layout) = (Some("painterly.inputs"), &pipeline.inputs_layout);
            self.device.create_bind_group(&wgpu::BindGroupDescriptor { label, layout, entries: &entries })
        })
    }

    fn next_timestamps(&self, pass: &str, timed: &mut Vec<String>) -> Option<wgpu::RenderPassTimestampWrites<'_>> {
        let first = 2 * timed.len() as u32;
        let query_set = self.timestamps.as_ref().filter(|set| first + 1 < set.count())?;
        timed.push(pass.into());
        Some(wgpu::RenderPassTimestampWrites {
            query_set,
            beginning_of_pass_write_index: Some(first),
            end_of_pass_write_index: Some(first + 1),
        })
    }
}
