//! What earlier releases had in this crate, as re-exports and thin adapters. Nothing in the workspace uses these names.

use std::path::PathBuf;

use image::DynamicImage;
use painterly_assets::{Depth, Source, Up};
use painterly_core::{Graph, Painter};
pub use painterly_export::{Animation, Event, Format, Sheet, remove_unfinished_files, save_picture};
use painterly_export::{BlockingRenderer, Input, wait};
pub use painterly_frames::{Error, Look, Mask, parse::background as parse_background};
use painterly_frames::{PaintOptions, PassTimer, Request};
use painterly_scene::{Background, Lighting, Orbit, SceneView};

use crate::state::startup::Startup;

/// A device whose work is waited for. Clones share it.
#[derive(Clone, Debug)]
pub struct Gpu {
    pub adapter: wgpu::Adapter,
    pub device: wgpu::Device,
    pub queue: wgpu::Queue,
    inner: painterly_frames::Gpu,
}

impl Gpu {
    pub fn headless() -> Result<Self, Error> {
        let inner = painterly_export::open_gpu()?;
        Ok(Self { adapter: inner.adapter.clone(), device: inner.device.clone(), queue: inner.queue.clone(), inner })
    }

    /// Gives the error that the device reported since the last call, if any.
    pub fn check(&self) -> Result<(), Error> {
        self.inner.check_alive()?;
        self.inner.take_stray_error().map_or(Ok(()), Err)
    }

    pub fn encoder(&self) -> wgpu::CommandEncoder {
        self.inner.encoder()
    }

    /// Submits the work, and waits until it is done.
    pub fn finish(&self, encoder: wgpu::CommandEncoder) -> Result<(), Error> {
        self.queue.submit([encoder.finish()]);
        let waited = self.inner.poll(wgpu::PollType::wait_indefinitely());
        self.check().and(waited)
    }

    pub fn is_software(&self) -> bool {
        self.inner.is_software()
    }

    pub fn max_texture_side(&self) -> u32 {
        self.inner.max_texture_side()
    }

    pub fn target(&self, size: [u32; 2], format: wgpu::TextureFormat) -> wgpu::TextureView {
        self.inner.target(size, format)
    }

    pub fn read_rows(
        &self,
        view: &wgpu::TextureView,
        origin: [u32; 2],
        size: [u32; 2],
        take: impl FnMut(u32, &[u8]),
    ) -> Result<(), Error> {
        wait(&self.inner, self.inner.read_rows(view, origin, size, take))
    }
}

/// Paints frames, and waits for each.
pub struct Easel {
    renderer: BlockingRenderer,
    /// The longest side that a tile may have, margins included.
    pub max_tile_side: u32,
}

impl Easel {
    pub fn new(gpu: &Gpu) -> Self {
        Self { renderer: BlockingRenderer::new(&gpu.inner), max_tile_side: gpu.max_texture_side() }
    }

    pub fn painter(&mut self) -> &mut Painter {
        self.renderer.frames.painter(0)
    }

    pub fn graph(source: &Source, shot: &Shot, look: &Look) -> Result<Graph, Error> {
        shot.request(source, look).graph()
    }

    pub fn repaint(&mut self, source: &Source, shot: &Shot, look: &Look) -> Result<(), Error> {
        let (frames, mut options) = (&mut self.renderer.frames, PaintOptions::default());
        options.is_afresh = true;
        let (_, done) = frames.paint(&shot.request(source, look), &options)?;
        wait(frames.gpu(), done).map(drop)
    }

    pub fn paint(
        &mut self,
        source: &Source,
        shot: &Shot,
        look: &Look,
        pass: Option<&str>,
        depth: Depth,
    ) -> Result<DynamicImage, Error> {
        self.renderer().paint_image(&shot.request(source, look), pass, depth, &|_| ())
    }

    fn renderer(&mut self) -> &mut BlockingRenderer {
        self.renderer.frames.limits.tile_side = self.max_tile_side;
        &mut self.renderer
    }
}

/// Measures each pass's time on the GPU.
pub struct Stopwatch {
    gpu: painterly_frames::Gpu,
    timer: PassTimer,
}

impl Stopwatch {
    pub fn attach(gpu: &Gpu, painter: &mut Painter) -> Option<Self> {
        Some(Self { gpu: gpu.inner.clone(), timer: PassTimer::attach(&gpu.inner, painter)? })
    }

    pub fn read(&self, painter: &Painter) -> Result<Vec<(String, f64)>, Error> {
        wait(&self.gpu, self.timer.read(painter.timed_passes().to_vec()))
    }
}

/// The camera and the light on a scene.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Staging {
    pub orbit: Orbit,
    pub lighting: Lighting,
}

impl Staging {
    pub fn spin(&mut self, degrees: f32) {
        let mut view = SceneView::new(self.orbit, self.lighting);
        view.spin(degrees);
        (self.orbit, self.lighting) = (view.orbit, view.lighting);
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Shot {
    pub size: [u32; 2],
    pub staging: Option<Staging>,
    pub time: f64,
    pub wrap: bool,
    pub mask: Option<Mask>,
}

impl Shot {
    fn request(&self, source: &Source, look: &Look) -> Request {
        let mut shot = painterly_frames::Shot::default();
        (shot.size, shot.time, shot.wrap, shot.mask) = (self.size, self.time, self.wrap, self.mask.clone());
        shot.view = self.staging.map(|staging| SceneView::new(staging.orbit, staging.lighting));
        Request::new(source, &shot, look)
    }
}

#[derive(Clone, Debug, Default)]
pub struct ShotOptions {
    pub size: Option<[u32; 2]>,
    pub azimuth: Option<f32>,
    pub elevation: Option<f32>,
    pub fov: Option<f32>,
    pub zoom: Option<f32>,
    pub target: Option<[f64; 3]>,
    pub up: Up,
    pub sun: Option<[f32; 2]>,
    pub background: Background,
    pub no_ground: bool,
    pub time: f64,
    pub wrap: bool,
    pub mask: Option<Mask>,
}

impl ShotOptions {
    pub const SCENE_SIZE: [u32; 2] = painterly_frames::ShotOptions::SCENE_SIZE;

    pub fn shot_of(&self, source: &Source) -> Shot {
        let painterly_frames::Shot { size, mut view, time, wrap, mask, .. } = self.current().shot_of(source);
        if let (Source::Scene(scene), Some(view)) = (source, &mut view) {
            view.leave_file_camera(scene, time, size);
        }
        Shot {
            size,
            staging: view.map(|view| Staging { orbit: view.orbit, lighting: view.lighting }),
            time,
            wrap,
            mask,
        }
    }

    fn current(&self) -> painterly_frames::ShotOptions {
        let mut new = painterly_frames::ShotOptions::default();
        (new.azimuth, new.elevation, new.fov, new.zoom) = (self.azimuth, self.elevation, self.fov, self.zoom);
        (new.size, new.target, new.up, new.sun) = (self.size, self.target, Some(self.up), self.sun);
        (new.background, new.ground) = (self.background, Some(!self.no_ground));
        (new.time, new.wrap, new.mask) = (self.time, self.wrap, self.mask.clone());
        new
    }
}

#[derive(Clone, Debug)]
pub struct Batch {
    pub inputs: Vec<PathBuf>,
    pub output: PathBuf,
    pub look: Look,
    pub options: ShotOptions,
    pub pass: Option<String>,
    pub animation: Animation,
    pub skip_existing: bool,
}

pub struct CheckedBatch(painterly_export::CheckedBatch);

impl Batch {
    pub fn check(self) -> Result<CheckedBatch, Error> {
        let inputs = self.inputs.into_iter().map(Input::unread).collect();
        let mut batch = painterly_export::Batch::new(inputs, self.output, self.look, self.options.current());
        (batch.pass, batch.animation, batch.skip_existing) = (self.pass, self.animation, self.skip_existing);
        batch.check().map(CheckedBatch)
    }
}

impl CheckedBatch {
    pub fn run(&self, easel: &mut Easel, report: &(dyn Fn(Event) + Sync)) {
        self.0.run(easel.renderer(), report);
    }
}

#[derive(Clone, Debug)]
pub struct Launch {
    pub files: Vec<PathBuf>,
    pub look: Look,
    pub options: ShotOptions,
    pub pass: Option<String>,
}

/// Opens the window, and returns when it is closed.
pub fn open_window(launch: Launch) -> Result<(), Error> {
    crate::window::run(Startup {
        pass: launch.pass,
        ..Startup::new(launch.files, launch.look, launch.options.current())
    })
}
