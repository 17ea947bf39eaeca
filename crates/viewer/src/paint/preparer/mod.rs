//! Compiles styles, and uploads and draws heavy scenes, so that the window goes on answering meanwhile.

#[cfg(target_family = "wasm")]
mod in_place;
#[cfg(not(target_family = "wasm"))]
mod on_thread;

use std::time::Duration;

#[cfg(target_family = "wasm")]
use in_place::Job;
#[cfg(not(target_family = "wasm"))]
use on_thread::Job;
use painterly_frames::{Error, Gpu, Preparation, Prepared};
use web_time::Instant;

/// `T` is what the work is for.
pub(super) struct Preparer<T> {
    running: Option<(Job, T)>,
    started_at: Instant,
}

impl<T> Preparer<T> {
    pub fn new() -> Self {
        Self { running: None, started_at: Instant::now() }
    }

    pub fn start(&mut self, gpu: &Gpu, preparation: Preparation, purpose: T) {
        self.started_at = Instant::now();
        self.running = Some((Job::start(gpu, preparation), purpose));
    }

    pub fn is_busy(&self) -> bool {
        self.running.is_some()
    }

    /// Whether it has been busy for long enough to say so.
    pub fn is_slow(&self) -> bool {
        self.is_busy() && self.started_at.elapsed() > Duration::from_millis(500)
    }

    /// The result, once there is one.
    pub fn collect(&mut self) -> Option<(Result<Prepared, Error>, T)> {
        let result = self.running.as_mut()?.0.try_take()?;
        self.running.take().map(|(_, purpose)| (result, purpose))
    }
}
