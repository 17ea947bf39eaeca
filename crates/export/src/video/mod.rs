//! Videos, through the user's `ffmpeg`: frames go over a pipe, and no shell is involved.

mod probe;
mod read;
mod sound;
mod tool;
mod write;

pub(crate) use probe::{Rate, Stream};
pub(crate) use read::VideoReader;
pub(crate) use sound::{Sound, Span};
pub(crate) use write::VideoWriter;
