//! What passes between a batch's threads.

use std::sync::Arc;

use image::DynamicImage;
use painterly_frames::{Error, RawPass, Resolution};

use crate::animation::TimedFrame;
use crate::movie::MovieSettings;
use crate::names::OutputName;

/// For one input after another: a start, its frames, and an end. A failure can also follow the end.
pub(crate) enum Step<T> {
    Start(Box<Destination>),
    /// A frame that later ones depend on, and that is not written.
    WarmUp(T),
    Frame(TimedFrame, T),
    Finish,
    Fail(Error),
}

/// Where an input's frames go.
pub(crate) struct Destination {
    pub name: OutputName,
    /// If one file holds them all.
    pub movie: Option<MovieSettings>,
}

/// The frames of a painting that is held share it.
#[derive(Clone)]
pub(crate) enum Painted {
    Picture(Arc<DynamicImage>, Resolution),
    Raw(Arc<RawPass>),
    /// The bytes of a whole file.
    Layered(Arc<[u8]>),
}
