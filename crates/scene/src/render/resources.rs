//! The renderer's texture formats, and short ways to make textures, buffers and bind groups.

use wgpu::{BindingResource, TextureFormat, TextureUsages, TextureView};

pub(super) const COLOR: TextureFormat = TextureFormat::Rgba16Float;
pub(super) const DEPTH: TextureFormat = TextureFormat::Depth32Float;
pub(super) const NORMALS: TextureFormat = TextureFormat::Rgb10a2Unorm;
pub(super) const ALBEDO: TextureFormat = TextureFormat::Rgba8UnormSrgb;
pub(super) const DIALS: TextureFormat = TextureFormat::Rgba8Unorm;
pub(super) const OCCLUSION: TextureFormat = TextureFormat::R8Unorm;
pub(super) const REST_POSITIONS: TextureFormat = TextureFormat::Rgba32Float;
pub(super) const GLASS_WEIGHT: TextureFormat = TextureFormat::R16Float;

pub(super) fn descriptor(label: &str, [width, height]: [u32; 2], format: TextureFormat) -> wgpu::TextureDescriptor<'_> {
    wgpu::TextureDescriptor {
        label: Some(label),
        size: wgpu::Extent3d { width, height, depth_or_array_layers: 1 },
        mip_level_count: 1,
        sample_count: 1,
        dimension: wgpu::TextureDimension::D2,
        format,
        usage: TextureUsages::TEXTURE_BINDING | TextureUsages::COPY_DST,
        view_formats: &[],
    }
}

/// A texture to sample, made from rows of pixels.
pub fn upload_pixels(
    device: &wgpu::Device,
    queue: &wgpu::Queue,
    size: [u32; 2],
    format: TextureFormat,
    bytes: &[u8],
) -> TextureView {
    let mut descriptor = descriptor("scene.picture", size, format);
    descriptor.usage |= TextureUsages::COPY_SRC;
    let texture = device.create_texture(&descriptor);
    write_level(queue, &texture, 0, bytes);
    texture.create_view(&Default::default())
}

pub(super) fn write_level(queue: &wgpu::Queue, texture: &wgpu::Texture, mip_level: u32, bytes: &[u8]) {
    let size = texture.size().mip_level_size(mip_level, wgpu::TextureDimension::D2);
    let layout = wgpu::TexelCopyBufferLayout {
        bytes_per_row: Some((bytes.len() / size.height as usize) as u32),
        ..Default::default()
    };
    queue.write_texture(wgpu::TexelCopyTextureInfo { mip_level, ..texture.as_image_copy() }, bytes, layout, size);
}

/// Each level has its size and its bytes. One too large for the device is skipped.
pub(super) fn upload_levels<'a>(
    device: &wgpu::Device,
    queue: &wgpu::Queue,
    format: TextureFormat,
    levels: impl Iterator<Item = ([u32; 2], &'a [u8])>,
) -> TextureView {
    let limit = device.limits().max_texture_dimension_2d;
    let levels: Vec<_> = levels.filter(|(size, _)| size[0].max(size[1]) <= limit).collect();
    let descriptor = descriptor("scene.texture", levels[0].0, format);
    let texture =
        device.create_texture(&wgpu::TextureDescriptor { mip_level_count: levels.len() as u32, ..descriptor });
    for ((_, bytes), index) in levels.into_iter().zip(0..) {
        write_level(queue, &texture, index, bytes);
    }
    texture.create_view(&Default::default())
}

/// It is not mapped at creation: that panics when memory runs out, where a write reports an error.
pub(super) fn upload_buffer(
    device: &wgpu::Device,
    queue: &wgpu::Queue,
    usage: wgpu::BufferUsages,
    contents: &[u8],
) -> wgpu::Buffer {
    let (size, usage) = (contents.len() as u64, usage | wgpu::BufferUsages::COPY_DST);
    let buffer =
        device.create_buffer(&wgpu::BufferDescriptor { label: Some("scene"), size, usage, mapped_at_creation: false });
    // In parts, so that another thread's submits are not held up, and no whole second copy is staged.
    const PART_BYTES: usize = 8 << 20;
    for (index, part) in contents.chunks(PART_BYTES).enumerate() {
        queue.write_buffer(&buffer, (index * PART_BYTES) as u64, part);
        if part.len() == PART_BYTES {
            queue.submit([]);
        }
    }
    buffer
}

/// Filters in every way. The modes are for u and v.
pub(super) fn trilinear([address_mode_u, address_mode_v]: [wgpu::AddressMode; 2]) -> wgpu::SamplerDescriptor<'static> {
    wgpu::SamplerDescriptor {
        label: Some("scene"),
        address_mode_u,
        address_mode_v,
        mag_filter: wgpu::FilterMode::Linear,
        min_filter: wgpu::FilterMode::Linear,
        mipmap_filter: wgpu::MipmapFilterMode::Linear,
        ..Default::default()
    }
}

/// For a texture without mipmaps.
pub(super) fn bilinear() -> wgpu::SamplerDescriptor<'static> {
    let mipmap_filter = wgpu::MipmapFilterMode::Nearest;
    wgpu::SamplerDescriptor { mipmap_filter, ..trilinear([wgpu::AddressMode::ClampToEdge; 2]) }
}

pub(super) fn bind(
    device: &wgpu::Device,
    layout: &wgpu::BindGroupLayout,
    resources: Vec<BindingResource>,
) -> wgpu::BindGroup {
    let entries: Vec<_> =
        resources.into_iter().zip(0..).map(|(resource, binding)| wgpu::BindGroupEntry { binding, resource }).collect();
    device.create_bind_group(&wgpu::BindGroupDescriptor { label: Some("scene"), layout, entries: &entries })
}
