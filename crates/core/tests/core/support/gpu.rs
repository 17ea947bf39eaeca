//! A device with WebGL2's limits and no features, and the way to and from its textures.

use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};

use glam::DVec4;
use half::f16;
use painterly_core::{Alpha, Encoding, Error, Input, Output, Painter, Style};
use wgpu::{TextureFormat as Format, TextureUsages as Usage, TextureView};

use super::Picture;

pub struct Gpu {
    pub adapter: wgpu::Adapter,
    pub device: wgpu::Device,
    pub queue: wgpu::Queue,
    pub painter: Painter,
}

/// The device that tests share, one at a time, so that each pipeline is compiled once.
pub fn gpu() -> MutexGuard<'static, Gpu> {
    static SHARED: LazyLock<Mutex<Gpu>> =
        LazyLock::new(|| Mutex::new(Gpu::new(wgpu::Backends::from_env().unwrap_or(wgpu::Backends::PRIMARY))));
    SHARED.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Gpu {
    pub fn new(backends: wgpu::Backends) -> Self {
        let flags = wgpu::InstanceFlags::empty();
        let instance = wgpu::Instance::new(wgpu::InstanceDescriptor {
            backends,
            flags,
            ..wgpu::InstanceDescriptor::new_without_display_handle()
        });
        let adapter = pollster::block_on(instance.request_adapter(&Default::default()))
            .unwrap_or_else(|_| panic!("no adapter for {backends:?}; scripts/test installs a software one"));
        let descriptor =
            wgpu::DeviceDescriptor { required_limits: wgpu::Limits::downlevel_webgl2_defaults(), ..Default::default() };
        let (device, queue) = pollster::block_on(adapter.request_device(&descriptor)).unwrap();
        Self { painter: Painter::new(&device, &queue), adapter, device, queue }
    }

    pub fn descriptor(width: i32, height: i32, format: Format) -> wgpu::TextureDescriptor<'static> {
        let renderable = if format == Format::Rgba32Float { Usage::empty() } else { Usage::RENDER_ATTACHMENT };
        wgpu::TextureDescriptor {
            label: None,
            size: wgpu::Extent3d { width: width as u32, height: height as u32, depth_or_array_layers: 1 },
            mip_level_count: 1,
            sample_count: 1,
            dimension: wgpu::TextureDimension::D2,
            format,
            usage: Usage::TEXTURE_BINDING | Usage::COPY_SRC | Usage::COPY_DST | renderable,
            view_formats: &[],
        }
    }

    pub fn create(&self, descriptor: &wgpu::TextureDescriptor) -> TextureView {
        self.device.create_texture(descriptor).create_view(&Default::default())
    }

    pub fn texture(&self, width: i32, height: i32, format: Format) -> TextureView {
        self.create(&Self::descriptor(width, height, format))
    }

    /// Stores the picture's numbers as they are.
    pub fn upload(&self, picture: &Picture, format: Format) -> TextureView {
        let view = self.texture(picture.width, picture.height, format);
        let bytes: Vec<u8> = picture.pixels.iter().flat_map(|color| pack(*color, format)).collect();
        let bytes_per_row = Some(bytes.len() as u32 / picture.height as u32);
        let layout = wgpu::TexelCopyBufferLayout { bytes_per_row, ..Default::default() };
        self.queue.write_texture(view.texture().as_image_copy(), &bytes, layout, view.texture().size());
        view
    }

    pub fn download(&self, view: &TextureView) -> Picture {
        let texture = view.texture();
        let texel = texture.format().block_copy_size(None).unwrap();
        let row = (texture.width() * texel).next_multiple_of(256);
        let usage = wgpu::BufferUsages::MAP_READ | wgpu::BufferUsages::COPY_DST;
        let size = u64::from(row * texture.height());
        let buffer =
            self.device.create_buffer(&wgpu::BufferDescriptor { label: None, size, usage, mapped_at_creation: false });
        let mut encoder = self.encoder();
        let layout = wgpu::TexelCopyBufferLayout { bytes_per_row: Some(row), ..Default::default() };
        encoder.copy_texture_to_buffer(
            texture.as_image_copy(),
            wgpu::TexelCopyBufferInfo { buffer: &buffer, layout },
            texture.size(),
        );
        encoder.map_buffer_on_submit(&buffer, wgpu::MapMode::Read, .., Result::unwrap);
        self.finish(encoder);
        let bytes = buffer.get_mapped_range(..).unwrap();
        Picture::new(texture.width() as i32, texture.height() as i32, |x, y| {
            unpack(&bytes[(y as u32 * row + x as u32 * texel) as usize..][..texel as usize], texture.format())
        })
    }

    pub fn encoder(&self) -> wgpu::CommandEncoder {
        self.device.create_command_encoder(&Default::default())
    }

    pub fn finish(&self, encoder: wgpu::CommandEncoder) {
        self.queue.submit([encoder.finish()]);
        self.device.poll(wgpu::PollType::wait_indefinitely()).unwrap();
    }

    pub fn run(&mut self, input: &Input, output: &Output, style: &Style) -> Result<(), Error> {
        let mut encoder = self.encoder();
        let result = self.painter.paint(&mut encoder, input, output, style);
        self.finish(encoder);
        result
    }

    /// The result in the working space.
    pub fn paint_input(&mut self, input: &Input, style: &Style) -> Picture {
        let [width, height] = input.frame().size;
        let target = self.texture(width as i32, height as i32, Format::Rgba16Float);
        self.run(input, &Output::new(&target).encoding(Encoding::Srgb).alpha(Alpha::Premultiplied), style).unwrap();
        let painted = self.download(&target);
        // `max` and `min` pass over NaN, so no later check would see it.
        assert!(painted.pixels.iter().all(|color| !color.is_nan()), "not a number: {}", style.to_json());
        painted
    }

    /// From the working space to the working space. An 8-bit picture goes in as one, to take that path.
    pub fn paint(&mut self, picture: &Picture, style: &Style) -> Picture {
        let is_8_bit = picture.pixels.iter().all(|c| unpack(&pack(*c, Format::Rgba8Unorm), Format::Rgba8Unorm) == *c);
        let view = self.upload(picture, if is_8_bit { Format::Rgba8Unorm } else { Format::Rgba32Float });
        let alpha = if picture.is_opaque() { Alpha::Opaque } else { Alpha::Premultiplied };
        let input = Input::new(&view).encoding(Encoding::Srgb).alpha(alpha).wrap(picture.wrap);
        Picture { wrap: picture.wrap, ..self.paint_input(&input, style) }
    }
}

fn pack(color: DVec4, format: Format) -> Vec<u8> {
    let [r, g, b, a] = color.to_array();
    let byte = |value: f64| (value * 255.0).round() as u8;
    let ten_bits = |value: f64| (value * 1023.0).round() as u32;
    match format.remove_srgb_suffix() {
        Format::R8Unorm => vec![byte(r)],
        Format::Rgba8Unorm => [r, g, b, a].map(byte).to_vec(),
        Format::Bgra8Unorm => [b, g, r, a].map(byte).to_vec(),
        Format::Rgb10a2Unorm => (ten_bits(r) | ten_bits(g) << 10 | ten_bits(b) << 20 | 3 << 30).to_le_bytes().to_vec(),
        Format::Rgba16Float => [r, g, b, a].map(|value| f16::from_f64(value).to_le_bytes()).concat(),
        Format::Rgba32Float => [r, g, b, a].map(|value| (value as f32).to_le_bytes()).concat(),
        other => panic!("cannot pack {other:?}"),
    }
}

fn unpack(bytes: &[u8], format: Format) -> DVec4 {
    let byte = |index: usize| bytes.get(index).map_or(0.0, |byte| f64::from(*byte) / 255.0);
    let half =
        |index: usize| bytes.get(2 * index..2 * index + 2).map_or(0.0, |b| f16::from_le_bytes([b[0], b[1]]).to_f64());
    DVec4::from_array(match format.remove_srgb_suffix() {
        Format::R8Unorm | Format::Rg8Unorm | Format::Rgba8Unorm => [0, 1, 2, 3].map(byte),
        Format::Bgra8Unorm => [2, 1, 0, 3].map(byte),
        Format::R16Float | Format::Rg16Float | Format::Rgba16Float => [0, 1, 2, 3].map(half),
        Format::Rgb10a2Unorm => {
            let bits = u32::from_le_bytes(bytes.try_into().unwrap());
            [(0, 1023), (10, 1023), (20, 1023), (30, 3)]
                .map(|(shift, max)| f64::from(bits >> shift & max) / f64::from(max))
        }
        other => panic!("cannot unpack {other:?}"),
    })
}
