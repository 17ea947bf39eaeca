//! The first thread of a batch: reads each input, and hands on the frames that are wanted of it.

use std::path::Path;
use std::sync::mpsc::SyncSender;

use painterly_assets::Source;

use painterly_frames::{Error, Request};

use crate::event::Report;
use crate::names::{self, OutputName};
use crate::step::{Destination, Step};
use crate::video::{self, Rate, Sound, VideoReader};
use crate::{Animation, CheckedBatch, Event, Input};

type Sender = SyncSender<(usize, Step<Request>)>;

pub(crate) fn read_all(checked: &CheckedBatch, sender: &Sender, report: Report) {
    let batch = &checked.batch;
    let is_counted = |input: &&Input| !input.is_video() && !batch.follows_clips(checked.format);
    let stills = batch.inputs.iter().filter(is_counted).count();
    report(Event::MoreFrames((stills * batch.animation.numbers(batch.animation.frame_count()).count()) as u64));
    for (index, input) in batch.inputs.iter().enumerate() {
        let name = OutputName::new(&batch.output, input.path(), batch.animation.frame_count());
        let mut reader = Reader { checked, sender, report, index, input: input.path(), name };
        let result = if input.is_video() { reader.video() } else { reader.still(input.source.as_ref()) };
        reader.send(result.map_or_else(Step::Fail, |()| Step::Finish));
    }
}

struct Reader<'a> {
    checked: &'a CheckedBatch,
    sender: &'a Sender,
    report: Report<'a>,
    index: usize,
    input: &'a Path,
    name: OutputName,
}

impl Reader<'_> {
    fn send(&self, step: Step<Request>) {
        // The painter is gone only if it panicked, which the scope passes on.
        self.sender.send((self.index, step)).ok();
    }

    fn is_done(&self, number: u32) -> bool {
        let first = *self.checked.batch.animation.numbers(u32::MAX).start();
        let path = self.name.of_frame(if self.checked.format.is_movie() { first } else { number });
        self.checked.batch.skip_existing && path.is_file()
    }

    fn still(&mut self, loaded: Option<&Source>) -> Result<(), Error> {
        let CheckedBatch { batch, format, .. } = self.checked;
        let (animation, follows_clip) = (&batch.animation, batch.follows_clips(*format));
        let mut numbers = animation.numbers(animation.frame_count());
        let rate = Rate(animation.fps.unwrap_or(Animation::DEFAULT_FPS), 1.0);
        if follows_clip && format.is_movie() && self.is_done(0) {
            return Ok(());
        }
        if !follows_clip && numbers.clone().all(|number| self.is_done(number)) {
            numbers.for_each(|_| (self.report)(Event::FrameDone));
            return Ok(());
        }
        let source = loaded.cloned().map_or_else(|| self.open(), Ok)?;
        batch.options.check(&source).map_err(|error| Error::Usage(format!("{}: {error}", self.input.display())))?;
        if follows_clip {
            let count = animation.frames_in(batch.options.clip_seconds(&source).unwrap_or(0.0));
            (numbers, self.name) = (batch.frame_numbers(count)?, OutputName::new(&batch.output, self.input, count));
            (self.report)(Event::MoreFrames(numbers.clone().count() as u64));
        }
        if animation.turntable && matches!(source, Source::Picture(_)) {
            return Err(Error::file(self.input, "a picture cannot be turned; leave out --turntable, or give a scene"));
        }
        self.send(Step::Start(Destination { name: self.name.clone(), rate, sound: None }));
        for number in numbers.take_while(|_| !self.checked.is_abandoned(self.index)) {
            self.frame(&source, number, rate)?;
        }
        Ok(())
    }

    fn open(&self) -> Result<Source, Error> {
        let source = Source::open(self.input, &|fraction| (self.report)(Event::Loading(fraction)))?;
        for warning in source.warnings() {
            (self.report)(Event::Warning(self.input.into(), warning.clone()));
        }
        Ok(source)
    }

    fn video(&self) -> Result<(), Error> {
        let animation = &self.checked.batch.animation;
        let numbers = animation.numbers(animation.frames.unwrap_or(u32::MAX));
        let (first, last) = (*numbers.start(), *numbers.end());
        if self.checked.format.is_movie() && self.is_done(first) {
            return Ok(());
        }
        let (own_rate, seconds) = video::probe(self.input)?;
        let rate = animation.fps.map_or(own_rate, |fps| Rate(fps, 1.0));
        let expected = (seconds.unwrap_or(0.0) * rate.fps()).round().min(f64::from(last) + 1.0) - f64::from(first);
        (self.report)(Event::MoreFrames(expected as u64));
        let is_part = first > 0 || last < u32::MAX - 1;
        let span = is_part.then(|| (f64::from(first) / rate.fps(), f64::from(last - first + 1) / rate.fps()));
        let sound = Some(Sound { path: self.input.into(), span });
        self.send(Step::Start(Destination { name: self.name.clone(), rate, sound }));

        let mut video = VideoReader::open(self.input, rate)?;
        for number in (0..=last).take_while(|_| !self.checked.is_abandoned(self.index)) {
            match video.next_frame()? {
                Some(picture) if number >= first => self.frame(&Source::Picture(picture.into()), number, rate)?,
                Some(_) => {}
                None if number > first => break,
                None => {
                    return Err(Error::file(self.input, format!("it has only {number} frames; check --frame-range")));
                }
            }
        }
        if video.has_complained() {
            let warning = "the video is damaged or cut short, so frames may be missing";
            (self.report)(Event::Warning(self.input.into(), warning.into()));
        }
        Ok(())
    }

    /// A frame depends on nothing but its number.
    fn frame(&self, source: &Source, number: u32, rate: Rate) -> Result<(), Error> {
        if self.is_done(number) {
            (self.report)(Event::FrameDone);
            return Ok(());
        }
        let output = self.name.of_frame(number);
        let resolved = names::resolved(&output);
        let is_companion = output.exists() && source.companions().iter().any(|path| names::resolved(path) == resolved);
        if is_companion || self.checked.protected.contains(&resolved) {
            return Err(names::replaces_input(&output));
        }
        let batch = &self.checked.batch;
        let mut shot = match source {
            Source::Scene(scene) if batch.animation.turntable => batch.options.for_turning(scene).shot_of(source),
            _ => batch.options.shot_of(source),
        };
        shot.time += f64::from(number) / rate.fps();
        if let Some(view) = shot.view.as_mut().filter(|_| batch.animation.turntable && number > 0) {
            view.spin((360.0 * f64::from(number) / f64::from(batch.animation.frame_count())) as f32);
        }
        self.send(Step::Frame(number, Request::new(source, &shot, &batch.look)));
        Ok(())
    }
}
