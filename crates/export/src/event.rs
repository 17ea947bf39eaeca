//! What a running batch reports.

use std::path::PathBuf;

use painterly_frames::Error;

#[derive(Debug)]
pub enum Event {
    /// This much of an input has been read.
    Loading(f32),
    /// The batch has this many frames more than was thought. It starts at none.
    MoreFrames(u64),
    FrameDone,
    Warning(PathBuf, String),
    Wrote(PathBuf),
    /// An input was given up. The others go on.
    Failed(Error),
}

pub(crate) type Report<'a> = &'a (dyn Fn(Event) + Sync);
