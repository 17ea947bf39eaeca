//! What is known of footage before any of it is painted.

use std::num::NonZeroU32;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use painterly_assets::{AnimatedPicture, Header, is_video};
use painterly_frames::{Error, FilmFrame};

use super::flipbook::Flipbook;
use crate::animation::{Animation, FrameNumber, TimedFrame};
use crate::sequence::{self, Sequence};
use crate::timeline::{Rate, Timeline};
use crate::video::Video;

#[derive(Clone, Debug)]
pub(super) enum Kind {
    Video(Arc<Video>),
    Flipbook(Arc<Flipbook>),
    Sequence(Arc<Sequence>),
}

/// It is cheap to clone.
#[derive(Clone, Debug)]
pub struct Footage {
    pub(super) path: PathBuf,
    pub(crate) timeline: Timeline,
    pub(super) kind: Kind,
}

impl Footage {
    /// Whether the path is a video's, or a pattern with `{frame}`.
    pub fn is_video_or_sequence(path: &Path) -> bool {
        sequence::is_pattern(path) || is_video(path)
    }

    /// Whether the path is one of those, or an animated picture's, which can be painted as a still too.
    pub fn can_open(path: &Path) -> bool {
        Self::is_video_or_sequence(path) || AnimatedPicture::open(path).is_some()
    }

    /// Without `fps`, it has its own rate, and a sequence the usual one.
    pub fn open(path: &Path, fps: Option<f64>) -> Result<Self, Error> {
        let rate = Rate::per_second(fps.unwrap_or(Animation::DEFAULT_FPS));
        let at_fps = |own: &Timeline| fps.map_or_else(|| own.clone(), |fps| own.resampled(fps));
        let (timeline, kind) = if sequence::is_pattern(path) {
            let sequence = Sequence::list(path)?;
            (sequence.timeline(rate), Kind::Sequence(sequence.into()))
        } else if let Some(flipbook) = AnimatedPicture::open(path).and_then(|picture| Flipbook::new(picture, rate)) {
            (at_fps(&flipbook.timeline), Kind::Flipbook(flipbook.into()))
        } else {
            let video = Video::open(path)?;
            (at_fps(&video.index.timeline), Kind::Video(video.into()))
        };
        Ok(Self { path: path.into(), timeline, kind })
    }

    pub(crate) fn video(&self) -> Option<&Video> {
        if let Kind::Video(video) = &self.kind { Some(video) } else { None }
    }

    fn sequence(&self) -> Option<&Sequence> {
        if let Kind::Sequence(sequence) = &self.kind { Some(sequence) } else { None }
    }

    /// The file that holds the frame at a place.
    pub fn file_at(&self, place: u32) -> &Path {
        self.sequence().and_then(|sequence| sequence.files.get(place as usize)).map_or(&self.path, |(_, file)| file)
    }

    pub fn is_video(&self) -> bool {
        self.video().is_some()
    }

    pub fn is_sequence(&self) -> bool {
        self.sequence().is_some()
    }

    /// For a variable rate, its mean.
    pub fn fps(&self) -> f64 {
        self.timeline.rate.fps()
    }

    /// How many places it has.
    pub fn count(&self) -> u32 {
        self.timeline.count
    }

    /// How many numbered pictures it gives.
    pub fn frame_count(&self) -> u32 {
        if self.is_sequence() { self.count() } else { self.timeline.first_frame_of(self.count()) }
    }

    /// In seconds from the first frame. A place past the last gives the end.
    pub fn start_of(&self, place: u32) -> f64 {
        self.timeline.start_of(place)
    }

    pub fn place_at(&self, seconds: f64) -> u32 {
        self.timeline.place_at(seconds)
    }

    /// That of the first frame which shows the picture.
    pub fn number_at(&self, place: u32) -> FrameNumber {
        let of_file = self.sequence().and_then(|sequence| sequence.files.get(place as usize));
        of_file.map_or_else(|| self.timeline.first_frame_of(place).into(), |(number, _)| *number)
    }

    /// The moment at which a style's modulation is read. A sequence's own numbers count, unless they are dates.
    pub fn clock_at(&self, place: u32) -> f64 {
        let counts = self.sequence().is_some_and(|sequence| !sequence.is_dated());
        if counts { self.number_at(place) as f64 / self.fps() } else { self.start_of(place) }
    }

    /// The frame at a place, in a film that paints one picture in every `hold`.
    pub fn film_frame(&self, place: u32, hold: u32) -> FilmFrame {
        let follows_on = place == 0 || self.number_at(place) - self.number_at(place - 1) == 1;
        let first = (self.number_at(0) % FrameNumber::from(Animation::MAX_FRAMES)) as u32;
        FilmFrame::new((first + place) / hold, follows_on && hold == 1)
    }

    /// For a sequence that lacks frames, or a file whose end is missing.
    pub fn warning(&self) -> Option<String> {
        let cut_short = || self.is_cut_short().then(|| "it is cut short, so its end is missing; copy it again".into());
        self.sequence().map_or_else(cut_short, Sequence::warning)
    }

    pub(crate) fn is_cut_short(&self) -> bool {
        match &self.kind {
            Kind::Video(video) => video.index.is_cut_short,
            Kind::Flipbook(flipbook) => flipbook.outline.is_cut_short,
            Kind::Sequence(_) => false,
        }
    }

    /// How often it plays; `None` is for ever.
    pub(crate) fn plays(&self) -> Option<NonZeroU32> {
        if let Kind::Flipbook(flipbook) = &self.kind { flipbook.outline.plays } else { None }
    }

    /// In any of its frames.
    pub(crate) fn may_have_alpha(&self) -> bool {
        let may_have = |(_, path): &(_, PathBuf)| Header::of_file(path).is_some_and(|header| header.may_have_alpha);
        match &self.kind {
            Kind::Video(video) => video.has_alpha(),
            Kind::Flipbook(flipbook) => flipbook.outline.may_have_alpha,
            Kind::Sequence(sequence) => sequence.files.iter().any(may_have),
        }
    }

    /// The frames to write, each with its picture's place. The gaps of a sequence are filled only in a movie.
    pub(crate) fn frames(
        &self,
        animation: &Animation,
        is_movie: bool,
    ) -> Result<impl Iterator<Item = (u32, TimedFrame)> + Clone, Error> {
        let most_repeats = if self.is_sequence() && !is_movie { 1 } else { usize::MAX };
        let of_place = move |place: u32| {
            let numbered = self.timeline.frames_of(place).take(most_repeats).zip(self.number_at(place)..);
            numbered.map(move |(time, number)| (place, TimedFrame { number, time }))
        };
        let all = (0..self.count()).flat_map(of_place).take(animation.frames.map_or(usize::MAX, |most| most as usize));
        let wanted = all.clone().filter(|(_, frame)| animation.is_in_range(frame.number));
        if wanted.clone().next().is_none() {
            let (first, last) = (self.number_at(0), all.last().map_or(0, |(_, frame)| frame.number));
            return Err(Error::file(&self.path, format!("its frames are {first}..{last}; check --frame-range")));
        }
        Ok(wanted)
    }
}
