//! The textures that a view is drawn into, and the bind groups that read them.

use painterly_shaders::scene::uniforms::Frame;
use painterly_shaders::uniform_bytes;
use wgpu::BindingResource::{Sampler, TextureView as View};
use wgpu::{AddressMode, TextureFormat, TextureUsages, TextureView};

use super::pipelines::Pipelines;
use super::resources::{
    ALBEDO, COLOR, DEPTH, DIALS, GLASS_WEIGHT, NORMALS, OCCLUSION, REST_POSITIONS, bilinear, bind, descriptor,
    trilinear, upload_buffer,
};
use super::shadows::{MAP_COUNT, MAP_SIZE};
use crate::light::Lamp;

/// A buffer for the struct `Frame`, and the group that binds it alone.
pub(super) struct FrameUniforms {
    pub buffer: wgpu::Buffer,
    pub alone: wgpu::BindGroup,
}

impl FrameUniforms {
    fn new(device: &wgpu::Device, queue: &wgpu::Queue, pipelines: &Pipelines) -> Self {
        let buffer = upload_buffer(device, queue, wgpu::BufferUsages::UNIFORM, &uniform_bytes(&Frame::default()));
        Self { alone: bind(device, &pipelines.geometry_layout, vec![buffer.as_entire_binding()]), buffer }
    }
}

/// What does not depend on the picture's size.
pub(super) struct Lasting {
    pub frame: FrameUniforms,
    /// Each map, and the frame as its lamp sees it.
    pub shadow_layers: [(TextureView, FrameUniforms); MAP_COUNT],
    pub lamp_table: TextureView,
    shadow_maps: TextureView,
    comparing: wgpu::Sampler,
    clamping: wgpu::Sampler,
    around: wgpu::Sampler,
    nearest: wgpu::Sampler,
}

impl Lasting {
    pub fn new(device: &wgpu::Device, queue: &wgpu::Queue, pipelines: &Pipelines) -> Self {
        let mut maps = descriptor("scene.shadow_maps", [MAP_SIZE; 2], DEPTH);
        maps.size.depth_or_array_layers = MAP_COUNT as u32;
        maps.usage = TextureUsages::RENDER_ATTACHMENT | TextureUsages::TEXTURE_BINDING;
        let maps = device.create_texture(&maps);
        let layer = |index: usize| wgpu::TextureViewDescriptor {
            dimension: Some(wgpu::TextureViewDimension::D2),
            base_array_layer: index as u32,
            array_layer_count: Some(1),
            ..Default::default()
        };
        let lamp_table =
            descriptor("scene.lamps", [Lamp::TEXELS as u32, Lamp::MOST as u32], TextureFormat::Rgba32Float);
        let clamping = bilinear();
        let comparing = wgpu::SamplerDescriptor { compare: Some(wgpu::CompareFunction::LessEqual), ..clamping };
        Self {
            frame: FrameUniforms::new(device, queue, pipelines),
            shadow_layers: std::array::from_fn(|index| {
                (maps.create_view(&layer(index)), FrameUniforms::new(device, queue, pipelines))
            }),
            lamp_table: device.create_texture(&lamp_table).create_view(&Default::default()),
            shadow_maps: maps.create_view(&Default::default()),
            comparing: device.create_sampler(&comparing),
            nearest: device.create_sampler(&Default::default()),
            clamping: device.create_sampler(&clamping),
            around: device.create_sampler(&trilinear([AddressMode::Repeat, AddressMode::ClampToEdge])),
        }
    }
}

/// All that decides which textures there are.
#[derive(Clone, PartialEq)]
pub(super) struct Needs {
    pub size: [u32; 2],
    pub samples: u32,
    pub backdrop_shrink: u32,
    pub has_rest_positions: bool,
    pub has_dials: bool,
    pub has_glass: bool,
    pub dome: TextureView,
    /// That the scene stands before.
    pub picture: Option<TextureView>,
}

/// A target that may be antialiased.
pub(super) struct Resolved {
    pub view: TextureView,
    /// `None` without antialiasing, when it is drawn to directly.
    pub multisampled: Option<TextureView>,
}

/// Where the layers of glass are gathered.
pub(super) struct Glass {
    pub color: Resolved,
    pub weight: Resolved,
    pub inputs: wgpu::BindGroup,
}

pub(super) struct Targets {
    pub needs: Needs,
    pub color: Resolved,
    /// `None` if the colour can be tested against `depth`, so that nothing hidden is shaded.
    pub color_depth: Option<TextureView>,
    pub depth: TextureView,
    pub normals: TextureView,
    pub albedo: TextureView,
    pub rest_positions: Option<TextureView>,
    pub dials: Option<TextureView>,
    pub raw_occlusion: TextureView,
    pub occlusion: TextureView,
    pub backdrop: TextureView,
    pub glass: Option<Glass>,
    /// Group 0 for each kind of pass. None may bind what it draws to.
    pub for_occlusion: wgpu::BindGroup,
    pub for_occlusion_blur: wgpu::BindGroup,
    pub for_backdrop: wgpu::BindGroup,
    pub for_color: wgpu::BindGroup,
}

fn target(device: &wgpu::Device, label: &str, size: [u32; 2], format: TextureFormat, sample_count: u32) -> TextureView {
    let readable = if sample_count == 1 { TextureUsages::TEXTURE_BINDING } else { TextureUsages::empty() };
    let copied = if format == REST_POSITIONS { TextureUsages::COPY_SRC } else { TextureUsages::empty() };
    let usage = TextureUsages::RENDER_ATTACHMENT | readable | copied;
    device
        .create_texture(&wgpu::TextureDescriptor { sample_count, usage, ..descriptor(label, size, format) })
        .create_view(&Default::default())
}

impl Targets {
    pub fn new(device: &wgpu::Device, needs: Needs, pipelines: &Pipelines, lasting: &Lasting) -> Self {
        let Needs { size, samples, .. } = needs;
        let plain = |label, format| target(device, label, size, format, 1);
        let multisampled = |format| (samples > 1).then(|| target(device, "scene.multisampled", size, format, samples));
        let frame = || lasting.frame.buffer.as_entire_binding();
        let reading = |first: &TextureView, second: &TextureView| {
            bind(device, &pipelines.screen_layout, vec![frame(), View(first), View(second), Sampler(&lasting.nearest)])
        };

        let (depth, normals) = (plain("scene.depth", DEPTH), plain("scene.normals", NORMALS));
        let [raw_occlusion, occlusion] =
            [(); 2].map(|()| target(device, "scene.occlusion", size.map(|side| side.div_ceil(2)), OCCLUSION, 1));
        let color = Resolved { view: plain("scene.color", COLOR), multisampled: multisampled(COLOR) };
        let glass = needs.has_glass.then(|| {
            // The colour's samples are resolved by then, so their texture is free.
            let color = Resolved { view: plain("scene.glass", COLOR), multisampled: color.multisampled.clone() };
            let weight =
                Resolved { view: plain("scene.glass_weight", GLASS_WEIGHT), multisampled: multisampled(GLASS_WEIGHT) };
            Glass { inputs: reading(&color.view, &weight.view), color, weight }
        });
        let Lasting { shadow_maps, comparing, clamping, around, .. } = lasting;
        let backdrop =
            target(device, "scene.backdrop", size.map(|side| side.div_ceil(needs.backdrop_shrink)), COLOR, 1);
        let lit = |backdrop| {
            let shadows = [frame(), View(shadow_maps), Sampler(comparing), View(&occlusion), Sampler(clamping)];
            let surroundings = [View(&needs.dome), Sampler(around), View(backdrop), View(&lasting.lamp_table)];
            let picture = View(needs.picture.as_ref().unwrap_or(&needs.dome));
            bind(device, &pipelines.color_layout, shadows.into_iter().chain(surroundings).chain([picture]).collect())
        };
        Self {
            color,
            color_depth: (samples > 1 || needs.has_glass)
                .then(|| target(device, "scene.color_depth", size, DEPTH, samples)),
            albedo: plain("scene.albedo", ALBEDO),
            rest_positions: needs.has_rest_positions.then(|| plain("scene.rest_positions", REST_POSITIONS)),
            dials: needs.has_dials.then(|| plain("scene.dials", DIALS)),
            glass,
            for_occlusion: reading(&depth, &normals),
            for_occlusion_blur: reading(&depth, &raw_occlusion),
            for_backdrop: lit(&occlusion),
            for_color: lit(&backdrop),
            backdrop,
            needs,
            depth,
            normals,
            raw_occlusion,
            occlusion,
        }
    }
}
