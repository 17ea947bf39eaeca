//! A preparation on a browser's only thread. It starts after the frame that asked for it has been drawn.

use painterly_frames::{Error, Gpu, Pending, Preparation, Prepared};

pub(super) struct Job(Option<Pending<Prepared>>);

impl Job {
    pub fn start(_: &Gpu, preparation: Preparation) -> Self {
        Self(Some(Pending::new(async { preparation.run().await })))
    }

    pub fn try_take(&mut self) -> Option<Result<Prepared, Error>> {
        Pending::try_take(&mut self.0)
    }
}
