//! A video, an animated picture or a sequence of pictures, read one frame at a time.
//!
//! A frame's *place* counts from 0. Its *number* is what users call it: the same for a video, and that in its
//! file's name for a sequence.

use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use painterly_assets::{AnimatedPicture, Picture, Source, is_video};
use painterly_frames::{Error, FilmFrame};

use crate::flipbook::{Flipbook, FlipbookReader};
use crate::video::{Rate, Stream, VideoReader};
use crate::{Animation, sequence};

#[derive(Clone, Debug)]
enum Kind {
    Video(Stream),
    Flipbook(Flipbook),
    Sequence(Arc<[(u32, PathBuf)]>),
}

/// It is cheap to clone.
#[derive(Clone, Debug)]
pub struct Footage {
    path: PathBuf,
    pub(crate) rate: Rate,
    expected_count: u32,
    kind: Kind,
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
        let rate_or = |own| fps.map_or(own, Rate::per_second);
        let (rate, count, kind) = if sequence::is_pattern(path) {
            let files = sequence::files_of(path)?;
            (rate_or(Rate::per_second(Animation::DEFAULT_FPS)), files.len() as f64, Kind::Sequence(files.into()))
        } else if let Some(flipbook) = AnimatedPicture::open(path).map(Flipbook::new) {
            let rate = rate_or(flipbook.rate());
            (rate, (flipbook.seconds() * rate.fps()).max(1.0), Kind::Flipbook(flipbook))
        } else {
            let stream = Stream::probe(path)?;
            let rate = rate_or(stream.rate);
            (rate, stream.seconds.unwrap_or(0.0) * rate.fps(), Kind::Video(stream))
        };
        Ok(Self { path: path.into(), rate, expected_count: count.round() as u32, kind })
    }

    /// Empty unless it is a sequence.
    fn numbered_files(&self) -> &[(u32, PathBuf)] {
        if let Kind::Sequence(files) = &self.kind { files } else { &[] }
    }

    pub fn fps(&self) -> f64 {
        self.rate.fps()
    }

    /// How many frames it has. A video may have a few more or fewer than it says, and may say 0.
    pub fn expected_count(&self) -> u32 {
        self.expected_count
    }

    pub fn is_video(&self) -> bool {
        matches!(self.kind, Kind::Video(_))
    }

    pub fn is_sequence(&self) -> bool {
        matches!(self.kind, Kind::Sequence(_))
    }

    pub fn number_at(&self, place: u32) -> u32 {
        self.numbered_files().get(place as usize).map_or(place, |(number, _)| *number)
    }

    /// The frame at a place, in a film that paints one frame in every `hold`.
    pub fn film_frame(&self, place: u32, hold: u32) -> FilmFrame {
        let follows_on = place == 0 || self.number_at(place) - self.number_at(place - 1) == 1;
        FilmFrame::new(self.number_at(0).wrapping_add(place) / hold, follows_on && hold == 1)
    }

    /// For a sequence whose numbers have gaps.
    pub fn warning(&self) -> Option<String> {
        let [(before, _), (after, _)] =
            self.numbered_files().array_windows().find(|[first, second]| second.0 - first.0 > 1)?;
        Some(format!("frames are missing, first between {before} and {after}; those that exist are painted in order"))
    }

    /// The places of the frames that are to be painted. For a video they may run past its end.
    pub(crate) fn places(&self, animation: &Animation) -> Result<RangeInclusive<u32>, Error> {
        let all = self.numbered_files();
        if all.is_empty() {
            return Ok(animation.numbers(animation.frames.unwrap_or(u32::MAX)));
        }
        let files = &all[..all.len().min(animation.frames.unwrap_or(u32::MAX) as usize)];
        let numbers = animation.numbers(u32::MAX);
        let first = files.partition_point(|(number, _)| number < numbers.start()) as u32;
        let end = files.partition_point(|(number, _)| number <= numbers.end()) as u32;
        if first >= end {
            let [first, last] = [0, files.len().saturating_sub(1) as u32].map(|place| self.number_at(place));
            return Err(Error::file(&self.path, format!("its frames are {first}..{last}; check --frame-range")));
        }
        Ok(first..=end - 1)
    }

    pub fn first_frame(&self) -> Result<Source, Error> {
        let none = || Error::file(&self.path, "it holds no frame; check that the file is a video that plays");
        Ok(Source::Picture(self.reader().read(0)?.ok_or_else(none)?.into()))
    }

    /// A reader that gives exactly the same frames every time.
    pub fn reader(&self) -> FootageReader {
        self.reader_from(0)
    }

    /// A reader that jumps to a place at once. In a video it may be off by a frame.
    pub fn reader_from(&self, place: u32) -> FootageReader {
        FootageReader { footage: self.clone(), video: None, flipbook: None, next_place: place }
    }
}

/// Except in a sequence, it only goes forward.
pub struct FootageReader {
    footage: Footage,
    video: Option<VideoReader>,
    flipbook: Option<FlipbookReader>,
    next_place: u32,
}

impl FootageReader {
    /// `None` past the end, or if a video has gone past the place.
    pub fn read(&mut self, place: u32) -> Result<Option<Picture>, Error> {
        let Self { footage, video, flipbook, next_place } = self;
        let video = match (&footage.kind, video) {
            (Kind::Sequence(files), _) => {
                return Ok(files.get(place as usize).map(|(_, path)| Picture::open(path)).transpose()?);
            }
            (Kind::Flipbook(_), _) if place >= footage.expected_count => return Ok(None),
            (Kind::Flipbook(book), _) => {
                *next_place = place + 1;
                return flipbook.get_or_insert_with(|| book.reader()).at((f64::from(place) + 0.5) / footage.fps());
            }
            (Kind::Video(_), Some(video)) => video,
            (Kind::Video(stream), video) => {
                video.insert(VideoReader::open(&footage.path, stream, footage.rate, *next_place)?)
            }
        };
        let mut picture = None;
        while *next_place <= place {
            picture = video.next_frame()?;
            if picture.is_none() {
                break;
            }
            *next_place += 1;
        }
        Ok(picture)
    }

    /// Whether there is a frame at this place. It goes past it.
    pub(crate) fn reaches(&mut self, place: u32) -> Result<bool, Error> {
        if !self.footage.is_video() {
            return Ok(place < self.footage.expected_count);
        }
        Ok(place < self.next_place || self.read(place)?.is_some())
    }

    /// The place after the last that a video has given.
    pub fn next_place(&self) -> u32 {
        self.next_place
    }

    pub(crate) fn warning(&self) -> Option<&'static str> {
        let has_complained = self.video.as_ref().is_some_and(VideoReader::has_complained);
        has_complained.then_some("the video is damaged or cut short, so frames may be missing")
    }
}
