//! Compiles styles, and uploads and draws heavy scenes, on a thread of its own, so that the window goes on answering.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use painterly_frames::{Error, Gpu, Pending, Preparation, Prepared};

/// Waiting on the device would hold up the window's own submits.
const POLL_EVERY: Duration = Duration::from_millis(1);

/// `T` is what the work is for.
pub(super) struct Preparer<T> {
    running: Option<(JoinHandle<Result<Prepared, Error>>, T)>,
    started_at: Instant,
    is_dropped: Arc<AtomicBool>,
}

impl<T> Preparer<T> {
    pub fn new() -> Self {
        Self { running: None, started_at: Instant::now(), is_dropped: Arc::default() }
    }

    pub fn start(&mut self, gpu: &Gpu, preparation: Preparation, purpose: T) {
        let (gpu, is_dropped) = (gpu.clone(), self.is_dropped.clone());
        let work = move || {
            let mut pending = Some(preparation.run());
            while !is_dropped.load(Ordering::Relaxed) {
                if let Some(result) = Pending::try_take(&mut pending) {
                    return result;
                }
                std::thread::sleep(POLL_EVERY);
                gpu.poll(wgpu::PollType::Poll)?;
            }
            Err(Error::Failed("the window was closed".into()))
        };
        self.started_at = Instant::now();
        self.running = Some((std::thread::spawn(work), purpose));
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
        let (thread, purpose) = self.running.take_if(|(thread, _)| thread.is_finished())?;
        let crashed = |_| Err(Error::Failed("the GPU's driver failed; try another style or scene".into()));
        Some((thread.join().unwrap_or_else(crashed), purpose))
    }
}

impl<T> Drop for Preparer<T> {
    /// A driver can crash if the program ends while it compiles.
    fn drop(&mut self) {
        self.is_dropped.store(true, Ordering::Relaxed);
        self.running.take().map(|(thread, _)| thread.join());
    }
}
