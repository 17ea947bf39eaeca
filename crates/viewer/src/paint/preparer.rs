//! Compiles styles and uploads scenes on a thread of its own, so that the window goes on answering.

use std::thread::JoinHandle;

use painterly_frames::{Error, Preparation, Prepared};

#[derive(Default)]
pub(super) struct Preparer(Option<JoinHandle<Result<Prepared, Error>>>);

impl Preparer {
    pub fn start(&mut self, preparation: Preparation) {
        self.0 = Some(std::thread::spawn(|| preparation.run()));
    }

    pub fn is_busy(&self) -> bool {
        self.0.is_some()
    }

    /// The result, once there is one.
    pub fn collect(&mut self) -> Option<Result<Prepared, Error>> {
        let ended = self.0.take_if(|thread| thread.is_finished())?.join();
        Some(ended.unwrap_or_else(|_| Err(Error::Failed("the GPU's driver failed; try another style or scene".into()))))
    }
}

impl Drop for Preparer {
    /// A driver can crash if the program ends while it compiles.
    fn drop(&mut self) {
        self.0.take().map(JoinHandle::join);
    }
}
