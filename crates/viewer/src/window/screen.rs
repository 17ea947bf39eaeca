//! The window's surface, and egui's way onto it.

use std::sync::Arc;

use egui_wgpu::{CallbackResources, CallbackTrait, ScreenDescriptor};
use wgpu::CurrentSurfaceTexture as Current;
use winit::event::WindowEvent;
use winit::event_loop::ActiveEventLoop;
use winit::window::Window;

use super::session::Session;
use super::stage::Stage;
use super::ui;
use crate::easel::display::{Drawing, begin_pass};
use crate::{Error, Gpu};

/// Draws the pane with this index in the plan, straight into the window.
pub(super) struct PaneCallback(pub usize);

impl CallbackTrait for PaneCallback {
    fn paint(&self, _: egui::PaintCallbackInfo, pass: &mut wgpu::RenderPass<'static>, resources: &CallbackResources) {
        if let Some(Some(drawing)) = resources.get::<Vec<Option<Drawing>>>().and_then(|drawings| drawings.get(self.0)) {
            drawing.record(pass);
        }
    }
}

pub(super) struct Screen {
    pub window: Arc<Window>,
    pub gpu: Gpu,
    surface: wgpu::Surface<'static>,
    config: wgpu::SurfaceConfiguration,
    is_configured: bool,
    input: egui_winit::State,
    renderer: egui_wgpu::Renderer,
    stage: Stage,
    title: String,
}

impl Screen {
    pub fn new(window: Arc<Window>, event_loop: &ActiveEventLoop, context: &egui::Context) -> Result<Self, Error> {
        let cannot_show =
            |cause: String| Error::Failed(format!("the GPU cannot draw to this display ({cause}); update its driver"));
        let (gpu, surface) = Gpu::with_first_backend(|backends| {
            let descriptor =
                wgpu::InstanceDescriptor::new_with_display_handle_from_env(Box::new(event_loop.owned_display_handle()));
            let instance = wgpu::Instance::new(wgpu::InstanceDescriptor { backends, ..descriptor });
            match instance.create_surface(window.clone()) {
                Ok(surface) => Ok((Gpu::new(&instance, Some(&surface))?, surface)),
                // With no driver at all, that is the better thing to say.
                Err(error) => Gpu::new(&instance, None).and(Err(cannot_show(error.to_string()))),
            }
        })?;
        let mut config =
            surface.get_default_config(&gpu.adapter, 1, 1).ok_or_else(|| cannot_show("no format fits".into()))?;
        // Panes and egui both write sRGB-encoded values.
        let formats = surface.get_capabilities(&gpu.adapter).formats;
        config.format =
            egui_wgpu::preferred_framebuffer_format(&formats).map_err(|error| cannot_show(error.to_string()))?;
        config.present_mode = wgpu::PresentMode::AutoVsync;
        let (scale, max_side) = (Some(window.scale_factor() as f32), Some(gpu.max_texture_side() as usize));
        let options = egui_wgpu::RendererOptions { dithering: false, ..Default::default() };
        Ok(Self {
            input: egui_winit::State::new(context.clone(), egui::ViewportId::ROOT, &window, scale, None, max_side),
            renderer: egui_wgpu::Renderer::new(&gpu.device, config.format, options),
            stage: Stage::new(&gpu, config.format),
            is_configured: false,
            title: String::new(),
            window,
            gpu,
            surface,
            config,
        })
    }

    pub fn take_event(&mut self, event: &WindowEvent) {
        if self.input.on_window_event(&self.window, event).repaint {
            self.window.request_redraw();
        }
    }

    pub fn draw(&mut self, session: &mut Session) {
        let size: [u32; 2] = self.window.inner_size().into();
        if size.contains(&0) {
            return;
        }
        let context = self.input.egui_ctx().clone();
        let mut output = context.run_ui(self.input.take_egui_input(&self.window), |ui| ui::show(ui, session));
        self.input.handle_platform_output(&self.window, std::mem::take(&mut output.platform_output));
        if session.title() != self.title {
            self.title = session.title();
            self.window.set_title(&self.title);
        }
        let drawings = self.stage.perform(session, &context);
        self.renderer.callback_resources.insert(drawings);

        let Gpu { device, queue, .. } = &self.gpu;
        for (id, deltas) in output.textures_delta.set.drain() {
            deltas.iter().for_each(|delta| self.renderer.update_texture(device, queue, id, delta));
        }
        let shapes = context.tessellate(std::mem::take(&mut output.shapes), output.pixels_per_point);
        if let Some(frame) = self.next_frame(size) {
            let Gpu { device, queue, .. } = &self.gpu;
            let size_in_pixels = [self.config.width, self.config.height];
            let screen = ScreenDescriptor { size_in_pixels, pixels_per_point: output.pixels_per_point };
            let mut encoder = self.gpu.encoder();
            let uploads = self.renderer.update_buffers(device, queue, &mut encoder, &shapes, &screen);
            let view = frame.texture.create_view(&Default::default());
            self.renderer.render(&mut begin_pass(&mut encoder, &view), &shapes, &screen);
            queue.submit(uploads.into_iter().chain([encoder.finish()]));
            self.window.pre_present_notify();
            queue.present(frame);
        }
        output.textures_delta.free.iter().for_each(|id| self.renderer.free_texture(id));
        output.textures_delta.clear();
    }

    fn next_frame(&mut self, size: [u32; 2]) -> Option<wgpu::SurfaceTexture> {
        let [width, height] = size.map(|side| side.min(self.gpu.max_texture_side()));
        if !self.is_configured || [width, height] != [self.config.width, self.config.height] {
            (self.config.width, self.config.height, self.is_configured) = (width, height, true);
            self.surface.configure(&self.gpu.device, &self.config);
        }
        match self.surface.get_current_texture() {
            Current::Success(frame) | Current::Suboptimal(frame) => Some(frame),
            Current::Occluded => None,
            _ => {
                self.is_configured = false;
                self.input.egui_ctx().request_repaint_after_secs(0.05);
                None
            }
        }
    }
}
