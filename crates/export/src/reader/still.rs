//! A scene or a picture, of which each frame depends on nothing but its number.

use painterly_assets::Source;
use painterly_frames::{Error, Request};

use super::handing::Reader;
use crate::step::{Destination, Step};
use crate::video::Rate;
use crate::{Animation, CheckedBatch, Event};

impl Reader<'_> {
    pub fn read_scene_or_picture(&mut self, loaded: Option<&Source>) -> Result<(), Error> {
        let CheckedBatch { batch, format, .. } = self.checked;
        let (animation, follows_clip) = (&batch.animation, batch.follows_clips(*format));
        let mut numbers = animation.numbers(animation.frame_count());
        let rate = Rate::per_second(animation.fps.unwrap_or(Animation::DEFAULT_FPS));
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
            (numbers, self.name) = (batch.frame_numbers(count)?, batch.output_name(self.input, count));
            (self.report)(Event::MoreFrames(numbers.clone().count() as u64));
        }
        if animation.turntable && matches!(source, Source::Picture(_)) {
            return Err(Error::file(self.input, "a picture cannot be turned; leave out --turntable, or give a scene"));
        }
        batch.options.stretch_hint(&source).into_iter().for_each(|hint| self.warn(hint));
        self.send(Step::Start(Destination { name: self.name.clone(), rate, sound: None }));
        for number in numbers.take_while(|_| !self.is_abandoned()).filter(|number| !self.skip_if_done(*number)) {
            self.send_frame(number, self.moment_of(&source, number - number % batch.hold, rate))?;
        }
        Ok(())
    }

    fn open(&self) -> Result<Source, Error> {
        let source = Source::open(self.input, &|fraction| (self.report)(Event::Loading(fraction)))?;
        source.warnings().iter().for_each(|warning| self.warn(warning));
        Ok(source)
    }

    fn moment_of(&self, source: &Source, number: u32, rate: Rate) -> Request {
        let batch = &self.checked.batch;
        let mut shot = match source {
            Source::Scene(scene) if batch.animation.turntable => batch.options.for_turning(scene).shot_of(source),
            _ => batch.options.shot_of(source),
        };
        shot.time += f64::from(number) / rate.fps();
        if let Some(view) = shot.view.as_mut().filter(|_| batch.animation.turntable && number > 0) {
            view.spin((360.0 * f64::from(number) / f64::from(batch.animation.frame_count())) as f32);
        }
        Request::new(source, &shot, &batch.look)
    }
}
