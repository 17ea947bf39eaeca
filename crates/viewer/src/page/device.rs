//! A device that draws to a canvas, through WebGPU or WebGL2.

use std::time::Duration;

use egui_wgpu::{WgpuConfiguration, WgpuSetup, WgpuSetupExisting};
use painterly_frames::{Error, Gpu, Pending};
use wasm_bindgen::JsCast;
use web_sys::{HtmlCanvasElement, WebGl2RenderingContext};
use web_time::Instant;

use super::dom;

/// How often the device is asked whether work is done. A browser's timers go no faster.
pub(super) const POLL_EVERY: Duration = Duration::from_millis(4);
/// Firefox's, with some room. A longer one is that of a tab in the background.
const LONGEST_REPORT_DELAY: Duration = Duration::from_millis(120);

#[derive(Clone)]
pub(super) struct Device {
    pub gpu: Gpu,
    pub canvas: HtmlCanvasElement,
    /// How late the browser can be in saying that work is done.
    pub report_delay: Duration,
    instance: wgpu::Instance,
    /// wgpu does not notice when this is lost.
    webgl: Option<WebGl2RenderingContext>,
}

impl Device {
    pub async fn open(canvas: &HtmlCanvasElement, backends: wgpu::Backends) -> Result<Self, Error> {
        let descriptor = wgpu::InstanceDescriptor::new_without_display_handle();
        let instance = wgpu::Instance::new(wgpu::InstanceDescriptor { backends, ..descriptor });
        let surface = instance.create_surface(wgpu::SurfaceTarget::Canvas(canvas.clone()));
        let gpu = Gpu::open(&instance, Some(&surface.map_err(|error| Error::Failed(error.to_string()))?)).await?;
        let usages = gpu.adapter.get_texture_format_features(wgpu::TextureFormat::Rgba16Float).allowed_usages;
        if !usages.contains(wgpu::TextureUsages::RENDER_ATTACHMENT) {
            return Err(Error::Failed("it cannot draw to textures of half floats".into()));
        }
        // A canvas that has a context for WebGPU gives none.
        let webgl = canvas.get_context("webgl2").ok().flatten().map(JsCast::unchecked_into);
        Ok(Self { report_delay: report_delay(&gpu).await, gpu, canvas: canvas.clone(), instance, webgl })
    }

    pub fn is_lost(&self) -> bool {
        self.gpu.check_alive().is_err() || self.webgl.as_ref().is_some_and(WebGl2RenderingContext::is_context_lost)
    }

    /// Those that have eframe draw with this device.
    pub fn options(&self) -> eframe::WebOptions {
        let (Gpu { adapter, device, queue, .. }, instance) = (self.gpu.clone(), self.instance.clone());
        let wgpu_setup = WgpuSetup::Existing(WgpuSetupExisting { instance, adapter, device, queue });
        let wgpu_options = WgpuConfiguration { wgpu_setup, ..Default::default() };
        eframe::WebOptions { wgpu_options, dithering: false, ..Default::default() }
    }
}

/// The time that no work takes. Where a timer looks for finished work, the first try ends at one of its ticks, so the
/// second waits for a whole one.
async fn report_delay(gpu: &Gpu) -> Duration {
    let mut delay = Duration::ZERO;
    for _ in 0..2 {
        let (start, mut nothing) = (Instant::now(), Some(gpu.catch_up()));
        while Pending::try_take(&mut nothing).is_none() && start.elapsed() < LONGEST_REPORT_DELAY {
            dom::sleep(POLL_EVERY).await;
            gpu.poll(wgpu::PollType::Poll).ok();
        }
        delay = start.elapsed().min(LONGEST_REPORT_DELAY);
    }
    delay
}
