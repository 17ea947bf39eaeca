//! A scene's materials on the device: one bind group for each.

use std::collections::HashMap;
use std::sync::Arc;

use glam::{UVec2, Vec3, Vec4};
use painterly_assets::model::{Dials, Map, Material, Slot, Texture, Wrap};
use painterly_shaders::scene::uniforms::{Material as MaterialUniforms, Placement};
use painterly_shaders::uniform_bytes;
use wgpu::{AddressMode, BindingResource, TextureFormat};

use super::resources::{bind, trilinear, upload_buffer, upload_levels, upload_pixels};

pub(super) fn bind_all(
    device: &wgpu::Device,
    queue: &wgpu::Queue,
    materials: &[Material],
    layout: &wgpu::BindGroupLayout,
) -> Vec<wgpu::BindGroup> {
    let (mut views, mut samplers) = (HashMap::new(), HashMap::new());
    for map in materials.iter().flat_map(Material::maps).flatten() {
        views.entry(Arc::as_ptr(&map.texture)).or_insert_with(|| upload(device, queue, &map.texture));
        samplers.entry(map.wrap).or_insert_with(|| sampler(device, map));
    }
    let blank = upload_pixels(device, queue, [1, 1], TextureFormat::Rgba8Unorm, &[u8::MAX; 4]);
    let any_sampler = device.create_sampler(&Default::default());
    let has_subject = materials.iter().any(|material| material.dials.subject);
    let bind_one = |material: &Material| {
        let values = uniform_bytes(&uniforms(material, has_subject));
        let values = upload_buffer(device, queue, wgpu::BufferUsages::UNIFORM, &values);
        let maps = material.maps().flat_map(|map| {
            let own = map.map(|map| (&views[&Arc::as_ptr(&map.texture)], &samplers[&map.wrap]));
            let (view, sampler) = own.unwrap_or((&blank, &any_sampler));
            [BindingResource::TextureView(view), BindingResource::Sampler(sampler)]
        });
        bind(device, layout, std::iter::once(values.as_entire_binding()).chain(maps).collect())
    };
    materials.iter().map(bind_one).collect()
}

fn upload(device: &wgpu::Device, queue: &wgpu::Queue, texture: &Texture) -> wgpu::TextureView {
    let format = if texture.role.is_srgb() { TextureFormat::Rgba8UnormSrgb } else { TextureFormat::Rgba8Unorm };
    upload_levels(
        device,
        queue,
        format,
        texture.levels.iter().map(|level| (level.dimensions().into(), level.as_raw().as_slice())),
    )
}

fn sampler(device: &wgpu::Device, map: &Map) -> wgpu::Sampler {
    let modes = map.wrap.map(|wrap| match wrap {
        Wrap::Repeat => AddressMode::Repeat,
        Wrap::Mirror => AddressMode::MirrorRepeat,
        Wrap::Clamp => AddressMode::ClampToEdge,
    });
    device.create_sampler(&trilinear(modes))
}

/// As the core's map of dials holds them.
pub(super) fn dials_texel(dials: Dials, has_subject: bool) -> Vec4 {
    let factors = Vec3::from(dials.factors().map(|factor| factor.unwrap_or(1.0)));
    (0.25 * factors).extend(if has_subject { dials.subject.into() } else { 0.5 })
}

fn uniforms(material: &Material, has_subject: bool) -> MaterialUniforms {
    let placement = |map: &Map| Placement {
        along_u: map.transform.x_axis,
        along_v: map.transform.y_axis,
        offset: map.transform.translation,
        uses_second_uvs: map.uses_second_uvs.into(),
        strength: map.strength,
        crispness: UVec2::from(map.texture.levels[0].dimensions()).as_vec2().extend(map.is_crisp.into()).extend(0.0),
    };
    let mut placements = [Placement::default(); Slot::COUNT];
    placements.iter_mut().zip(material.maps()).for_each(|(own, map)| *own = map.map(placement).unwrap_or_default());
    MaterialUniforms {
        diffuse: material.diffuse.into(),
        opacity: material.drawn_opacity(),
        reflectance: material.reflectance,
        roughness: material.roughness,
        emission: material.emission,
        metallic: material.metallic,
        sheen: material.sheen,
        sheen_roughness: material.sheen_roughness,
        mean_sheen: material.mean_sheen(),
        cutoff: material.cutoff,
        filtering: material.filtering * material.opacity / material.drawn_opacity().max(1e-3),
        dials: dials_texel(material.dials, has_subject),
        placements,
    }
}
