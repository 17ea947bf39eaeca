//! A video or a sequence. Its marks travel, so a frame that does not follow on from the last is preceded by
//! a warm-up on those before it, and comes out the same however the job is split.

use painterly_assets::Source;
use painterly_core::{Frame, Graph};
use painterly_frames::{Error, Request};

use super::handing::Reader;
use crate::animation::TimedFrame;
use crate::movie::MovieSettings;
use crate::step::Step;
use crate::video::{Damage, Tracks, VideoClock};
use crate::{Batch, Event, Footage, FootageReader, Format};

const MOST_WARNINGS: usize = 8;

/// One run through the footage.
struct FootageRun<'a> {
    footage: &'a Footage,
    frames: FootageReader,
    /// Whether what is written depends on earlier frames.
    needs_warm_up: bool,
    /// The latest picture that was handed on, with its place.
    latest: Option<(u32, Request)>,
    /// Each is given once, however many frames have it.
    warnings: Vec<String>,
    is_cut_short: bool,
}

impl Reader<'_> {
    pub fn read_footage(&mut self) -> Result<(), Error> {
        let animation = &self.checked.batch.animation;
        if !self.name.is_numbered() && self.is_done(0) {
            return Ok(());
        }
        let footage = &Footage::open(self.input.path(), animation.fps)?;
        let frames = footage.frames(animation, self.gives_movie())?;
        let Some(((_, first), (last_place, last))) = frames.clone().next().zip(frames.clone().last()) else {
            return Ok(());
        };
        if self.gives_movie() && self.is_done(first.number) {
            return Ok(());
        }
        let Batch { options, hold, .. } = &self.checked.batch;
        options.check_masks_reach(footage.number_at(last_place - last_place % hold), footage.number_at(0))?;
        footage.warning().into_iter().for_each(|warning| self.warn(warning));
        (self.report)(Event::MoreFrames(frames.clone().count() as u64));
        self.start(|| self.movie_of(footage, &first, &last));

        let mut run = FootageRun {
            footage,
            frames: footage.reader(),
            needs_warm_up: needs_warm_up(&self.checked.batch),
            latest: None,
            warnings: Vec::new(),
            is_cut_short: footage.is_cut_short() && last_place + 1 == footage.count(),
        };
        let wanted = frames.take_while(|_| !self.is_abandoned()).filter(|(_, frame)| !self.skip_if_done(frame.number));
        for (place, frame) in wanted {
            let Some(request) = self.request_for(&mut run, place)? else { break };
            self.send(Step::Frame(frame, request));
        }
        if run.frames.damage() == Damage::Flawed {
            self.warn("ffmpeg found damage in it, so some frames may be spoilt");
        }
        self.finish(run.is_cut_short || run.frames.damage() == Damage::CutShort)
    }

    fn movie_of(&self, footage: &Footage, first: &TimedFrame, last: &TimedFrame) -> MovieSettings {
        let (format, timeline, start) = (self.checked.format, &footage.timeline, first.time.start);
        let is_whole = start == 0.0 && last.time.end > timeline.middle_of(timeline.count - 1);
        let video = footage.video().filter(|_| matches!(format, Format::Mp4 | Format::WebM));
        let tracks = video.map(|video| Tracks::of(video, format, (!is_whole).then_some(start..last.time.end)));
        tracks.iter().flat_map(|tracks| &tracks.warnings).for_each(|warning| self.warn(warning));
        let clock = match timeline.is_steady() {
            true => VideoClock::Steady(timeline.rate),
            false => VideoClock::Variable { last_frame: last.time.start - start..last.time.end - start },
        };
        let may_have_alpha = !matches!(format, Format::Mp4 | Format::Gif) && footage.may_have_alpha();
        MovieSettings { clock, plays: footage.plays(), may_have_alpha, tracks }
    }

    /// `None` where damaged footage ends early.
    fn request_for(&self, run: &mut FootageRun, place: u32) -> Result<Option<Request>, Error> {
        let hold = self.checked.batch.hold;
        let painted = place - place % hold;
        let first_unseen = run.latest.as_ref().map_or(0, |(latest, _)| latest.saturating_add(hold));
        if first_unseen <= painted {
            let warm_up = (first_unseen.max(painted.saturating_sub(Frame::HISTORY.saturating_mul(hold)))..painted)
                .step_by(hold as usize);
            if run.needs_warm_up {
                (self.report)(Event::MoreFrames(warm_up.len() as u64));
                for earlier in warm_up.take_while(|_| !self.is_abandoned()) {
                    self.read_frame(run, earlier)?.into_iter().for_each(|request| self.send(Step::WarmUp(request)));
                }
            }
            run.latest = self.read_frame(run, painted)?.map(|request| (painted, request));
        }
        Ok(run.latest.as_ref().map(|(_, request)| request.clone()))
    }

    fn read_frame(&self, run: &mut FootageRun, place: u32) -> Result<Option<Request>, Error> {
        let Some(picture) = run.frames.read(place)? else { return Ok(None) };
        let (batch, source) = (&self.checked.batch, Source::Picture(picture));
        run.is_cut_short |= source.is_cut_short();
        for warning in source.warnings().iter().chain(&batch.options.stretch_hint(&source)) {
            if !run.warnings.contains(warning) && run.warnings.len() < MOST_WARNINGS {
                self.warn(format!("frame {}: {warning}", run.footage.number_at(place)));
                run.warnings.push(warning.clone());
            }
        }
        let shot = batch.options.for_animation().shot_of(&source);
        let mut shot = shot.with_masks_of(run.footage.number_at(place), run.footage.number_at(0))?;
        shot.time += run.footage.clock_at(place);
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
