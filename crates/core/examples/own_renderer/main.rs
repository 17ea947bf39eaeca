//! A small winit renderer that paints its frames. Any key changes the style.
//!
//! `cargo run --release -p painterly-core --example own_renderer [FRAMES]`

mod blocks;

use std::error::Error;
use std::sync::Arc;
use std::time::Instant;

use glam::camera::rh::proj::directx::perspective;
use glam::{EulerRot, Mat4, Vec3};
use painterly_core::{Camera, Input, Output, Painter, Style};
use winit::application::ApplicationHandler;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, EventLoop};
use winit::window::{Window, WindowId};

use crate::blocks::{Blocks, Targets};

struct Graphics {
    window: Arc<Window>,
    surface: wgpu::Surface<'static>,
    config: wgpu::SurfaceConfiguration,
    device: wgpu::Device,
    queue: wgpu::Queue,
    blocks: Blocks,
    targets: Targets,
    painter: Painter,
}

impl Graphics {
    fn new(event_loop: &ActiveEventLoop) -> Result<Self, Box<dyn Error>> {
        let window = Arc::new(event_loop.create_window(Window::default_attributes().with_title("blocks"))?);
        let display = Box::new(event_loop.owned_display_handle());
        let instance = wgpu::Instance::new(wgpu::InstanceDescriptor::new_with_display_handle_from_env(display));
        let surface = instance.create_surface(window.clone())?;
        let options = wgpu::RequestAdapterOptions { compatible_surface: Some(&surface), ..Default::default() };
        let adapter = pollster::block_on(instance.request_adapter(&options))?;
        let (device, queue) = pollster::block_on(adapter.request_device(&Default::default()))?;
        let config = surface.get_default_config(&adapter, 1, 1).ok_or("the GPU cannot draw to this window")?;
        surface.configure(&device, &config);
        let (blocks, targets, painter) =
            (Blocks::new(&device), Targets::new(&device, 1, 1), Painter::new(&device, &queue));
        Ok(Self { window, surface, config, device, queue, blocks, targets, painter })
    }

    fn draw(&mut self, style: &Style, seconds: f32) -> Result<(), Box<dyn Error>> {
        let [width, height] = <[u32; 2]>::from(self.window.inner_size()).map(|side| side.max(1));
        if [width, height] != [self.config.width, self.config.height] {
            (self.config.width, self.config.height) = (width, height);
            self.surface.configure(&self.device, &self.config);
            self.targets = Targets::new(&self.device, width, height);
        }
        let (wgpu::CurrentSurfaceTexture::Success(frame) | wgpu::CurrentSurfaceTexture::Suboptimal(frame)) =
            self.surface.get_current_texture()
        else {
            self.surface.configure(&self.device, &self.config);
            return Ok(());
        };
        let view = Mat4::from_translation(Vec3::new(0.0, -0.3, -10.0))
            * Mat4::from_euler(EulerRot::XYZ, 0.45, 0.15 * seconds, 0.0);
        let projection = perspective(0.65, width as f32 / height as f32, 0.5, 100.0);
        let mut encoder = self.device.create_command_encoder(&Default::default());
        self.blocks.draw(&self.queue, &mut encoder, &self.targets, projection * view);

        // All that painting takes.
        let camera = Camera::new(view.to_cols_array_2d(), projection.to_cols_array_2d());
        let input = Input::new(&self.targets.color).scene_referred(true).depth(&self.targets.depth, camera);
        let screen = frame.texture.create_view(&Default::default());
        self.painter.paint(&mut encoder, &input, &Output::new(&screen), style)?;

        self.queue.submit([encoder.finish()]);
        self.queue.present(frame);
        Ok(())
    }
}

struct App {
    graphics: Option<Graphics>,
    styles: Vec<Style>,
    start: Instant,
    frames_left: u64,
    result: Result<(), Box<dyn Error>>,
}

impl ApplicationHandler for App {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        self.result = Graphics::new(event_loop).map(|graphics| self.graphics = Some(graphics));
    }

    fn window_event(&mut self, _: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        match (event, &mut self.graphics) {
            (WindowEvent::CloseRequested, _) => self.frames_left = 0,
            (WindowEvent::KeyboardInput { event, .. }, _) if event.state.is_pressed() => self.styles.rotate_left(1),
            (WindowEvent::RedrawRequested, Some(graphics)) => {
                self.result = graphics.draw(&self.styles[0], self.start.elapsed().as_secs_f32());
                self.frames_left = self.frames_left.saturating_sub(1);
                graphics.window.request_redraw();
            }
            _ => {}
        }
    }

    fn about_to_wait(&mut self, event_loop: &ActiveEventLoop) {
        if self.frames_left == 0 || self.result.is_err() {
            self.graphics = None;
            event_loop.exit();
        }
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let frames_left = std::env::args().nth(1).map_or(Ok(u64::MAX), |frames| frames.parse())?;
    let styles = Style::builtin_names().map(Style::builtin).collect::<Result<_, _>>()?;
    let mut app = App { graphics: None, styles, start: Instant::now(), frames_left, result: Ok(()) };
    EventLoop::new()?.run_app(&mut app)?;
    app.result
}
