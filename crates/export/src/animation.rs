//! Which frames of an input are painted, and at what rate.

use std::ops::{Range, RangeInclusive};

/// Wide enough for the files of a camera that numbers them by the date and the microsecond.
pub type FrameNumber = u128;

/// One frame of an output.
#[derive(Clone, Debug)]
pub(crate) struct TimedFrame {
    pub number: FrameNumber,
    /// In seconds.
    pub time: Range<f64>,
}

#[derive(Clone, Debug, Default)]
pub struct Animation {
    pub turntable: bool,
    pub frames: Option<u32>,
    pub fps: Option<f64>,
    /// The frames to paint in this run.
    pub range: Option<RangeInclusive<FrameNumber>>,
}

impl Animation {
    pub const DEFAULT_FPS: f64 = 30.0;
    pub(crate) const TURNTABLE_FRAMES: u32 = 120;
    pub const MAX_FRAMES: u32 = 10_000_000;

    /// For a source that is not a video.
    pub(crate) fn frame_count(&self) -> u32 {
        self.frames.unwrap_or(if self.turntable { Self::TURNTABLE_FRAMES } else { 1 })
    }

    /// The count for a scene whose clip is this long. The last frame stops one short, so that the movie loops.
    pub(crate) fn frames_in(&self, seconds: f64) -> u32 {
        ((seconds * self.fps.unwrap_or(Self::DEFAULT_FPS)).round() as u32).clamp(1, Self::MAX_FRAMES)
    }

    pub(crate) fn is_in_range(&self, number: FrameNumber) -> bool {
        self.range.as_ref().is_none_or(|range| range.contains(&number))
    }

    /// Whether it asks for a single frame, however many the source has.
    pub(crate) fn is_one_frame(&self) -> bool {
        let first = self.range.as_ref().map_or(0, |range| *range.start());
        self.range.as_ref().is_some_and(|range| *range.end() == first)
            || self.frames.is_some_and(|count| FrameNumber::from(count) <= first + 1)
    }

    /// The part of `0..count` to paint.
    pub(crate) fn numbers(&self, count: u32) -> RangeInclusive<u32> {
        let narrow = |number: &FrameNumber| u32::try_from(*number).unwrap_or(u32::MAX);
        let [first, last] = self.range.as_ref().map_or([0, u32::MAX], |range| [range.start(), range.end()].map(narrow));
        first..=count.saturating_sub(1).min(last)
    }
}
