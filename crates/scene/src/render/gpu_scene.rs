//! A scene's buffers, textures and materials on the device.

use std::collections::HashMap;
use std::sync::Arc;

use painterly_assets::model::{Role, Scene, Texture};
use wgpu::{BindingResource, BufferUsages, TextureFormat};

use super::pipelines::{Pipelines, Variant};
use super::{resources, uniforms};

pub(super) struct GpuMaterial {
    pub bind_group: wgpu::BindGroup,
    pub variant: Variant,
}

pub(super) struct GpuScene {
    /// Vertices and indices, for each of the scene's meshes.
    pub buffers: Vec<[wgpu::Buffer; 2]>,
    pub materials: Vec<GpuMaterial>,
}

impl GpuScene {
    pub fn new(device: &wgpu::Device, queue: &wgpu::Queue, scene: &Scene, pipelines: &Pipelines) -> Self {
        // Not mapped at creation: that panics when memory runs out, where a write reports an error.
        let buffer = |label, contents: &[u8], usage| {
            let (size, usage) = (contents.len() as u64, usage | BufferUsages::COPY_DST);
            let buffer = device.create_buffer(&wgpu::BufferDescriptor {
                label: Some(label),
                size,
                usage,
                mapped_at_creation: false,
            });
            queue.write_buffer(&buffer, 0, contents);
            buffer
        };
        let buffers = scene.meshes().iter().map(|mesh| {
            let vertices = buffer("scene.vertices", bytemuck::cast_slice(&mesh.vertices), BufferUsages::VERTEX);
            [vertices, buffer("scene.indices", bytemuck::cast_slice(&mesh.indices), BufferUsages::INDEX)]
        });

        let blank = resources::upload_pixels(device, queue, [1, 1], TextureFormat::Rgba8Unorm, &[255; 4]);
        let mut views = HashMap::new();
        for map in scene.materials().iter().flat_map(|material| material.maps.iter().flatten()) {
            views.entry(Arc::as_ptr(&map.texture)).or_insert_with(|| upload(device, queue, &map.texture));
        }
        let materials = scene.materials().iter().map(|material| {
            let values = buffer("scene.material", &uniforms::material(material), BufferUsages::UNIFORM);
            let mut bindings = vec![values.as_entire_binding()];
            for map in &material.maps {
                let view = map.as_ref().map_or(&blank, |map| &views[&Arc::as_ptr(&map.texture)]);
                let sampler =
                    if map.as_ref().is_some_and(|map| map.clamp) { &pipelines.clamping } else { &pipelines.repeating };
                bindings.extend([BindingResource::TextureView(view), BindingResource::Sampler(sampler)]);
            }
            let variant =
                Variant { maps: material.maps.each_ref().map(Option::is_some), coverage: material.coverage() };
            GpuMaterial { bind_group: resources::bind(device, &pipelines.material_layout, bindings), variant }
        });
        Self { buffers: buffers.collect(), materials: materials.collect() }
    }
}

/// A texture too large for the device starts at the first mipmap that fits.
fn upload(device: &wgpu::Device, queue: &wgpu::Queue, texture: &Texture) -> wgpu::TextureView {
    let limit = device.limits().max_texture_dimension_2d;
    let levels = &texture.levels[texture.levels.partition_point(|level| level.width().max(level.height()) > limit)..];
    let format = if texture.role == Role::Color { TextureFormat::Rgba8UnormSrgb } else { TextureFormat::Rgba8Unorm };
    let descriptor = resources::descriptor("scene.texture", levels[0].dimensions().into(), format);
    let uploaded =
        device.create_texture(&wgpu::TextureDescriptor { mip_level_count: levels.len() as u32, ..descriptor });
    for (level, index) in levels.iter().zip(0..) {
        resources::write_level(queue, &uploaded, index, level);
    }
    uploaded.create_view(&Default::default())
}
