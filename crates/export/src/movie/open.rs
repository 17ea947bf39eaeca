//! A movie of any kind that is being written.

use std::num::NonZeroU32;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use image::DynamicImage;
use painterly_frames::{Error, Format, Resolution};

use super::apng::ApngWriter;
use super::gif::GifWriter;
use super::pages::PageWriter;
use super::webp::WebPWriter;
use super::writer::MovieWriter;
use crate::unfinished::Unfinished;
use crate::video::{Tracks, VideoClock, VideoWriter};

/// What has to be known before the first frame.
pub(crate) struct MovieSettings {
    pub clock: VideoClock,
    /// How often it plays; `None` is for ever.
    pub plays: Option<NonZeroU32>,
    /// Whether a later frame may have alpha, though the first has none.
    pub may_have_alpha: bool,
    pub tracks: Option<Tracks>,
}

pub(crate) struct Movie {
    writer: Box<dyn MovieWriter>,
    /// Whether a frame can be shown for longer, so that a painting which is held is stored once.
    has_delays: bool,
    /// The latest frame, which is not written until its end is known.
    waiting: Option<(Arc<DynamicImage>, Range<f64>)>,
}

impl Movie {
    pub fn create(
        path: &Path,
        first: &DynamicImage,
        resolution: Resolution,
        settings: &MovieSettings,
    ) -> Result<Self, Error> {
        let MovieSettings { clock, plays, tracks, .. } = settings;
        let (size, has_alpha) = ([first.width(), first.height()], settings.may_have_alpha || first.has_alpha());
        let (writer, has_delays): (Box<dyn MovieWriter>, _) = match Format::of(path)? {
            Format::Gif => (Box::new(GifWriter::create(path, size, *plays)?), true),
            Format::WebP => (Box::new(WebPWriter::create(path, size, has_alpha, *plays)?), true),
            Format::Png => (Box::new(ApngWriter::create(path, first, has_alpha, *plays)?), true),
            Format::Tiff => (Box::new(PageWriter::create(path, resolution)?), false),
            _ => (Box::new(VideoWriter::create(path, size, has_alpha, clock, tracks.as_ref())?), false),
        };
        Ok(Self { writer, has_delays, waiting: None })
    }

    /// `time` counts in seconds from the first frame.
    pub fn add(&mut self, image: Arc<DynamicImage>, time: Range<f64>) -> Result<(), Error> {
        match &mut self.waiting {
            _ if !self.has_delays => self.writer.add(&image, time),
            Some((held, span)) if Arc::ptr_eq(held, &image) => {
                span.end = time.end;
                Ok(())
            }
            waiting => waiting.replace((image, time)).map_or(Ok(()), |(image, time)| self.writer.add(&image, time)),
        }
    }

    pub fn finish(mut self) -> Result<Unfinished, Error> {
        self.waiting.take().map_or(Ok(()), |(image, time)| self.writer.add(&image, time))?;
        self.writer.finish()
    }
}
