//! An animated picture, whose frames each have a delay of their own, or the pages of a TIFF.

use std::sync::Arc;

use painterly_assets::{AnimatedPicture, Outline, Picture};
use painterly_frames::Error;

use crate::timeline::{Rate, Timeline};

/// A finer beat than this many milliseconds is not worth its frames.
const FINEST_BEAT_MS: f64 = 20.0;

#[derive(Debug)]
pub(super) struct Flipbook {
    picture: AnimatedPicture,
    pub outline: Outline,
    pub timeline: Timeline,
}

impl Flipbook {
    /// Pages have no delays, and play at `page_rate`.
    pub fn new(picture: AnimatedPicture, page_rate: Rate) -> Option<Self> {
        let outline = picture.outline()?;
        let timeline = match &outline.delays_ms[..] {
            [] => Timeline::even(page_rate, outline.count as u32),
            delays => timeline_of(delays),
        };
        Some(Self { picture, outline, timeline })
    }

    pub fn reader(&self) -> FlipbookReader {
        FlipbookReader { frames: self.picture.frames(), next_place: 0, latest: None }
    }
}

/// A steady one, on the longest beat of which every delay is a multiple, if there is such a beat.
fn timeline_of(delays_ms: &[f64]) -> Timeline {
    let ends = delays_ms.iter().scan(0.0, |end, delay| Some(std::mem::replace(end, *end + delay) + delay));
    let starts_ms = std::iter::once(0.0).chain(ends);
    let shortest = delays_ms.iter().copied().fold(f64::INFINITY, f64::min);
    let fits = |beat: &f64| starts_ms.clone().all(|start| (start / beat - (start / beat).round()).abs() < 0.01);
    let mut beats =
        (1..).map(|parts| shortest / f64::from(parts)).take_while(|beat| *beat >= FINEST_BEAT_MS.min(shortest));
    match beats.find(fits) {
        Some(beat) => {
            let rate = Rate { frames: 1e6, seconds: (1e3 * beat).round() };
            Timeline::held(rate, starts_ms.map(|start| (start / beat).round() as u32).collect())
        }
        None => Timeline::variable(starts_ms.map(|start| start / 1e3).collect()),
    }
}

pub(super) struct FlipbookReader {
    frames: Box<dyn Iterator<Item = Result<Picture, painterly_assets::Error>>>,
    next_place: u32,
    latest: Option<Arc<Picture>>,
}

impl FlipbookReader {
    /// It only goes forward.
    pub fn can_reach(&self, place: u32) -> bool {
        place + 1 >= self.next_place
    }

    pub fn read(&mut self, place: u32) -> Result<Option<Arc<Picture>>, Error> {
        if place >= self.next_place {
            let frame = self.frames.nth((place - self.next_place) as usize);
            (self.next_place, self.latest) = (place + 1, None);
            self.latest = frame.transpose()?.map(Into::into);
        }
        Ok(self.latest.clone())
    }
}
