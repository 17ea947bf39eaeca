//! Plain wgpu for the examples without a window: a device, a picture to paint, and a way to save one.

use std::error::Error;

use painterly_core::wgpu;

/// A width whose rows need no padding when they are read back.
const SIZE: wgpu::Extent3d = wgpu::Extent3d { width: 768, height: 512, depth_or_array_layers: 1 };
const LAYOUT: wgpu::TexelCopyBufferLayout =
    wgpu::TexelCopyBufferLayout { offset: 0, bytes_per_row: Some(4 * SIZE.width), rows_per_image: None };

pub fn open_device() -> Result<(wgpu::Device, wgpu::Queue), Box<dyn Error>> {
    let instance = wgpu::Instance::new(wgpu::InstanceDescriptor::new_without_display_handle_from_env());
    let adapter = pollster::block_on(instance.request_adapter(&Default::default()))?;
    Ok(pollster::block_on(adapter.request_device(&Default::default()))?)
}

pub fn texture(device: &wgpu::Device, usage: wgpu::TextureUsages) -> wgpu::TextureView {
    let descriptor = wgpu::TextureDescriptor {
        label: None,
        size: SIZE,
        mip_level_count: 1,
        sample_count: 1,
        dimension: wgpu::TextureDimension::D2,
        format: wgpu::TextureFormat::Rgba8Unorm,
        usage,
        view_formats: &[],
    };
    device.create_texture(&descriptor).create_view(&Default::default())
}

/// Hills under a low sun.
pub fn landscape(device: &wgpu::Device, queue: &wgpu::Queue) -> wgpu::TextureView {
    let picture = image::RgbaImage::from_fn(SIZE.width, SIZE.height, |x, y| {
        let (x, y) = (x as f32, y as f32);
        let is_under =
            |hill: &u8| y > 250.0 + 70.0 * f32::from(*hill) + 35.0 * (x / 110.0 + 2.0 * f32::from(*hill)).sin();
        image::Rgba(match (0..3).rev().find(is_under) {
            Some(hill) => [110 - 30 * hill, 140 - 12 * hill, 130 - 38 * hill, 255],
            None if (x - 520.0).hypot(y - 170.0) < 60.0 => [255, 226, 130, 255],
            None => [(120.0 + 0.45 * y) as u8, (160.0 + 0.1 * y) as u8, (215.0 - 0.25 * y) as u8, 255],
        })
    });
    let view = texture(device, wgpu::TextureUsages::TEXTURE_BINDING | wgpu::TextureUsages::COPY_DST);
    queue.write_texture(view.texture().as_image_copy(), &picture, LAYOUT, SIZE);
    view
}

/// Submits the encoder, and saves what it leaves in `view`.
pub fn submit_and_save(
    (device, queue): (&wgpu::Device, &wgpu::Queue),
    mut encoder: wgpu::CommandEncoder,
    view: &wgpu::TextureView,
    path: &str,
) -> Result<(), Box<dyn Error>> {
    let buffer = device.create_buffer(&wgpu::BufferDescriptor {
        label: None,
        size: u64::from(4 * SIZE.width * SIZE.height),
        usage: wgpu::BufferUsages::COPY_DST | wgpu::BufferUsages::MAP_READ,
        mapped_at_creation: false,
    });
    encoder.copy_texture_to_buffer(
        view.texture().as_image_copy(),
        wgpu::TexelCopyBufferInfo { buffer: &buffer, layout: LAYOUT },
        SIZE,
    );
    encoder.map_buffer_on_submit(&buffer, wgpu::MapMode::Read, .., drop);
    queue.submit([encoder.finish()]);
    device.poll(wgpu::PollType::wait_indefinitely())?;
    image::save_buffer(path, &buffer.get_mapped_range(..)?, SIZE.width, SIZE.height, image::ColorType::Rgba8)?;
    println!("wrote {path}");
    Ok(())
}
