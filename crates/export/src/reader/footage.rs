//! A video or a sequence. Its marks travel, so a frame that does not follow on from the last is preceded by
//! a warm-up on those before it, and comes out the same however the job is split.

use painterly_assets::Source;
use painterly_core::{Frame, Graph};
use painterly_frames::{Error, Request};

use super::handing::Reader;
use crate::step::{Destination, Step};
use crate::video::{Sound, Span};
use crate::{Batch, Event, Footage, FootageReader, Format};

/// A video may end this many seconds before it says that it does.
const DOUBTFUL_SECONDS: f64 = 2.0;
const MOST_WARNINGS: usize = 8;

/// One run through the footage.
struct FootageRun<'a> {
    footage: &'a Footage,
    frames: FootageReader,
    /// Whether what is written depends on earlier frames.
    needs_warm_up: bool,
    /// The latest frame that was handed on, with its place.
    latest: Option<(u32, Request)>,
    /// Each is given once, however many frames have it.
    warnings: Vec<String>,
}

impl Reader<'_> {
    pub fn read_footage(&mut self) -> Result<(), Error> {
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
        let seconds_of = |frames: u32| f64::from(frames) / footage.fps();
        let span = is_part.then(|| Span { start: seconds_of(first), seconds: seconds_of(last - first + 1) });
        let has_sound = footage.is_video() && matches!(self.checked.format, Format::Mp4 | Format::WebM);
        let sound = has_sound.then(|| Sound::of(self.input, span));
        sound.iter().flat_map(|sound| &sound.warnings).for_each(|warning| self.warn(warning));
        self.send(Step::Start(Destination { name: self.name.clone(), rate: footage.rate, sound }));

        let needs_warm_up = needs_warm_up(&self.checked.batch);
        let mut run =
            FootageRun { footage, frames: footage.reader(), needs_warm_up, latest: None, warnings: Vec::new() };
        for place in
            places.take_while(|_| !self.is_abandoned()).filter(|place| !self.skip_if_done(footage.number_at(*place)))
        {
            match self.request_for(&mut run, place)? {
                Some(request) => self.send_frame(footage.number_at(place), request)?,
                None if place > first || self.is_abandoned() => break,
                None => {
                    return Err(Error::file(self.input, format!("it ends before frame {first}; check --frame-range")));
                }
            }
        }
        run.frames.warning().into_iter().for_each(|warning| self.warn(warning));
        Ok(())
    }

    /// `None` past the end.
    fn request_for(&self, run: &mut FootageRun, place: u32) -> Result<Option<Request>, Error> {
        let (footage, hold) = (run.footage, self.checked.batch.hold);
        let painted = place - place % hold;
        let first_unseen = run.latest.as_ref().map_or(0, |(latest, _)| latest.saturating_add(hold));
        if first_unseen <= painted {
            let warm_up = (first_unseen.max(painted.saturating_sub(Frame::HISTORY.saturating_mul(hold)))..painted)
                .step_by(hold as usize);
            let is_doubtful = f64::from(place) + DOUBTFUL_SECONDS * footage.fps() > footage.expected_count().into();
            if warm_up.len() > 0 && run.needs_warm_up {
                if is_doubtful && !footage.reader().reaches(place)? {
                    return Ok(None);
                }
                (self.report)(Event::MoreFrames(warm_up.len() as u64));
                for earlier in warm_up.take_while(|_| !self.is_abandoned()) {
                    self.read_frame(run, earlier)?.into_iter().for_each(|request| self.send(Step::WarmUp(request)));
                }
            }
            run.latest = self.read_frame(run, painted)?.map(|request| (painted, request));
        }
        let exists = run.frames.reaches(place)?;
        Ok(run.latest.as_ref().filter(|_| exists).map(|(_, request)| request.clone()))
    }

    fn read_frame(&self, run: &mut FootageRun, place: u32) -> Result<Option<Request>, Error> {
        let Some(picture) = run.frames.read(place)? else { return Ok(None) };
        let (batch, source) = (&self.checked.batch, Source::Picture(picture.into()));
        for warning in source.warnings().iter().chain(&batch.options.stretch_hint(&source)) {
            if !run.warnings.contains(warning) && run.warnings.len() < MOST_WARNINGS {
                self.warn(warning);
                run.warnings.push(warning.clone());
            }
        }
        let mut shot = batch.options.shot_of(&source);
        shot.time += f64::from(run.footage.number_at(place)) / run.footage.fps();
        shot.film = (!batch.fixes_marks).then(|| run.footage.film_frame(place, batch.hold));
        Ok(Some(Request::new(&source, &shot, &batch.look)))
    }
}

fn needs_warm_up(batch: &Batch) -> bool {
    // Whether a style carries marks does not depend on the size.
    let mut frame = Frame::new([1920, 1080], wgpu::TextureFormat::Rgba8Unorm);
    frame.film_frame = Some(0);
    let carries_marks = Graph::new(&batch.look.style, &frame).is_ok_and(|graph| graph.has_history());
    !batch.fixes_marks && !batch.options.wrap && (carries_marks || batch.pass.is_some())
}
