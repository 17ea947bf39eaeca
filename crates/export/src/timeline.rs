//! When each picture of a film is shown. A picture's *place* counts from 0.

use std::ops::Range;
use std::sync::Arc;

/// Frames per second, as the fraction that a video states.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Rate {
    pub frames: f64,
    pub seconds: f64,
}

impl Rate {
    pub fn per_second(frames: f64) -> Self {
        Self { frames, seconds: 1.0 }
    }

    pub fn fps(self) -> f64 {
        self.frames / self.seconds
    }
}

/// Each list has one more item than there are pictures, for the end of the last.
#[derive(Clone, Debug)]
enum Spacing {
    Even,
    /// The frame at which each picture starts. It is repeated until the next.
    Held(Arc<[u32]>),
    /// The second at which each starts.
    Variable(Arc<[f64]>),
}

#[derive(Clone, Debug)]
pub(crate) struct Timeline {
    /// For a variable rate, its mean.
    pub rate: Rate,
    /// Of pictures. There is at least one.
    pub count: u32,
    spacing: Spacing,
}

impl Timeline {
    pub fn even(rate: Rate, count: u32) -> Self {
        Self { rate, count: count.max(1), spacing: Spacing::Even }
    }

    pub fn held(rate: Rate, first_frames: Vec<u32>) -> Self {
        Self { rate, count: first_frames.len() as u32 - 1, spacing: Spacing::Held(first_frames.into()) }
    }

    pub fn variable(starts: Vec<f64>) -> Self {
        let count = starts.len() - 1;
        let rate = Rate { frames: count as f64, seconds: starts[count] };
        Self { rate, count: count as u32, spacing: Spacing::Variable(starts.into()) }
    }

    /// One of the same length, at another rate.
    pub fn resampled(&self, fps: f64) -> Self {
        Self::even(Rate::per_second(fps), (self.seconds() * fps).round() as u32)
    }

    pub fn is_steady(&self) -> bool {
        !matches!(self.spacing, Spacing::Variable(_))
    }

    pub fn seconds(&self) -> f64 {
        self.start_of(self.count)
    }

    /// A place past the last gives the end.
    pub fn start_of(&self, place: u32) -> f64 {
        let place = place.min(self.count);
        match &self.spacing {
            Spacing::Variable(starts) => starts[place as usize],
            _ => f64::from(self.first_frame_of(place)) / self.rate.fps(),
        }
    }

    /// The moment that surely lies within a picture's time, however its borders were rounded.
    pub fn middle_of(&self, place: u32) -> f64 {
        0.5 * (self.start_of(place) + self.start_of(place + 1))
    }

    pub fn place_at(&self, seconds: f64) -> u32 {
        let frame = (seconds * self.rate.fps()) as u32;
        let begun = match &self.spacing {
            Spacing::Even => frame as usize + 1,
            Spacing::Held(firsts) => firsts.partition_point(|first| *first <= frame),
            Spacing::Variable(starts) => starts.partition_point(|start| *start <= seconds),
        };
        (begun.clamp(1, self.count as usize) - 1) as u32
    }

    pub fn first_frame_of(&self, place: u32) -> u32 {
        if let Spacing::Held(firsts) = &self.spacing { firsts[place.min(self.count) as usize] } else { place }
    }

    /// The time of each frame that shows a picture.
    pub fn frames_of(&self, place: u32) -> impl Iterator<Item = Range<f64>> + Clone + use<> {
        let count = self.first_frame_of(place + 1) - self.first_frame_of(place);
        let start = self.start_of(place);
        let step = (self.start_of(place + 1) - start) / f64::from(count);
        (0..count).map(move |index| start + step * f64::from(index)..start + step * f64::from(index + 1))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_kind_finds_each_picture_by_its_time() {
        let rate = Rate { frames: 30000.0, seconds: 1001.0 };
        let kinds = [
            Timeline::even(rate, 3),
            Timeline::held(rate, vec![0, 1, 7, 8]),
            Timeline::variable(vec![0.0, 0.001, 9.0, 9.5]),
        ];
        for (timeline, frames) in kinds.iter().zip([3, 8, 3]) {
            assert_eq!([0, 1, 2].map(|place| timeline.place_at(timeline.middle_of(place))), [0, 1, 2]);
            assert_eq!([-1.0, 1e9].map(|seconds| timeline.place_at(seconds)), [0, 2]);
            let all: Vec<_> = (0..3).flat_map(|place| timeline.frames_of(place)).collect();
            assert!(all.len() == frames && (all[frames - 1].end - timeline.seconds()).abs() < 1e-9);
        }
    }
}
