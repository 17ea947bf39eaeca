//! Waits for the GPU, which only a thread with nothing else to do may do, and survives its loss.

use std::pin::pin;
use std::task::{Context, Poll, Waker};
use std::time::{Duration, Instant};

use image::DynamicImage;
use painterly_assets::Depth;
use painterly_frames::{Error, FrameRenderer, Gpu, PaintOptions, RawPass, Request};

/// The pause before each further try at a frame. A driver takes a moment to reset its GPU.
const PAUSES: [Duration; 3] = [Duration::from_millis(200), Duration::from_secs(1), Duration::from_secs(2)];

/// A device for work without a window.
pub fn open_gpu() -> Result<Gpu, Error> {
    pollster::block_on(Gpu::open_headless())
}

/// Blocks until the work is done, or the device is lost.
pub fn wait<T>(gpu: &Gpu, work: impl Future<Output = Result<T, Error>>) -> Result<T, Error> {
    let mut work = pin!(work);
    loop {
        if let Poll::Ready(result) = work.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            return result;
        }
        gpu.poll(wgpu::PollType::wait_indefinitely())?;
    }
}

/// A [`FrameRenderer`] whose pictures are waited for.
#[non_exhaustive]
pub struct BlockingRenderer {
    pub frames: FrameRenderer,
}

impl BlockingRenderer {
    pub fn new(gpu: &Gpu) -> Self {
        Self { frames: FrameRenderer::new(gpu) }
    }

    /// If the device is lost, it opens a new one and tries again with less work at a time, with a warning.
    pub fn paint_image(
        &mut self,
        request: &Request,
        pass: Option<&str>,
        depth: Depth,
        warn: &dyn Fn(&str),
    ) -> Result<DynamicImage, Error> {
        self.paint_watched(request, pass, depth, warn, &|_| Ok(()))
    }

    /// The same, with a `watch` as for [`FrameRenderer::paint_watched`].
    pub fn paint_watched(
        &mut self,
        request: &Request,
        pass: Option<&str>,
        depth: Depth,
        warn: &dyn Fn(&str),
        watch: &dyn Fn(f32) -> Result<(), Error>,
    ) -> Result<DynamicImage, Error> {
        self.persevere(warn, |gpu, frames| wait(gpu, frames.paint_watched(request, pass, depth, watch)))
    }

    /// As [`FrameRenderer::paint_raw`], with the same tries.
    pub fn paint_raw(
        &mut self,
        request: &Request,
        pass: &str,
        warn: &dyn Fn(&str),
        watch: &dyn Fn(f32) -> Result<(), Error>,
    ) -> Result<RawPass, Error> {
        self.persevere(warn, |gpu, frames| wait(gpu, frames.paint_raw(request, pass, watch)))
    }

    /// The milliseconds that a style takes, with `pass` drawn too, on a request that has just been painted. It is the least
    /// of a few frames. A picture that needs tiles is timed once, with the copying of its pixels.
    pub fn time(&mut self, request: &Request, pass: Option<&str>) -> Result<f64, Error> {
        const FRAMES: usize = 3;
        let (gpu, is_tiled) = (self.frames.gpu().clone(), self.frames.needs_tiles(request)?);
        let mut options = PaintOptions::default();
        (options.kept, options.is_urgent) = (Some(pass.map(String::from).into_iter().collect()), true);
        let mut least = f64::INFINITY;
        // The first of them compiles the last pass for the screen.
        for _ in 0..if is_tiled { 1 } else { 1 + FRAMES } {
            let start = Instant::now();
            if is_tiled {
                wait(&gpu, self.frames.paint_image(request, pass, Depth::Eight))?;
            } else {
                wait(&gpu, self.frames.paint(request, &options)?.1)?;
            }
            least = least.min(1e3 * start.elapsed().as_secs_f64());
        }
        Ok(least)
    }

    /// As [`FrameRenderer::warm_up`], with the same tries.
    pub fn warm_up(&mut self, request: &Request, pass: Option<&str>, warn: &dyn Fn(&str)) -> Result<(), Error> {
        self.persevere(warn, |gpu, frames| wait(gpu, frames.warm_up(request, pass)))
    }

    fn persevere<T>(
        &mut self,
        warn: &dyn Fn(&str),
        work: impl Fn(&Gpu, &mut FrameRenderer) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let mut pauses = PAUSES.into_iter();
        let usual_limits = self.frames.limits;
        loop {
            let gpu = self.frames.gpu().clone();
            let painted = work(&gpu, &mut self.frames);
            if !matches!(painted, Err(Error::DeviceLost(_))) {
                return painted;
            }
            let Some(pause) = pauses.next() else {
                // Smaller steps were not the cure, and the next frame should not pay for them.
                self.frames.limits = usual_limits;
                return painted;
            };
            warn("the GPU stopped working; it is opened again, and the frame is tried in smaller steps");
            std::thread::sleep(pause);
            if let Ok(gpu) = open_gpu() {
                let limits = self.frames.limits.tightened();
                self.frames = FrameRenderer::new(&gpu);
                self.frames.limits = limits;
            }
        }
    }
}
