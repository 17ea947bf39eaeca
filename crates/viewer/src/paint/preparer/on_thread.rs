//! A preparation on a thread of its own.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread::JoinHandle;
use std::time::Duration;

use painterly_frames::{Error, Gpu, Pending, Preparation, Prepared};

/// Waiting on the device would hold up the window's own submits.
const POLL_EVERY: Duration = Duration::from_millis(1);

pub(super) struct Job {
    thread: Option<JoinHandle<Result<Prepared, Error>>>,
    is_dropped: Arc<AtomicBool>,
}

impl Job {
    pub fn start(gpu: &Gpu, preparation: Preparation) -> Self {
        let is_dropped = Arc::<AtomicBool>::default();
        let (gpu, is_unwanted) = (gpu.clone(), is_dropped.clone());
        let work = move || {
            let mut pending = Some(preparation.run());
            while !is_unwanted.load(Ordering::Relaxed) {
                if let Some(result) = Pending::try_take(&mut pending) {
                    return result;
                }
                std::thread::sleep(POLL_EVERY);
                gpu.poll(wgpu::PollType::Poll)?;
            }
            Err(Error::Failed("the window was closed".into()))
        };
        Self { thread: Some(std::thread::spawn(work)), is_dropped }
    }

    pub fn try_take(&mut self) -> Option<Result<Prepared, Error>> {
        let crashed = |_| Err(Error::Failed("the GPU's driver failed; try another style or scene".into()));
        Some(self.thread.take_if(|thread| thread.is_finished())?.join().unwrap_or_else(crashed))
    }
}

impl Drop for Job {
    /// A driver can crash if the program ends while it compiles.
    fn drop(&mut self) {
        self.is_dropped.store(true, Ordering::Relaxed);
        self.thread.take().map(JoinHandle::join);
    }
}
