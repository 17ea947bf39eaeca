//! All that the window holds on one device. When the device is lost, the whole of it is made again.

use std::sync::Arc;
use std::time::{Duration, Instant};

use egui::epaint::{ImageDelta, TextureId};
use painterly_frames::{Error, Gpu, Limits, begin_pass};
use winit::event_loop::OwnedDisplayHandle;
use winit::window::Window;

use super::surface::{Acquired, Surface};
use crate::paint::{Clock, PanePainter};
use crate::state::session::Session;

/// Getting a texture that is free takes less than this.
const LEAST_WAIT: Duration = Duration::from_millis(1);

/// What became of a frame.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Drawn {
    Shown,
    Hidden,
    Skipped,
}

pub(super) struct Screen {
    pub gpu: Gpu,
    pub panes: PanePainter,
    surface: Surface,
    renderer: egui_wgpu::Renderer,
    has_fonts: bool,
}

impl Screen {
    pub fn open(window: &Arc<Window>, display: &OwnedDisplayHandle, limits: Limits) -> Result<Self, Error> {
        let (surface, gpu) = Surface::open(window, display)?;
        let options = egui_wgpu::RendererOptions { dithering: false, ..Default::default() };
        let millihertz = window.current_monitor().and_then(|monitor| monitor.refresh_rate_millihertz());
        let refresh = millihertz.and_then(|rate| Duration::from_secs(1000).checked_div(rate)).unwrap_or_default();
        let clock = Clock::new(gpu.is_software(), refresh, Duration::ZERO);
        Ok(Self {
            renderer: egui_wgpu::Renderer::new(&gpu.device, surface.format(), options),
            panes: PanePainter::new(&gpu, surface.format(), limits, clock),
            has_fonts: false,
            surface,
            gpu,
        })
    }

    /// Draws one frame of the UI, with the panes that it planned.
    pub fn draw(
        &mut self,
        window: &Window,
        context: &egui::Context,
        output: &mut egui::FullOutput,
        session: &mut Session,
    ) -> Drawn {
        // This is where a driver waits for the screen's refresh. A painting that ends meanwhile makes room for the next.
        let (asked_at, acquired) = (Instant::now(), self.surface.acquire(&self.gpu));
        if asked_at.elapsed() > LEAST_WAIT {
            self.panes.note_wait();
        }
        if self.panes.collect(session) {
            context.request_repaint();
        }
        if self.gpu.check_alive().is_err() {
            return Drawn::Skipped;
        }
        self.update_textures(context, &mut output.textures_delta);
        let frame = match acquired {
            Acquired::Texture(frame) => frame,
            Acquired::Hidden => return Drawn::Hidden,
            Acquired::TryAgain => return Drawn::Skipped,
        };
        self.renderer.callback_resources.insert(self.panes.update(session, context));
        // egui's renderer panics if it cannot get its buffers.
        if self.gpu.check_alive().is_err() {
            return Drawn::Skipped;
        }
        let Gpu { device, queue, .. } = &self.gpu;
        let shapes = context.tessellate(std::mem::take(&mut output.shapes), output.pixels_per_point);
        let size_in_pixels = [frame.texture.width(), frame.texture.height()];
        let screen = egui_wgpu::ScreenDescriptor { size_in_pixels, pixels_per_point: output.pixels_per_point };
        let mut encoder = self.gpu.encoder();
        let uploads = self.renderer.update_buffers(device, queue, &mut encoder, &shapes, &screen);
        let view = frame.texture.create_view(&Default::default());
        self.renderer.render(&mut begin_pass(&mut encoder, &view), &shapes, &screen);
        queue.submit(uploads.into_iter().chain([encoder.finish()]));
        window.pre_present_notify();
        queue.present(frame);
        output.textures_delta.free.iter().for_each(|id| self.renderer.free_texture(id));
        Drawn::Shown
    }

    fn update_textures(&mut self, context: &egui::Context, changes: &mut egui::TexturesDelta) {
        let Gpu { device, queue, .. } = &self.gpu;
        // egui sends its fonts once, and they may have gone to an earlier device.
        if !std::mem::replace(&mut self.has_fonts, true) {
            let fonts = ImageDelta::full(context.fonts(|fonts| fonts.image()), egui::TextureOptions::LINEAR);
            self.renderer.update_texture(device, queue, TextureId::default(), &fonts);
        }
        for (id, deltas) in changes.set.drain() {
            deltas.iter().for_each(|delta| self.renderer.update_texture(device, queue, id, delta));
        }
    }
}
