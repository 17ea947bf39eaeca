//! The device, with its errors turned into values.

use std::sync::{Arc, Mutex, PoisonError, mpsc};

use crate::Error;

const NO_ADAPTER: &str = "no GPU was found; install your GPU's Vulkan, Metal, DirectX 12 or OpenGL driver, or a \
    software one (on Debian and Ubuntu: `sudo apt install mesa-vulkan-drivers`), and check WGPU_BACKEND if it is set";

/// Clones share the device.
#[derive(Clone, Debug)]
pub struct Gpu {
    pub adapter: wgpu::Adapter,
    pub device: wgpu::Device,
    pub queue: wgpu::Queue,
    /// The first error since the last [`check`](Self::check).
    failure: Arc<Mutex<Option<String>>>,
}

impl Gpu {
    /// A device for work without a window.
    pub fn headless() -> Result<Self, Error> {
        Self::with_first_backend(|backends| {
            let descriptor = wgpu::InstanceDescriptor::new_without_display_handle_from_env();
            Self::new(&wgpu::Instance::new(wgpu::InstanceDescriptor { backends, ..descriptor }), None)
        })
    }

    /// Tries OpenGL only if all else fails: probing it is slow, and noisy without a display.
    pub(crate) fn with_first_backend<T>(open: impl Fn(wgpu::Backends) -> Result<T, Error>) -> Result<T, Error> {
        match wgpu::Backends::from_env() {
            Some(backends) => open(backends),
            None => open(wgpu::Backends::PRIMARY).or_else(|error| open(wgpu::Backends::GL).map_err(|_| error)),
        }
    }

    pub(crate) fn new(instance: &wgpu::Instance, surface: Option<&wgpu::Surface>) -> Result<Self, Error> {
        let adapter = choose_adapter(instance, surface)?;
        let (device, queue) = pollster::block_on(adapter.request_device(&wgpu::DeviceDescriptor {
            label: Some("painterly"),
            required_features: adapter.features() & wgpu::Features::TIMESTAMP_QUERY,
            required_limits: adapter.limits(),
            memory_hints: wgpu::MemoryHints::MemoryUsage,
            ..Default::default()
        }))
        .map_err(|error| Error::Failed(format!("the GPU cannot be opened ({error}); update its driver")))?;

        let failure = Arc::<Mutex<Option<String>>>::default();
        let note = |failure: &Mutex<Option<String>>, message: String| {
            failure.lock().unwrap_or_else(PoisonError::into_inner).get_or_insert(message);
        };
        let (on_error, on_loss) = (failure.clone(), failure.clone());
        device.on_uncaptured_error(Arc::new(move |error| note(&on_error, describe(&error))));
        device.set_device_lost_callback(move |_, cause| {
            note(&on_loss, format!("the GPU stopped working ({cause}); try a smaller size or a lighter style"));
        });
        Ok(Self { adapter, device, queue, failure })
    }

    /// Gives the error that the device reported since the last call, if any.
    pub fn check(&self) -> Result<(), Error> {
        let failure = self.failure.lock().unwrap_or_else(PoisonError::into_inner).take();
        failure.map_or(Ok(()), |message| Err(Error::Failed(message)))
    }

    pub fn encoder(&self) -> wgpu::CommandEncoder {
        self.device.create_command_encoder(&Default::default())
    }

    /// Submits the work, and waits until it is done.
    pub fn finish(&self, encoder: wgpu::CommandEncoder) -> Result<(), Error> {
        self.queue.submit([encoder.finish()]);
        let waited = self.device.poll(wgpu::PollType::wait_indefinitely());
        self.check()?;
        waited.map(drop).map_err(|error| Error::Failed(format!("the GPU did not finish ({error}); try a smaller size")))
    }

    pub fn is_software(&self) -> bool {
        self.adapter.get_info().device_type == wgpu::DeviceType::Cpu
    }

    pub fn max_texture_side(&self) -> u32 {
        self.device.limits().max_texture_dimension_2d
    }

    /// A texture to draw to, sample and read back.
    pub fn target(&self, [width, height]: [u32; 2], format: wgpu::TextureFormat) -> wgpu::TextureView {
        use wgpu::TextureUsages as Usage;
        let texture = self.device.create_texture(&wgpu::TextureDescriptor {
            label: Some("viewer.target"),
            size: wgpu::Extent3d { width, height, depth_or_array_layers: 1 },
            mip_level_count: 1,
            sample_count: 1,
            dimension: wgpu::TextureDimension::D2,
            format,
            usage: Usage::RENDER_ATTACHMENT | Usage::TEXTURE_BINDING | Usage::COPY_SRC,
            view_formats: &[],
        });
        texture.create_view(&Default::default())
    }

    pub(crate) fn buffer(&self, size: u64, usage: wgpu::BufferUsages) -> wgpu::Buffer {
        let label = Some("viewer.buffer");
        self.device.create_buffer(&wgpu::BufferDescriptor { label, size, usage, mapped_at_creation: false })
    }

    /// Finishes the work in `encoder`, then hands over the bytes of `buffer`.
    pub(crate) fn read_buffer<T>(
        &self,
        encoder: wgpu::CommandEncoder,
        buffer: &wgpu::Buffer,
        take: impl FnOnce(&[u8]) -> T,
    ) -> Result<T, Error> {
        let (sender, mapped) = mpsc::channel();
        encoder.map_buffer_on_submit(buffer, wgpu::MapMode::Read, .., move |result| drop(sender.send(result)));
        self.finish(encoder)?;
        // Another thread's poll may be the one that runs the callback.
        let bytes = mapped.recv().ok().and_then(Result::ok).and_then(|()| buffer.get_mapped_range(..).ok());
        let bytes = bytes.ok_or_else(|| Error::Failed("the GPU's result cannot be read; try a smaller size".into()))?;
        let taken = take(&bytes);
        drop(bytes);
        buffer.unmap();
        Ok(taken)
    }

    /// Hands over the rows of a rectangle of a texture, from the top.
    pub fn read_rows(
        &self,
        view: &wgpu::TextureView,
        [x, y]: [u32; 2],
        [width, height]: [u32; 2],
        mut take: impl FnMut(u32, &[u8]),
    ) -> Result<(), Error> {
        const BAND_BYTES: u32 = 32 << 20;
        let texture = view.texture();
        let row_bytes = width * texture.format().block_copy_size(None).unwrap_or(4);
        let stride = row_bytes.next_multiple_of(wgpu::COPY_BYTES_PER_ROW_ALIGNMENT);
        let band = (BAND_BYTES / stride).clamp(1, height);
        let buffer = self.buffer((stride * band).into(), wgpu::BufferUsages::COPY_DST | wgpu::BufferUsages::MAP_READ);
        for top in (0..height).step_by(band as usize) {
            let rows = band.min(height - top);
            let mut encoder = self.encoder();
            let layout = wgpu::TexelCopyBufferLayout { bytes_per_row: Some(stride), ..Default::default() };
            encoder.copy_texture_to_buffer(
                wgpu::TexelCopyTextureInfo {
                    origin: wgpu::Origin3d { x, y: y + top, z: 0 },
                    ..texture.as_image_copy()
                },
                wgpu::TexelCopyBufferInfo { buffer: &buffer, layout },
                wgpu::Extent3d { width, height: rows, depth_or_array_layers: 1 },
            );
            self.read_buffer(encoder, &buffer, |bytes| {
                for (row, index) in bytes.chunks(stride as usize).zip(top..top + rows) {
                    take(index, &row[..row_bytes as usize]);
                }
            })?;
        }
        Ok(())
    }
}

/// wgpu's own helper panics when `WGPU_ADAPTER_NAME` matches nothing.
fn choose_adapter(instance: &wgpu::Instance, surface: Option<&wgpu::Surface>) -> Result<wgpu::Adapter, Error> {
    let Some(wanted) = std::env::var("WGPU_ADAPTER_NAME").ok().filter(|name| !name.is_empty()) else {
        let power_preference = wgpu::PowerPreference::from_env().unwrap_or(wgpu::PowerPreference::HighPerformance);
        let options =
            wgpu::RequestAdapterOptions { power_preference, compatible_surface: surface, ..Default::default() };
        return pollster::block_on(instance.request_adapter(&options)).map_err(|_| Error::Failed(NO_ADAPTER.into()));
    };
    let mut adapters = pollster::block_on(instance.enumerate_adapters(wgpu::Backends::all()));
    adapters.retain(|adapter| surface.is_none_or(|surface| adapter.is_surface_supported(surface)));
    let names: Vec<String> = adapters.iter().map(|adapter| adapter.get_info().name).collect();
    match names.iter().position(|name| name.to_lowercase().contains(&wanted.to_lowercase())) {
        Some(index) => Ok(adapters.swap_remove(index)),
        None if names.is_empty() => Err(Error::Failed(NO_ADAPTER.into())),
        None => Err(Error::Failed(format!(
            "no GPU matches WGPU_ADAPTER_NAME={wanted}; unset it, or choose from: {}",
            names.join("; ")
        ))),
    }
}

fn describe(error: &wgpu::Error) -> String {
    match error {
        wgpu::Error::OutOfMemory { .. } => "the GPU ran out of memory; try a smaller size or a smaller scene".into(),
        other => {
            format!("the GPU refused the work ({})", other.to_string().split_whitespace().collect::<Vec<_>>().join(" "))
        }
    }
}
