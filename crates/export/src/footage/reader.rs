//! Reads the picture at any place of footage. It is quickest going forward.

use std::sync::Arc;

use painterly_assets::{Picture, Source};
use painterly_frames::Error;

use super::flipbook::FlipbookReader;
use super::source::{Footage, Kind};
use crate::video::{CHECK_VIDEO, Damage, VideoReader};

pub struct FootageReader {
    footage: Footage,
    video: Option<VideoReader>,
    flipbook: Option<FlipbookReader>,
}

impl Footage {
    /// A picture comes out exactly the same, whichever others have been read.
    pub fn reader(&self) -> FootageReader {
        FootageReader { footage: self.clone(), video: None, flipbook: None }
    }

    pub fn first_frame(&self) -> Result<Source, Error> {
        let none = || Error::file(&self.path, format!("it holds no frame; {CHECK_VIDEO}"));
        Ok(Source::Picture(self.reader().read(0)?.ok_or_else(none)?))
    }
}

impl FootageReader {
    /// `None` past the end, which in a damaged video can come early.
    pub fn read(&mut self, place: u32) -> Result<Option<Arc<Picture>>, Error> {
        if place >= self.footage.count() {
            return Ok(None);
        }
        let seconds = self.footage.timeline.middle_of(place);
        match &self.footage.kind {
            Kind::Sequence(sequence) => Ok(Some(Picture::salvage(&sequence.files[place as usize].1)?.into())),
            Kind::Flipbook(flipbook) => {
                let own_place = flipbook.timeline.place_at(seconds);
                self.flipbook.take_if(|reader| !reader.can_reach(own_place));
                self.flipbook.get_or_insert_with(|| flipbook.reader()).read(own_place)
            }
            Kind::Video(video) => self.video.get_or_insert_with(|| VideoReader::new(video.clone())).at(seconds),
        }
    }

    /// What has been found wrong with a video so far.
    pub(crate) fn damage(&self) -> Damage {
        self.video.as_ref().map_or(Damage::None, VideoReader::damage)
    }
}
