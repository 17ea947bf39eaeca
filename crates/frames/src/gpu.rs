//! The device, with its errors turned into values.
//!
//! Each job catches its own errors in wgpu's error scopes, so that jobs which share a device cannot
//! fail one another. Only the loss of the device concerns them all.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::pin::Pin;
use std::sync::{Arc, Mutex, Once, OnceLock, PoisonError};

use crate::Error;

const NO_ADAPTER: &str = "no GPU was found; install your GPU's Vulkan, Metal, DirectX 12 or OpenGL driver, or a \
    software one (on Debian and Ubuntu: `sudo apt install mesa-vulkan-drivers`), and check WGPU_BACKEND if it is set";

/// What the device made of some work. In a browser, it answers later.
pub(crate) type Outcome = Pin<Box<dyn Future<Output = Result<(), Error>>>>;

/// Clones share the device.
#[derive(Clone, Debug)]
pub struct Gpu {
    pub adapter: wgpu::Adapter,
    pub device: wgpu::Device,
    pub queue: wgpu::Queue,
    /// Why the device was lost, once it is.
    loss: Arc<OnceLock<String>>,
    /// The first error that no job caught.
    stray_error: Arc<Mutex<Option<String>>>,
}

impl Gpu {
    /// The back ends to try, in order. OpenGL comes last: probing it is slow, and noisy without a display.
    pub fn backends() -> Vec<wgpu::Backends> {
        wgpu::Backends::from_env().map_or(vec![wgpu::Backends::PRIMARY, wgpu::Backends::GL], |chosen| vec![chosen])
    }

    /// A device for work without a window.
    pub async fn open_headless() -> Result<Self, Error> {
        let mut first_error = None;
        for backends in Self::backends() {
            let descriptor = wgpu::InstanceDescriptor::new_without_display_handle_from_env();
            match Self::open(&wgpu::Instance::new(wgpu::InstanceDescriptor { backends, ..descriptor }), None).await {
                Ok(gpu) => return Ok(gpu),
                Err(error) => first_error = first_error.or(Some(error)),
            }
        }
        Err(first_error.unwrap_or_else(|| Error::Failed(NO_ADAPTER.into())))
    }

    pub async fn open(instance: &wgpu::Instance, surface: Option<&wgpu::Surface<'_>>) -> Result<Self, Error> {
        let adapter = choose_adapter(instance, surface).await?;
        let descriptor = wgpu::DeviceDescriptor {
            label: Some("painterly"),
            required_features: adapter.features() & wgpu::Features::TIMESTAMP_QUERY,
            required_limits: adapter.limits(),
            memory_hints: wgpu::MemoryHints::MemoryUsage,
            ..Default::default()
        };
        let opened = adapter.request_device(&descriptor).await;
        let (device, queue) =
            opened.map_err(|error| Error::Failed(format!("the GPU cannot be opened ({error}); update its driver")))?;
        let gpu = Self { adapter, device, queue, loss: Arc::default(), stray_error: Arc::default() };
        let (loss, stray_error) = (gpu.loss.clone(), gpu.stray_error.clone());
        gpu.device.on_uncaptured_error(Arc::new(move |error| {
            stray_error.lock().unwrap_or_else(PoisonError::into_inner).get_or_insert_with(|| describe(&error));
        }));
        gpu.device.set_device_lost_callback(move |reason, message| {
            loss.get_or_init(|| if message.is_empty() { format!("{reason:?}").to_lowercase() } else { message });
        });
        Ok(gpu)
    }

    /// Fails once the device is lost, and ever after.
    pub fn check_alive(&self) -> Result<(), Error> {
        self.loss.get().map_or(Ok(()), |cause| Err(Error::DeviceLost(cause.clone())))
    }

    /// The first error, since the last call, of work that ran outside any job.
    pub fn take_stray_error(&self) -> Option<Error> {
        self.stray_error.lock().unwrap_or_else(PoisonError::into_inner).take().map(Error::Failed)
    }

    /// Runs `work`, and gives its result with the first error that the device has for it and for nothing else.
    pub(crate) fn capture<T>(&self, work: impl FnOnce() -> T) -> (T, Outcome) {
        use wgpu::ErrorFilter::{Internal, OutOfMemory, Validation};
        let [validation, internal, memory] =
            [Validation, Internal, OutOfMemory].map(|kind| self.device.push_error_scope(kind));
        let result = work();
        // A lack of memory comes first, since it makes all later work invalid too.
        let (popped, gpu) = ([memory, internal, validation].map(|scope| scope.pop()), self.clone());
        let outcome = async move {
            gpu.check_alive()?;
            for error in popped {
                error.await.map_or(Ok(()), |error| Err(Error::Failed(describe(&error))))?;
            }
            Ok(())
        };
        (result, Box::pin(outcome))
    }

    /// Lets the device report what it has finished, which moves every [`Pending`](crate::Pending) on.
    /// Whether this waits is the caller's choice.
    pub fn poll(&self, how: wgpu::PollType) -> Result<(), Error> {
        self.check_alive()?;
        // wgpu panics when a poll finds the device lost, after it has told the callback.
        let polled = catch_quietly(|| self.device.poll(how));
        self.check_alive()?;
        let status = polled.unwrap_or_else(|panic| resume_unwind(panic));
        status.map(drop).map_err(|error| Error::Failed(format!("the GPU did not finish ({error}); try a smaller size")))
    }

    pub fn encoder(&self) -> wgpu::CommandEncoder {
        self.device.create_command_encoder(&Default::default())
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
            label: Some("frames.target"),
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
        let label = Some("frames.buffer");
        self.device.create_buffer(&wgpu::BufferDescriptor { label, size, usage, mapped_at_creation: false })
    }
}

/// Catches a panic, and keeps the message of a failed poll off the user's terminal.
fn catch_quietly<T>(work: impl FnOnce() -> T) -> std::thread::Result<T> {
    thread_local!(static IS_CATCHING: Cell<bool> = const { Cell::new(false) });
    static INSTALL_HOOK: Once = Once::new();
    INSTALL_HOOK.call_once(|| {
        let usual_hook = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            if !(IS_CATCHING.get() && panic.payload_as_str().is_some_and(|text| text.contains("Device::poll"))) {
                usual_hook(panic);
            }
        }));
    });
    IS_CATCHING.set(true);
    let result = catch_unwind(AssertUnwindSafe(work));
    IS_CATCHING.set(false);
    result
}

/// wgpu's own helper panics when `WGPU_ADAPTER_NAME` matches nothing.
async fn choose_adapter(
    instance: &wgpu::Instance,
    surface: Option<&wgpu::Surface<'_>>,
) -> Result<wgpu::Adapter, Error> {
    let Some(wanted) = std::env::var("WGPU_ADAPTER_NAME").ok().filter(|name| !name.is_empty()) else {
        let power_preference = wgpu::PowerPreference::from_env().unwrap_or(wgpu::PowerPreference::HighPerformance);
        let options =
            wgpu::RequestAdapterOptions { power_preference, compatible_surface: surface, ..Default::default() };
        return instance.request_adapter(&options).await.map_err(|_| Error::Failed(NO_ADAPTER.into()));
    };
    let mut adapters = instance.enumerate_adapters(wgpu::Backends::all()).await;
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
