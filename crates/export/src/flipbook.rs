//! An animated picture, whose frames each have a delay of their own, played at a steady rate.

use std::sync::Arc;

use painterly_assets::{AnimatedPicture, Picture};
use painterly_frames::Error;

use crate::video::Rate;

/// A finer beat than this many milliseconds is not worth its frames.
const FINEST_BEAT_MS: f64 = 20.0;

#[derive(Clone, Debug)]
pub(crate) struct Flipbook {
    picture: AnimatedPicture,
    delays_ms: Arc<[f64]>,
}

impl Flipbook {
    pub fn new(picture: AnimatedPicture) -> Self {
        Self { delays_ms: picture.delays().into(), picture }
    }

    pub fn seconds(&self) -> f64 {
        self.delays_ms.iter().sum::<f64>() / 1e3
    }

    /// The longest beat of which every delay is a multiple; or else the mean of the short delays, since a GIF of
    /// 30 frames a second mixes 30 and 40 ms.
    pub fn rate(&self) -> Rate {
        let shortest = self.delays_ms.iter().copied().fold(1e5, f64::min);
        let fits = |beat: &f64| self.delays_ms.iter().all(|delay| (delay / beat - (delay / beat).round()).abs() < 0.01);
        let mut beats =
            (1..).map(|parts| shortest / f64::from(parts)).take_while(|beat| *beat >= FINEST_BEAT_MS.min(shortest));
        let short: Vec<f64> = self.delays_ms.iter().copied().filter(|delay| *delay < 1.6 * shortest).collect();
        let beat = beats.find(fits).unwrap_or(short.iter().sum::<f64>() / short.len().max(1) as f64);
        Rate { frames: 1e6, seconds: (1e3 * beat).round() }
    }

    pub fn reader(&self) -> FlipbookReader {
        let delays = self.delays_ms.clone();
        let ends = (0..delays.len()).scan(0.0, move |end, index| {
            *end += delays[index] / 1e3;
            Some(*end)
        });
        FlipbookReader { frames: Box::new(ends.zip(self.picture.frames())), latest: None }
    }
}

/// It only goes forward. Each frame comes with the second at which it ends.
pub(crate) struct FlipbookReader {
    frames: Box<dyn Iterator<Item = (f64, Result<Picture, painterly_assets::Error>)>>,
    latest: Option<(f64, Picture)>,
}

impl FlipbookReader {
    pub fn at(&mut self, seconds: f64) -> Result<Option<Picture>, Error> {
        while self.latest.as_ref().is_none_or(|(end, _)| *end <= seconds) {
            let Some((end, picture)) = self.frames.next() else { break };
            self.latest = Some((end, picture?));
        }
        Ok(self.latest.as_ref().map(|(_, picture)| Picture::new(picture.image().clone())))
    }
}
