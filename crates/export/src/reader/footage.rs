//! A video or a sequence. Its marks travel, so a frame that does not follow on from the last is preceded by
//! a warm-up on those before it, and comes out the same however the job is split.

use painterly_assets::Source;
use painterly_core::{Frame, Graph};
use painterly_frames::{Error, Request};

use super::handing::Reader;
use crate::step::{Destination, Step};
use crate::video::Sound;
use crate::{Event, Footage, FootageReader, Format};

/// A video may end this many seconds before it says that it does.
const DOUBTFUL_SECONDS: f64 = 2.0;
const MOST_WARNINGS: usize = 8;

/// One run through the footage.
struct Reel<'a> {
    footage: &'a Footage,
    frames: FootageReader,
    /// The latest frame that was handed on, with its place.
    latest: Option<(u32, Request)>,
    /// Each is given once, however many frames have it.
    warnings: Vec<String>,
}

impl Reader<'_> {
    pub fn footage(&mut self) -> Result<(), Error> {
        let animation = &self.checked.batch.animation;
        let footage = &Footage::open(self.input, animation.fps)?;
        let places = footage.places(animation)?;
        let (first, last) = (*places.start(), *places.end());
        self.first_number = footage.number_at(first);
        if self.checked.format.is_movie() && self.is_done(self.first_number) {
            return Ok(());
        }
        footage.warning().into_iter().for_each(|warning| self.warn(warning));
        (self.report)(Event::MoreFrames(footage.expected_count().min(last + 1).saturating_sub(first).into()));
        let is_part = first > 0 || last < u32::MAX - 1;
        let span = is_part.then(|| (f64::from(first) / footage.fps(), f64::from(last - first + 1) / footage.fps()));
        let has_sound = footage.is_video() && matches!(self.checked.format, Format::Mp4 | Format::WebM);
        let sound = has_sound.then(|| Sound::of(self.input, span));
        sound.iter().flat_map(|sound| &sound.warnings).for_each(|warning| self.warn(warning));
        let resolution = self.checked.batch.dpi.map(|dpi| [dpi; 2]);
        self.send(Step::Start(Destination { name: self.name.clone(), rate: footage.rate, sound, resolution }));

        let mut reel = Reel { footage, frames: footage.reader(), latest: None, warnings: Vec::new() };
        for place in places.take_while(|_| !self.is_abandoned()).filter(|place| self.is_due(footage.number_at(*place)))
        {
            match self.request_for(&mut reel, place)? {
                Some(request) => self.send_frame(footage.number_at(place), request)?,
                None if place > first || self.is_abandoned() => break,
                None => {
                    return Err(Error::file(self.input, format!("it ends before frame {first}; check --frame-range")));
                }
            }
        }
        reel.frames.warning().into_iter().for_each(|warning| self.warn(warning));
        Ok(())
    }

    /// `None` past the end.
    fn request_for(&self, reel: &mut Reel, place: u32) -> Result<Option<Request>, Error> {
        let (footage, hold) = (reel.footage, self.checked.batch.hold);
        let painted = place - place % hold;
        let first_unseen = reel.latest.as_ref().map_or(0, |(latest, _)| latest.saturating_add(hold));
        if first_unseen <= painted {
            let warm_up = (first_unseen.max(painted.saturating_sub(Frame::HISTORY.saturating_mul(hold)))..painted)
                .step_by(hold as usize);
            let is_doubtful = f64::from(place) + DOUBTFUL_SECONDS * footage.fps() > footage.expected_count().into();
            if warm_up.len() > 0 && self.has_history() {
                if is_doubtful && !footage.reader().reaches(place)? {
                    return Ok(None);
                }
                (self.report)(Event::MoreFrames(warm_up.len() as u64));
                for earlier in warm_up.take_while(|_| !self.is_abandoned()) {
                    self.read_frame(reel, earlier)?.into_iter().for_each(|request| self.send(Step::WarmUp(request)));
                }
            }
            reel.latest = self.read_frame(reel, painted)?.map(|request| (painted, request));
        }
        let exists = reel.frames.reaches(place)?;
        Ok(reel.latest.as_ref().filter(|_| exists).map(|(_, request)| request.clone()))
    }

    /// Whether what is written depends on earlier frames.
    fn has_history(&self) -> bool {
        let batch = &self.checked.batch;
        let mut frame = Frame::new([1920, 1080], wgpu::TextureFormat::Rgba8Unorm);
        frame.film_frame = Some(0);
        let makes_marks = Graph::new(&batch.look.style, &frame).is_ok_and(|graph| graph.has_history());
        !batch.fixes_marks && !batch.options.wrap && (makes_marks || batch.pass.is_some())
    }

    fn read_frame(&self, reel: &mut Reel, place: u32) -> Result<Option<Request>, Error> {
        let Some(picture) = reel.frames.read(place)? else { return Ok(None) };
        let (batch, source) = (&self.checked.batch, Source::Picture(picture.into()));
        for warning in source.warnings().iter().chain(&batch.options.stretch_hint(&source)) {
            if !reel.warnings.contains(warning) && reel.warnings.len() < MOST_WARNINGS {
                self.warn(warning);
                reel.warnings.push(warning.clone());
            }
        }
        let mut shot = batch.options.shot_of(&source);
        shot.time += f64::from(reel.footage.number_at(place)) / reel.footage.fps();
        shot.film = (!batch.fixes_marks).then(|| reel.footage.film_frame(place, batch.hold));
        Ok(Some(Request::new(&source, &shot, &batch.look)))
    }
}
