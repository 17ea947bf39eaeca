//! Which frames of an input are painted, and at what rate.

use std::ops::RangeInclusive;

#[derive(Clone, Debug, Default)]
pub struct Animation {
    pub turntable: bool,
    pub frames: Option<u32>,
    pub fps: Option<f64>,
    /// The frames to paint in this run.
    pub range: Option<RangeInclusive<u32>>,
}

impl Animation {
    pub const DEFAULT_FPS: f64 = 30.0;
    pub const TURNTABLE_FRAMES: u32 = 120;
    const MAX_FRAMES: f64 = 1e7;

    /// For a source that is not a video.
    pub(crate) fn frame_count(&self) -> u32 {
        self.frames.unwrap_or(if self.turntable { Self::TURNTABLE_FRAMES } else { 1 })
    }

    /// The count for a scene whose clip is this long. The last frame stops one short, so that the movie loops.
    pub(crate) fn frames_in(&self, seconds: f64) -> u32 {
        (seconds * self.fps.unwrap_or(Self::DEFAULT_FPS)).round().clamp(1.0, Self::MAX_FRAMES) as u32
    }

    /// The part of `0..count` to paint.
    pub(crate) fn numbers(&self, count: u32) -> RangeInclusive<u32> {
        let range = self.range.clone().unwrap_or(0..=u32::MAX);
        *range.start()..=count.saturating_sub(1).min(*range.end())
    }
}
