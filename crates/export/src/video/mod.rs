//! Videos, through the user's `ffmpeg`: frames go over a pipe, and no shell is involved.
//!
//! `probe` asks what a file holds, and `index` when each frame is due. `decoder` runs ffmpeg from some moment on, and
//! `read` picks frames from it by their times. `write` encodes, with the `tracks` that it takes from the source.
//! ffmpeg often ends with success after it has failed, so it is judged by what it delivers and writes.

mod decoder;
mod ending;
mod index;
mod probe;
mod read;
mod source;
mod tool;
mod tracks;
mod write;

pub(crate) use read::{Damage, VideoReader};
pub(crate) use source::Video;
pub(crate) use tool::{CHECK_VIDEO, stop_tools};
pub(crate) use tracks::Tracks;
pub(crate) use write::{VideoClock, VideoWriter};
