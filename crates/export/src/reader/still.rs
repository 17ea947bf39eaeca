//! A scene or a picture, of which each frame depends on nothing but its number.

use std::collections::HashSet;

use painterly_assets::Source;
use painterly_frames::{Error, Request};

use super::handing::Reader;
use crate::animation::TimedFrame;
use crate::batch::Role;
use crate::movie::MovieSettings;
use crate::step::Step;
use crate::timeline::Rate;
use crate::video::VideoClock;
use crate::{Animation, CheckedBatch, Event, names};

impl Reader<'_> {
    pub fn read_scene_or_picture(&mut self) -> Result<(), Error> {
        let (CheckedBatch { batch, format, .. }, path) = (self.checked, self.input.path());
        let (animation, follows_clip) = (&batch.animation, batch.follows_clips(*format));
        let rate = Rate::per_second(animation.fps.unwrap_or(Animation::DEFAULT_FPS));
        let mut numbers = animation.numbers(animation.frame_count());
        let is_all_done = match self.gives_movie() {
            true => self.is_done((*numbers.start()).into()),
            false => !follows_clip && numbers.clone().all(|number| self.is_done(number.into())),
        };
        if is_all_done {
            numbers.filter(|_| !follows_clip).for_each(|_| (self.report)(Event::FrameDone));
            return Ok(());
        }

        let source = self.input.source.clone().map_or_else(|| self.open(), Ok)?;
        batch.options.check(&source).map_err(|error| Error::Usage(format!("{}: {error}", path.display())))?;
        if follows_clip {
            let count = batch.frame_count_of(&source, *format);
            (numbers, self.name) = (batch.frame_numbers(count)?, batch.output_name(path, count));
            (self.report)(Event::MoreFrames(numbers.clone().count() as u64));
        }
        if animation.turntable && matches!(source, Source::Picture(_)) {
            return Err(Error::file(path, "a picture cannot be turned; leave out --turntable, or give a scene"));
        }
        batch.options.check_masks_reach((numbers.end() - numbers.end() % batch.hold).into(), 0)?;
        self.spare_companions(&source, numbers.clone())?;
        batch.options.stretch_hint(&source).into_iter().for_each(|hint| self.warn(hint));

        let clock = VideoClock::Steady(rate);
        self.start(|| MovieSettings { clock, plays: None, may_have_alpha: false, tracks: None });
        for number in numbers.take_while(|_| !self.is_abandoned()).filter(|number| !self.skip_if_done((*number).into()))
        {
            let time = f64::from(number) / rate.fps()..f64::from(number + 1) / rate.fps();
            let request = self.moment_of(&source, number - number % batch.hold, rate)?;
            self.send(Step::Frame(TimedFrame { number: number.into(), time }, request));
        }
        self.finish(source.is_cut_short() && self.input.source.is_none())
    }

    fn open(&self) -> Result<Source, Error> {
        let progress = |fraction| (self.report)(Event::Loading(fraction));
        let source = self.checked.batch.open(self.input.path(), &progress)?;
        source.warnings().iter().for_each(|warning| self.warn(warning));
        if self.input.role == Role::FirstFrame {
            self.warn("only its first frame is painted; for all of them, write a movie, or put {frame} in the output");
        }
        Ok(source)
    }

    /// Refuses to write over one of a scene's textures.
    fn spare_companions(&self, source: &Source, numbers: impl Iterator<Item = u32>) -> Result<(), Error> {
        let companions: HashSet<_> = source.companions().iter().map(|path| names::resolved(path)).collect();
        let files = if self.gives_movie() { 1 } else { usize::MAX };
        let mut outputs =
            numbers.take(if companions.is_empty() { 0 } else { files }).map(|number| self.name.of_frame(number.into()));
        let replaced = outputs.find(|output| companions.contains(&names::resolved(output)));
        replaced.map_or(Ok(()), |output| Err(names::replaces_input(&output)))
    }

    fn moment_of(&self, source: &Source, number: u32, rate: Rate) -> Result<Request, Error> {
        let batch = &self.checked.batch;
        let mut options = if batch.is_still() { batch.options.clone() } else { batch.options.for_animation() };
        options.time = Some(options.moment() + f64::from(number) / rate.fps());
        let mut shot = match source {
            Source::Scene(scene) if batch.animation.turntable => options.for_turning(scene).shot_of(source),
            _ => options.shot_of(source),
        };
        if let Some(view) = shot.view.as_mut().filter(|_| batch.animation.turntable && number > 0) {
            view.spin((360.0 * f64::from(number) / f64::from(batch.animation.frame_count())) as f32);
        }
        Ok(Request::new(source, &shot.with_masks_of(number.into(), 0)?, &batch.look))
    }
}
