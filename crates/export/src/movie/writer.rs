//! What the writers of all kinds of movie have in common.

use std::ops::Range;

use image::DynamicImage;
use painterly_frames::Error;

use crate::unfinished::Unfinished;
use crate::video::VideoWriter;

pub(super) trait MovieWriter {
    /// `time` counts in seconds from the first frame.
    fn add(&mut self, image: &DynamicImage, time: Range<f64>) -> Result<(), Error>;

    fn finish(self: Box<Self>) -> Result<Unfinished, Error>;
}

impl MovieWriter for VideoWriter {
    fn add(&mut self, image: &DynamicImage, time: Range<f64>) -> Result<(), Error> {
        VideoWriter::add(self, image, time.start)
    }

    fn finish(self: Box<Self>) -> Result<Unfinished, Error> {
        VideoWriter::finish(*self)
    }
}

/// A frame's length in so many ticks a second. Its borders are rounded, not its length, so that the whole keeps its time.
pub(super) fn ticks_in(time: Range<f64>, per_second: f64) -> u64 {
    ((time.end * per_second).round() - (time.start * per_second).round()) as u64
}

/// The delays that make up a length, for a format whose delays are limited.
pub(super) fn delays_of(ticks: u64, longest: u64) -> impl Iterator<Item = u64> {
    let count = ticks.div_ceil(longest).max(1);
    (0..count).map(move |index| (ticks * (index + 1) / count - ticks * index / count).max(1))
}
