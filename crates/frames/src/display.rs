//! Draws any pass so that a person can read it: in the window, on a sheet, or to a file.

use std::collections::HashMap;

use glam::{IVec2, Vec2};
use painterly_assets::Depth;
use painterly_core::Content;
use painterly_scene::Region;
use painterly_shaders::display::{DISPLAY, uniforms::Params};

use crate::{Gpu, PassTexture};

/// How far the streaks that show a flow field reach.
pub(super) const MARGIN: u32 = 16;

/// How a kind of pass is shown, in words.
pub fn legend(content: Content) -> &'static str {
    match content {
        Content::Color => "colour",
        Content::Tensor => "hue: edge direction · brightness: edge strength (log)",
        Content::Flow => "streaks and hue: stroke direction · strength: anisotropy",
        Content::Moments => "local mean colour · magenta: spread around it",
        Content::Depth => "bright: near · dark: far · black: nothing",
        Content::Normals => "red, green, blue: world x, y, z",
        Content::Sum => "a weighted sum, divided by its weights",
        Content::Motion => "hue: the way that it moves · brightness: speed (log)",
        Content::Paint => "paint, on middle grey",
        Content::Ridges => "dark and light lines, on middle grey",
        Content::Scalar => "black: 0 · white: 1",
        _ => "the first three channels as red, green and blue, without their signs",
    }
}

/// Where the frame lies on the target. The frame's pixel at target position `p` is `(p − corner) · scale`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct ScreenPlacement {
    pub corner: Vec2,
    pub scale: Vec2,
    /// The frame's place in the whole picture.
    pub origin: [i32; 2],
    /// Whether enlarged pixels are squares.
    pub is_crisp: bool,
    /// Whether colours are enlarged with a spline, which hides steps but softens.
    pub is_smooth: bool,
}

impl ScreenPlacement {
    /// For a whole picture, enlarged plainly.
    pub fn new(corner: Vec2, scale: Vec2) -> Self {
        Self { corner, scale, origin: [0, 0], is_crisp: false, is_smooth: false }
    }

    fn of_tile(region: Region) -> Self {
        Self { origin: region.origin, is_crisp: true, ..Self::new(Vec2::ZERO, Vec2::ONE) }
    }
}

/// What a target expects.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Delivery {
    /// Opaque, over a chequerboard.
    Screen,
    StraightSrgb,
    PremultipliedLinear,
}

/// One draw, ready for a render pass.
#[derive(Clone)]
pub struct PassDrawing {
    pipeline: wgpu::RenderPipeline,
    bind_group: wgpu::BindGroup,
}

impl PassDrawing {
    pub fn record(&self, pass: &mut wgpu::RenderPass) {
        pass.set_pipeline(&self.pipeline);
        pass.set_bind_group(0, &self.bind_group, &[]);
        pass.draw(0..3, 0..1);
    }
}

pub struct PassDisplay {
    gpu: Gpu,
    sampler: wgpu::Sampler,
    pipelines: HashMap<(String, wgpu::TextureFormat), wgpu::RenderPipeline>,
    /// That of the shaders in `pipelines`.
    edition: u64,
}

impl PassDisplay {
    pub fn new(gpu: &Gpu) -> Self {
        let (mag_filter, min_filter) = (wgpu::FilterMode::Linear, wgpu::FilterMode::Linear);
        let sampler =
            gpu.device.create_sampler(&wgpu::SamplerDescriptor { mag_filter, min_filter, ..Default::default() });
        Self { gpu: gpu.clone(), sampler, pipelines: HashMap::new(), edition: 0 }
    }

    /// For a window, over a chequerboard. With another pass and a gain, it shows how far the two differ.
    pub fn for_screen(
        &mut self,
        shown: &PassTexture,
        against: Option<(&PassTexture, f32)>,
        placement: &ScreenPlacement,
        format: wgpu::TextureFormat,
    ) -> PassDrawing {
        self.prepare(shown, against, placement, format, Delivery::Screen)
    }

    fn prepare(
        &mut self,
        shown: &PassTexture,
        against: Option<(&PassTexture, f32)>,
        placement: &ScreenPlacement,
        format: wgpu::TextureFormat,
        to: Delivery,
    ) -> PassDrawing {
        let (other, gain) = against.unwrap_or((shown, 1.0));
        let mode = match shown.content {
            _ if against.is_some() => "DIFFERENCE",
            Content::Color => "COLOR",
            Content::Tensor => "TENSOR",
            Content::Flow => "FLOW",
            Content::Moments => "MOMENTS",
            Content::Depth => "DEPTH",
            Content::Scalar => "SCALAR",
            Content::Sum => "SUM",
            Content::Ridges => "RIDGES",
            Content::Paint => "PAINT",
            Content::Motion => "MOTION",
            _ => "RAW",
        };
        let constants = constants(mode, to, placement.scale.max_element() > 1.2, placement.is_smooth);
        if std::mem::replace(&mut self.edition, painterly_shaders::edition("")) != self.edition {
            self.pipelines.clear();
        }
        let device = &self.gpu.device;
        let pipeline = self
            .pipelines
            .entry((constants, format))
            .or_insert_with_key(|(constants, _)| compile(device, constants, format));

        let params = Params {
            corner: placement.corner,
            scale: placement.scale,
            origin: IVec2::from(placement.origin).as_vec2(),
            shrink: shown.shrink,
            other_shrink: other.shrink,
            gain,
            is_crisp: placement.is_crisp.into(),
        };
        let bytes = painterly_shaders::uniform_bytes(&params);
        let buffer = self.gpu.buffer(bytes.len() as u64, wgpu::BufferUsages::UNIFORM | wgpu::BufferUsages::COPY_DST);
        self.gpu.queue.write_buffer(&buffer, 0, &bytes);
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
        let (label, layout) = (Some("frames.display"), &pipeline.get_bind_group_layout(0));
        let bind_group = device.create_bind_group(&wgpu::BindGroupDescriptor { label, layout, entries: &entries });
        PassDrawing { pipeline: pipeline.clone(), bind_group }
    }

    /// Fills `target` with a tile's pass, in the form that a file of this depth has.
    pub(crate) fn record_for_file(
        &mut self,
        shown: &PassTexture,
        region: Region,
        target: &wgpu::TextureView,
        depth: Depth,
    ) -> wgpu::CommandBuffer {
        let delivery = if depth == Depth::Float { Delivery::PremultipliedLinear } else { Delivery::StraightSrgb };
        let drawing = self.prepare(shown, None, &ScreenPlacement::of_tile(region), target.texture().format(), delivery);
        let mut encoder = self.gpu.encoder();
        drawing.record(&mut begin_pass(&mut encoder, target));
        encoder.finish()
    }
}

/// Starts a render pass on a target that is cleared to the colour of the window's panels.
pub fn begin_pass(encoder: &mut wgpu::CommandEncoder, view: &wgpu::TextureView) -> wgpu::RenderPass<'static> {
    const PANEL: wgpu::Color = wgpu::Color { r: 0.114, g: 0.114, b: 0.129, a: 1.0 };
    let ops = wgpu::Operations { load: wgpu::LoadOp::Clear(PANEL), store: wgpu::StoreOp::Store };
    let attachment = wgpu::RenderPassColorAttachment { view, depth_slice: None, resolve_target: None, ops };
    let (label, color_attachments) = (Some("frames.display"), &[Some(attachment)]);
    encoder
        .begin_render_pass(&wgpu::RenderPassDescriptor { label, color_attachments, ..Default::default() })
        .forget_lifetime()
}

fn constants(mode: &str, to: Delivery, shrinks: bool, smooths: bool) -> String {
    format!(
        "const MODE = {mode}; const DELIVERY = {}; const SHRINKS = {shrinks}; const SMOOTHS = {smooths}; \
         const TENSOR_SCALE = {:?};",
        to as u32,
        Content::TENSOR_SCALE
    )
}

/// Finds a mistake in its shader, which may have been edited.
pub(crate) fn check_shader() -> Result<(), painterly_shaders::Mistake> {
    let constants = constants("COLOR", Delivery::Screen, true, true);
    painterly_shaders::compile(&painterly_shaders::link([DISPLAY, &constants])).map(drop)
}

fn compile(device: &wgpu::Device, constants: &str, format: wgpu::TextureFormat) -> wgpu::RenderPipeline {
    let label = Some("frames.display");
    let source = wgpu::ShaderSource::Wgsl(painterly_shaders::link([DISPLAY, constants]).into());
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
