//! Draws any pass so that a person can read it: in the window, on a sheet, or to a file.

use std::collections::HashMap;

use encase::{ShaderType, UniformBuffer};
use glam::{IVec2, UVec2, Vec2};
use painterly_core::{Content, Painter};
use painterly_scene::{Depth, Region};
use painterly_shaders::{common, viewer as shaders};

use crate::{Error, Gpu};

/// How far the streaks that show a flow field reach.
pub(super) const MARGIN: u32 = 16;

/// How a kind of pass is shown, in words.
pub(crate) fn legend(content: Content) -> &'static str {
    match content {
        Content::Color => "colour",
        Content::Tensor => "hue: edge direction · brightness: edge strength (log)",
        Content::Flow => "streaks and hue: stroke direction · strength: anisotropy",
        Content::Moments => "local mean colour · magenta: spread around it",
        Content::Depth => "bright: near · dark: far · black: nothing",
        Content::Normals => "red, green, blue: world x, y, z",
        Content::Sum => "a weighted sum, divided by its weights",
        Content::Scalar => "black: 0 · white: 1",
        _ => "the first three channels as red, green and blue, without their signs",
    }
}

/// A texture, and what to make of it.
#[derive(Clone)]
pub(crate) struct Shown {
    pub view: wgpu::TextureView,
    pub content: Content,
    /// Pixels of the frame in one of its texels.
    pub shrink: Vec2,
    /// With a gain: show how far the two differ.
    pub against: Option<(Box<Shown>, f32)>,
}

impl Shown {
    /// A pass that the painter has kept.
    pub fn pass(painter: &Painter, name: &str) -> Option<Self> {
        let pass = painter.graph()?.pass(name).ok()?;
        let view = painter.pass_texture(name)?.clone();
        let [size, frame_size, shrink] =
            [pass.size(), painter.graph()?.pass("input").ok()?.size(), pass.shrink()].map(UVec2::from);
        // A table is no picture of the frame, and is stretched over it.
        let is_table = pass.content() == Content::Data && size != (frame_size + shrink - 1) / shrink;
        let shrink = if is_table { frame_size.as_vec2() / size.as_vec2() } else { shrink.as_vec2() };
        Some(Self { view, content: pass.content(), shrink, against: None })
    }
}

/// Where the frame lies on the target. The frame's pixel at target position `p` is `(p − corner) · scale`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Placement {
    pub corner: Vec2,
    pub scale: Vec2,
    /// The frame's place in the whole picture.
    pub origin: [i32; 2],
    /// Whether enlarged pixels are squares.
    pub is_crisp: bool,
}

impl Placement {
    pub fn of_tile(region: Region) -> Self {
        Self { corner: Vec2::ZERO, scale: Vec2::ONE, origin: region.origin, is_crisp: true }
    }
}

/// What a target expects.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Delivery {
    /// Opaque, over a chequerboard.
    Screen,
    StraightSrgb,
    PremultipliedLinear,
}

#[derive(ShaderType)]
struct Params {
    corner: Vec2,
    scale: Vec2,
    origin: Vec2,
    shrink: Vec2,
    other_shrink: Vec2,
    gain: f32,
    is_crisp: u32,
}

/// One draw, ready for a render pass.
#[derive(Clone)]
pub(crate) struct Drawing {
    pipeline: wgpu::RenderPipeline,
    bind_group: wgpu::BindGroup,
}

impl Drawing {
    pub fn record(&self, pass: &mut wgpu::RenderPass) {
        pass.set_pipeline(&self.pipeline);
        pass.set_bind_group(0, &self.bind_group, &[]);
        pass.draw(0..3, 0..1);
    }
}

pub(crate) struct Display {
    gpu: Gpu,
    sampler: wgpu::Sampler,
    pipelines: HashMap<(String, wgpu::TextureFormat), wgpu::RenderPipeline>,
}

impl Display {
    pub fn new(gpu: &Gpu) -> Self {
        let (mag_filter, min_filter) = (wgpu::FilterMode::Linear, wgpu::FilterMode::Linear);
        let sampler =
            gpu.device.create_sampler(&wgpu::SamplerDescriptor { mag_filter, min_filter, ..Default::default() });
        Self { gpu: gpu.clone(), sampler, pipelines: HashMap::new() }
    }

    pub fn prepare(
        &mut self,
        shown: &Shown,
        placement: &Placement,
        format: wgpu::TextureFormat,
        to: Delivery,
    ) -> Drawing {
        let (other, gain) = shown.against.as_ref().map_or((shown, 1.0), |(other, gain)| (other, *gain));
        let mode = match shown.content {
            _ if shown.against.is_some() => "DIFFERENCE",
            Content::Color => "COLOR",
            Content::Tensor => "TENSOR",
            Content::Flow => "FLOW",
            Content::Moments => "MOMENTS",
            Content::Depth => "DEPTH",
            Content::Scalar => "SCALAR",
            Content::Sum => "SUM",
            _ => "RAW",
        };
        let constants = format!(
            "const MODE = {mode}; const DELIVERY = {}; const SHRINKS = {}; const TENSOR_SCALE = {:?};",
            to as u32,
            placement.scale.max_element() > 1.2,
            Content::TENSOR_SCALE
        );
        let device = &self.gpu.device;
        let pipeline = self
            .pipelines
            .entry((constants, format))
            .or_insert_with_key(|(constants, _)| compile(device, constants, format));

        let mut bytes = UniformBuffer::new(Vec::<u8>::new());
        let params = Params {
            corner: placement.corner,
            scale: placement.scale,
            origin: IVec2::from(placement.origin).as_vec2(),
            shrink: shown.shrink,
            other_shrink: other.shrink,
            gain,
            is_crisp: placement.is_crisp.into(),
        };
        bytes.write(&params).expect("a Vec grows to fit");
        let buffer = self.gpu.buffer(64, wgpu::BufferUsages::UNIFORM | wgpu::BufferUsages::COPY_DST);
        self.gpu.queue.write_buffer(&buffer, 0, bytes.as_ref());
        let resources = [
            buffer.as_entire_binding(),
            wgpu::BindingResource::Sampler(&self.sampler),
            wgpu::BindingResource::TextureView(&shown.view),
            wgpu::BindingResource::TextureView(&other.view),
        ];
        let entries: Vec<_> = resources
            .into_iter()
            .zip(0..)
            .map(|(resource, binding)| wgpu::BindGroupEntry { binding, resource })
            .collect();
        let (label, layout) = (Some("viewer.display"), &pipeline.get_bind_group_layout(0));
        let bind_group = device.create_bind_group(&wgpu::BindGroupDescriptor { label, layout, entries: &entries });
        Drawing { pipeline: pipeline.clone(), bind_group }
    }

    /// Fills `target` in the form that a file of this depth has, and waits.
    pub fn draw_to_file_texture(
        &mut self,
        shown: &Shown,
        placement: &Placement,
        target: &wgpu::TextureView,
        depth: Depth,
    ) -> Result<(), Error> {
        let delivery = if depth == Depth::Float { Delivery::PremultipliedLinear } else { Delivery::StraightSrgb };
        let drawing = self.prepare(shown, placement, target.texture().format(), delivery);
        let mut encoder = self.gpu.encoder();
        drawing.record(&mut begin_pass(&mut encoder, target));
        self.gpu.finish(encoder)
    }
}

pub(crate) fn begin_pass(encoder: &mut wgpu::CommandEncoder, view: &wgpu::TextureView) -> wgpu::RenderPass<'static> {
    const DESK: wgpu::Color = wgpu::Color { r: 0.114, g: 0.114, b: 0.129, a: 1.0 };
    let ops = wgpu::Operations { load: wgpu::LoadOp::Clear(DESK), store: wgpu::StoreOp::Store };
    let attachment = wgpu::RenderPassColorAttachment { view, depth_slice: None, resolve_target: None, ops };
    let (label, color_attachments) = (Some("viewer.display"), &[Some(attachment)]);
    encoder
        .begin_render_pass(&wgpu::RenderPassDescriptor { label, color_attachments, ..Default::default() })
        .forget_lifetime()
}

fn compile(device: &wgpu::Device, constants: &str, format: wgpu::TextureFormat) -> wgpu::RenderPipeline {
    let label = Some("viewer.display");
    let source =
        wgpu::ShaderSource::Wgsl([shaders::DISPLAY, shaders::READINGS, common::COLOR, constants].join("\n").into());
    let module = &device.create_shader_module(wgpu::ShaderModuleDescriptor { label, source });
    let targets = &[Some(format.into())];
    device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
        label,
        layout: None,
        vertex: wgpu::VertexState { module, entry_point: None, compilation_options: Default::default(), buffers: &[] },
        fragment: Some(wgpu::FragmentState {
            module,
            entry_point: None,
            compilation_options: Default::default(),
            targets,
        }),
        primitive: Default::default(),
        depth_stencil: None,
        multisample: Default::default(),
        multiview_mask: None,
        cache: None,
    })
}
