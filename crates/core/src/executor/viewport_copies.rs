//! Copies the [viewport](Input::viewport) out of each of the host's textures, so that no pass has to know of it.

use std::collections::HashMap;
use std::sync::{Mutex, PoisonError};

use painterly_shaders::graph::VIEWPORT;
use painterly_shaders::graph::uniforms::Viewport;
use wgpu::util::{BufferInitDescriptor, DeviceExt};
use wgpu::{TextureFormat, TextureView};

use super::checks::size_of;
use super::recent::Recent;
use super::textures;
use crate::graph::{HostTexture, Source};
use crate::{Frame, Graph, Input};

const LABEL: Option<&str> = Some("painterly.viewport");

/// By the target's format, and whether the source is multisampled. All views share them.
#[derive(Debug, Default)]
pub(super) struct ViewportPipelines(Mutex<HashMap<(TextureFormat, bool), wgpu::RenderPipeline>>);

/// One view's copies.
#[derive(Debug, Default)]
pub(super) struct ViewportCopies {
    textures: HashMap<HostTexture, TextureView>,
    bind_groups: Recent<(TextureView, [u32; 2], u32), wgpu::BindGroup>,
}

/// A copy that is ready to be recorded.
pub(super) struct Copying {
    pipeline: wgpu::RenderPipeline,
    source: wgpu::BindGroup,
    target: TextureView,
}

impl ViewportCopies {
    /// Puts the copies in place of the host's textures among `views`, which has one for each of the graph's images.
    pub fn stand_in(
        &mut self,
        device: &wgpu::Device,
        pipelines: &ViewportPipelines,
        (graph, input): (&Graph, &Input),
        views: &mut [Option<TextureView>],
    ) -> Vec<Copying> {
        let (mut earlier, mut copies) = (std::mem::take(&mut self.textures), Vec::new());
        let Frame { size, format: color_format, .. } = input.frame();
        for ((_, image), view) in graph.nodes.images().zip(views) {
            let Source::Host(texture) = &image.source else { continue };
            let (Some(origin), Some(whole), Some(format)) = (input.viewport, view, format_for(texture, color_format))
            else {
                continue;
            };
            let fits = |old: &TextureView| (size_of(old), old.texture().format()) == (size, format);
            let target =
                earlier.remove(texture).filter(fits).unwrap_or_else(|| textures::target(device, LABEL, size, format));
            let sample_count = whole.texture().sample_count();
            let pipeline = pipelines.get(device, format, sample_count > 1);
            let samples = if *texture == HostTexture::Color { sample_count } else { 1 };
            let key = (std::mem::replace(whole, target.clone()), origin, samples);
            let source = self.bind_groups.get(key, |key| bind(device, &pipeline, key));
            self.textures.insert(texture.clone(), target.clone());
            copies.push(Copying { pipeline, source, target });
        }
        self.bind_groups.end_frame();
        copies
    }

    pub fn holds(&self, texture: &wgpu::Texture) -> bool {
        self.textures.values().any(|view| view.texture() == texture)
    }

    /// The latest frame's copy of the colour, if it had a viewport.
    pub fn color(&self) -> Option<&TextureView> {
        self.textures.get(&HostTexture::Color)
    }
}

impl Copying {
    pub fn record(&self, encoder: &mut wgpu::CommandEncoder) {
        let (view, ops) = (&self.target, wgpu::Operations::default());
        let mut pass = encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
            label: LABEL,
            color_attachments: &[Some(wgpu::RenderPassColorAttachment {
                view,
                depth_slice: None,
                resolve_target: None,
                ops,
            })],
            ..Default::default()
        });
        pass.set_pipeline(&self.pipeline);
        pass.set_bind_group(0, &self.source, &[]);
        pass.draw(0..3, 0..1);
    }
}

/// One that can be drawn to and holds what a shader would read from the original. `None` for all but the input.
fn format_for(texture: &HostTexture, color: TextureFormat) -> Option<TextureFormat> {
    use TextureFormat as F;
    match texture {
        HostTexture::Color if matches!(color.remove_srgb_suffix(), F::Rgba8Unorm | F::Bgra8Unorm) => Some(color),
        HostTexture::Color | HostTexture::Normals | HostTexture::Albedo | HostTexture::Dials => Some(F::Rgba16Float),
        HostTexture::Depth | HostTexture::DialsDepth => Some(F::R32Float),
        HostTexture::RestPositions => Some(F::Rgba32Float),
        HostTexture::Mask | HostTexture::Detail => Some(F::R16Float),
        HostTexture::Motion => Some(F::Rg32Float),
        HostTexture::Picture(_) | HostTexture::Overview => None,
    }
}

fn bind(device: &wgpu::Device, pipeline: &wgpu::RenderPipeline, key: &(TextureView, [u32; 2], u32)) -> wgpu::BindGroup {
    let (whole, origin, samples) = key;
    let contents = &painterly_shaders::uniform_bytes(&Viewport {
        origin: origin.map(|start| start as f32).into(),
        samples: *samples,
        padding: 0,
    });
    let viewport =
        device.create_buffer_init(&BufferInitDescriptor { label: LABEL, contents, usage: wgpu::BufferUsages::UNIFORM });
    device.create_bind_group(&wgpu::BindGroupDescriptor {
        label: LABEL,
        layout: &pipeline.get_bind_group_layout(0),
        entries: &[
            wgpu::BindGroupEntry { binding: 0, resource: viewport.as_entire_binding() },
            wgpu::BindGroupEntry { binding: 1, resource: wgpu::BindingResource::TextureView(whole) },
        ],
    })
}

impl ViewportPipelines {
    fn get(&self, device: &wgpu::Device, format: TextureFormat, multisampled: bool) -> wgpu::RenderPipeline {
        let mut pipelines = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        pipelines.entry((format, multisampled)).or_insert_with(|| compile(device, format, multisampled)).clone()
    }
}

fn compile(device: &wgpu::Device, format: TextureFormat, multisampled: bool) -> wgpu::RenderPipeline {
    let wgsl = VIEWPORT.replace("$texture", if multisampled { "texture_multisampled_2d" } else { "texture_2d" });
    let source = wgpu::ShaderSource::Wgsl(painterly_shaders::link([wgsl.as_str()]).into());
    let module = &device.create_shader_module(wgpu::ShaderModuleDescriptor { label: LABEL, source });
    let uniform = wgpu::BindingType::Buffer {
        ty: wgpu::BufferBindingType::Uniform,
        has_dynamic_offset: false,
        min_binding_size: None,
    };
    let whole = wgpu::BindingType::Texture {
        sample_type: wgpu::TextureSampleType::Float { filterable: false },
        view_dimension: wgpu::TextureViewDimension::D2,
        multisampled,
    };
    let entry =
        |binding, ty| wgpu::BindGroupLayoutEntry { binding, visibility: wgpu::ShaderStages::FRAGMENT, ty, count: None };
    let entries = &[entry(0, uniform), entry(1, whole)];
    let inputs = device.create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor { label: LABEL, entries });
    let layout = device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
        label: LABEL,
        bind_group_layouts: &[Some(&inputs)],
        immediate_size: 0,
    });
    device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
        label: LABEL,
        layout: Some(&layout),
        vertex: wgpu::VertexState { module, entry_point: None, compilation_options: Default::default(), buffers: &[] },
        fragment: Some(wgpu::FragmentState {
            module,
            entry_point: None,
            compilation_options: Default::default(),
            targets: &[Some(format.into())],
        }),
        primitive: Default::default(),
        depth_stencil: None,
        multisample: Default::default(),
        multiview_mask: None,
        cache: None,
    })
}
