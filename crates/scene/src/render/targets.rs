//! The textures that a view is drawn into, and the bind groups that read them.

use wgpu::{BindingResource, TextureFormat, TextureUsages, TextureView};

use super::pipelines::Pipelines;
use super::resources::{COLOR, DEPTH, NORMALS, OCCLUSION, bind, descriptor};

/// Shadows are meant to be soft, so the map need not be fine.
const SHADOW_MAP_SIZE: u32 = 1024;

pub(super) struct Targets {
    pub size: [u32; 2],
    pub color: TextureView,
    pub depth: TextureView,
    pub normals: TextureView,
    pub samples: u32,
    /// `None` without antialiasing, when colour is drawn straight into `color`.
    pub multisampled_color: Option<TextureView>,
    pub color_depth: TextureView,
    pub raw_occlusion: TextureView,
    pub occlusion: TextureView,
    /// Group 0 for each kind of pass. None may bind what it draws to.
    pub for_geometry: wgpu::BindGroup,
    pub for_occlusion: wgpu::BindGroup,
    pub for_occlusion_blur: wgpu::BindGroup,
    pub for_color: wgpu::BindGroup,
}

fn target(device: &wgpu::Device, label: &str, size: [u32; 2], format: TextureFormat, sample_count: u32) -> TextureView {
    let readable = if sample_count == 1 { TextureUsages::TEXTURE_BINDING } else { TextureUsages::empty() };
    let usage = TextureUsages::RENDER_ATTACHMENT | readable;
    device
        .create_texture(&wgpu::TextureDescriptor { sample_count, usage, ..descriptor(label, size, format) })
        .create_view(&Default::default())
}

pub(super) fn shadow_map(device: &wgpu::Device) -> TextureView {
    target(device, "scene.shadow_map", [SHADOW_MAP_SIZE; 2], DEPTH, 1)
}

impl Targets {
    pub fn new(
        device: &wgpu::Device,
        size: [u32; 2],
        samples: u32,
        pipelines: &Pipelines,
        uniforms: &wgpu::Buffer,
        shadow_map: &TextureView,
    ) -> Self {
        use BindingResource::{Sampler, TextureView as View};
        let half_size = size.map(|side| side.div_ceil(2));
        let depth = target(device, "scene.depth", size, DEPTH, 1);
        let normals = target(device, "scene.normals", size, NORMALS, 1);
        let raw_occlusion = target(device, "scene.raw_occlusion", half_size, OCCLUSION, 1);
        let occlusion = target(device, "scene.occlusion", half_size, OCCLUSION, 1);
        let frame = || uniforms.as_entire_binding();
        let (comparing, bilinear) = (Sampler(&pipelines.comparing), Sampler(&pipelines.clamping));
        Self {
            size,
            color: target(device, "scene.color", size, COLOR, 1),
            samples,
            multisampled_color: (samples > 1).then(|| target(device, "scene.multisampled_color", size, COLOR, samples)),
            color_depth: target(device, "scene.color_depth", size, DEPTH, samples),
            for_geometry: bind(device, &pipelines.geometry_layout, vec![frame()]),
            for_occlusion: bind(device, &pipelines.occlusion_layout, vec![frame(), View(&depth), View(&normals)]),
            for_occlusion_blur: bind(
                device,
                &pipelines.occlusion_layout,
                vec![frame(), View(&depth), View(&raw_occlusion)],
            ),
            for_color: bind(
                device,
                &pipelines.color_layout,
                vec![frame(), View(shadow_map), comparing, View(&occlusion), bilinear],
            ),
            depth,
            normals,
            raw_occlusion,
            occlusion,
        }
    }
}
