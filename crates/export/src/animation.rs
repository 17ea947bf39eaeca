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

    /// For a source that is not a video.
    pub fn frame_count(&self) -> u32 {
        self.frames.unwrap_or(if self.turntable { Self::TURNTABLE_FRAMES } else { 1 })
    }

    /// The part of `0..count` to paint.
    pub(crate) fn numbers(&self, count: u32) -> RangeInclusive<u32> {
        let range = self.range.clone().unwrap_or(0..=u32::MAX);
        *range.start()..=count.saturating_sub(1).min(*range.end())
    }
}
