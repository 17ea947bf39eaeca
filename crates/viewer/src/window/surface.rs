//! The window's surface, with the answer to each state that wgpu can report for it.

use std::sync::Arc;

use painterly_frames::{Error, Gpu};
use wgpu::CurrentSurfaceTexture as Current;
use winit::event_loop::OwnedDisplayHandle;
use winit::window::Window;

pub(super) enum Acquired {
    Texture(wgpu::SurfaceTexture),
    /// Nobody would see the frame.
    Hidden,
    /// There is none now, but the next try may give one.
    TryAgain,
}

pub(super) struct Surface {
    window: Arc<Window>,
    instance: wgpu::Instance,
    /// `None` once it is lost, until another can be made.
    surface: Option<wgpu::Surface<'static>>,
    config: wgpu::SurfaceConfiguration,
    is_configured: bool,
}

impl Surface {
    /// With a device that can draw to it.
    pub fn open(window: &Arc<Window>, display: &OwnedDisplayHandle) -> Result<(Self, Gpu), Error> {
        let mut tries = Gpu::backends().into_iter().map(|backends| Self::open_with(backends, window, display));
        let first = tries.next().unwrap_or_else(|| Err(cannot_show("no back end is allowed")));
        first.or_else(|error| tries.find(Result::is_ok).unwrap_or(Err(error)))
    }

    fn open_with(
        backends: wgpu::Backends,
        window: &Arc<Window>,
        display: &OwnedDisplayHandle,
    ) -> Result<(Self, Gpu), Error> {
        let descriptor = wgpu::InstanceDescriptor::new_with_display_handle_from_env(Box::new(display.clone()));
        let instance = wgpu::Instance::new(wgpu::InstanceDescriptor { backends, ..descriptor });
        let surface = instance.create_surface(window.clone());
        // With no driver at all, that is the better thing to say.
        let gpu = pollster::block_on(Gpu::open(&instance, surface.as_ref().ok()))?;
        let surface = surface.map_err(cannot_show)?;
        let mut config = surface.get_default_config(&gpu.adapter, 1, 1).ok_or_else(|| cannot_show("no format fits"))?;
        // Panes and egui both write sRGB-encoded values.
        let formats = surface.get_capabilities(&gpu.adapter).formats;
        config.format = egui_wgpu::preferred_framebuffer_format(&formats).map_err(cannot_show)?;
        config.present_mode = wgpu::PresentMode::AutoVsync;
        Ok((Self { window: window.clone(), instance, surface: Some(surface), config, is_configured: false }, gpu))
    }

    pub fn format(&self) -> wgpu::TextureFormat {
        self.config.format
    }

    pub fn acquire(&mut self, gpu: &Gpu) -> Acquired {
        let size = <[u32; 2]>::from(self.window.inner_size()).map(|side| side.min(gpu.max_texture_side()));
        if size.contains(&0) {
            return Acquired::Hidden;
        }
        self.surface = self.surface.take().or_else(|| self.instance.create_surface(self.window.clone()).ok());
        let Some(surface) = &self.surface else { return Acquired::TryAgain };
        if !self.is_configured || size != [self.config.width, self.config.height] {
            [self.config.width, self.config.height] = size;
            gpu.take_stray_error();
            surface.configure(&gpu.device, &self.config);
            // wgpu panics when it is asked for a texture of a surface that was never configured.
            self.is_configured = gpu.take_stray_error().is_none() && gpu.check_alive().is_ok();
            if !self.is_configured {
                self.surface = None;
                return Acquired::TryAgain;
            }
        }
        match surface.get_current_texture() {
            Current::Success(texture) => return Acquired::Texture(texture),
            Current::Suboptimal(texture) => {
                // It can still be shown, and the surface cannot be configured while it is out.
                self.is_configured = false;
                return Acquired::Texture(texture);
            }
            Current::Occluded => return Acquired::Hidden,
            Current::Timeout => {}
            Current::Outdated | Current::Validation => self.is_configured = false,
            Current::Lost => (self.surface, self.is_configured) = (None, false),
        }
        Acquired::TryAgain
    }
}

fn cannot_show(cause: impl std::fmt::Display) -> Error {
    Error::Failed(format!("the GPU cannot draw to this display ({cause}); update its driver"))
}
