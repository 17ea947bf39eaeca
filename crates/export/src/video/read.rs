//! Gives the frame that a video shows at any moment. It goes by the frames' own times, so a seek changes nothing.

use std::sync::Arc;

use image::DynamicImage;
use painterly_assets::{Picture, VideoCurve};
use painterly_frames::Error;

use super::decoder::{Decoder, Start};
use super::source::Video;

/// Starting ffmpeg anew costs about as much as reading so many frames.
const FRAMES_PER_RESTART: u32 = 12;
/// And skipping a frame without delivering it saves enough to pay for a restart over so many.
const LONGEST_SKIP: u32 = 100;
/// Where a seek is not exact, it aims so many seconds before the keyframe.
const SEEK_MARGIN: f64 = 0.5;
/// A decoder works this many frames ahead, so a complaint among the last of them is about the end.
const DECODER_LEAD: usize = 20;
/// Where ffmpeg closes up a jump of the clock, frames can overlap by so many seconds. The later ones then wait.
const LONGEST_OVERLAP: f64 = 0.25;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Damage {
    None,
    /// The decoder complained, and went on.
    Flawed,
    CutShort,
}

/// A run of the decoder. Times count from the video's first frame.
struct Run {
    decoder: Decoder,
    shown: Option<(f64, DynamicImage)>,
    next: Option<(f64, DynamicImage)>,
    /// `shown`, once it has been asked for.
    picture: Option<Arc<Picture>>,
}

pub(crate) struct VideoReader {
    video: Arc<Video>,
    run: Option<Run>,
    damage: Damage,
}

impl Run {
    fn start(video: &Video, start: Start) -> Result<Self, Error> {
        let mut run = Self { decoder: video.decoding.start(start)?, shown: None, next: None, picture: None };
        let first_place = start.deliver_from.map_or(0, |from| video.index.timeline.place_at(from - video.origin) + 1);
        run.next = run.decode(video, first_place);
        Ok(run)
    }

    /// A frame that comes without a time is taken to be the one at `place`.
    fn decode(&mut self, video: &Video, place: u32) -> Option<(f64, DynamicImage)> {
        let (time, image) = self.decoder.next_frame()?;
        let due = video.index.timeline.start_of(place);
        let time = time.map_or(due, |time| time - video.origin);
        Some((if video.decoding.has_clock { time } else { time.max(due).min(time + LONGEST_OVERLAP) }, image))
    }

    fn advance_to(&mut self, video: &Video, seconds: f64) {
        const ROUNDING: f64 = 1e-5;
        while let Some((time, image)) = self.next.take_if(|(time, _)| *time < seconds - ROUNDING) {
            (self.shown, self.picture) = (Some((time, image)), None);
            self.next = self.decode(video, video.index.timeline.place_at(time + ROUNDING) + 1);
        }
    }
}

impl VideoReader {
    pub fn new(video: Arc<Video>) -> Self {
        Self { video, run: None, damage: Damage::None }
    }

    pub fn damage(&self) -> Damage {
        self.damage
    }

    /// `None` where a damaged video has ended early.
    pub fn at(&mut self, seconds: f64) -> Result<Option<Arc<Picture>>, Error> {
        let run = match self.run.take().filter(|run| self.is_on_the_way(run, seconds)) {
            Some(run) => run,
            None => self.seek(seconds)?,
        };
        let (video, run) = (&*self.video, self.run.insert(run));
        run.advance_to(video, seconds);

        // Until its first frame, a decoder that starts in mid-stream has every reason to complain.
        let Decoder { told, complained_after, .. } = run.decoder;
        let flaw = complained_after.filter(|count| *count > 0);
        self.damage = self.damage.max(if flaw.is_some() { Damage::Flawed } else { Damage::None });
        if run.next.is_none() {
            let last = run.shown.as_ref().map_or(f64::NEG_INFINITY, |(time, _)| *time);
            let is_whole = last >= video.index.nearly_the_end && run.decoder.has_succeeded();
            let blames_the_file = complained_after.is_some() && run.decoder.has_succeeded();
            if !is_whole && !blames_the_file && !video.index.is_cut_short {
                return Err(run.decoder.failure());
            }
            // In a file without an index, a spoilt last frame is the only sign of a cut.
            let ends_badly = !video.probe.format.is_indexed() && flaw.is_some_and(|count| count + DECODER_LEAD >= told);
            if !is_whole || ends_badly {
                self.damage = Damage::CutShort;
            }
            let timeline = &video.index.timeline;
            if !is_whole && (run.shown.is_none() || timeline.place_at(seconds) > timeline.place_at(last + 1e-3)) {
                return Ok(None);
            }
        }
        if let (None, Some((_, image))) = (&run.picture, run.shown.as_mut()) {
            let displayed = |image, (curve, primaries): (VideoCurve, u8)| curve.tone_mapped(image, primaries);
            let image = video.decoding.stream.foreign_curve().into_iter().fold(std::mem::take(image), displayed);
            run.picture = Some(Picture::new(image).into());
        }
        Ok(run.picture.clone())
    }

    /// Whether reading on is the quickest way there.
    fn is_on_the_way(&self, run: &Run, seconds: f64) -> bool {
        let (timeline, now) = (&self.video.index.timeline, run.shown.as_ref().map_or(0.0, |(time, _)| *time));
        let frames_to = |seconds| timeline.place_at(seconds).saturating_sub(timeline.place_at(now));
        let is_far = frames_to(self.keyframe_before(seconds)) > FRAMES_PER_RESTART || frames_to(seconds) > LONGEST_SKIP;
        now < seconds && !(is_far && self.video.decoding.has_clock)
    }

    fn keyframe_before(&self, seconds: f64) -> f64 {
        let keyframes = &self.video.index.keyframes;
        keyframes[..keyframes.partition_point(|time| *time <= seconds)].last().copied().unwrap_or(0.0)
    }

    /// A run whose first frame comes no later than `seconds`. A seek can land too late, and then an earlier one is tried.
    fn seek(&self, seconds: f64) -> Result<Run, Error> {
        let Video { index, origin, probe, decoding } = &*self.video;
        // The deinterlacer looks at the frame before.
        let before = index.timeline.place_at(seconds).checked_sub(1).filter(|_| decoding.has_clock);
        if let Some(before) = before.map(|place| index.timeline.middle_of(place)) {
            let keyframe = self.keyframe_before(before);
            let near = if probe.format.is_indexed() { before } else { keyframe - SEEK_MARGIN };
            let earlier = self.keyframe_before(keyframe - SEEK_MARGIN) - SEEK_MARGIN;
            for (seek_to, deliver_from) in [(near, Some(origin + before)), (earlier, None)] {
                let seek_to = (keyframe > 0.0 && seek_to > 0.0).then_some(origin + seek_to);
                let run = Run::start(&self.video, Start { seek_to, deliver_from })?;
                if run.next.as_ref().is_some_and(|(time, _)| *time < seconds) {
                    return Ok(run);
                }
            }
        }
        Run::start(&self.video, Start::default())
    }
}
