//! What passes between a batch's threads.

use image::DynamicImage;
use painterly_frames::{Error, Resolution};

use crate::names::OutputName;
use crate::video::{Rate, Sound};

/// For one input after another: a start, its frames with their numbers, and an end.
pub(crate) enum Step<T> {
    Start(Destination),
    /// A frame that later ones depend on, and that is not written.
    WarmUp(T),
    Frame(u32, T),
    Finish,
    Fail(Error),
}

/// Where an input's frames go.
pub(crate) struct Destination {
    pub name: OutputName,
    pub rate: Rate,
    pub sound: Option<Sound>,
}

pub(crate) struct Painted {
    pub image: DynamicImage,
    pub resolution: Resolution,
}
