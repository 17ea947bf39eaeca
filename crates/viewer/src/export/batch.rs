//! Paints any number of inputs and frames. Reading, painting and writing each have a thread, and
//! hand over one frame at a time, so memory stays flat however long the job is.

use std::collections::HashSet;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::mpsc::{Receiver, sync_channel};

use image::DynamicImage;
use painterly_scene::Source;

use super::names::{self, OutputName};
use super::sink::{Destination, Sink};
use super::{Format, feed, video};
use crate::{Easel, Error, Look, Shot, ShotOptions};

#[derive(Clone, Debug, Default)]
pub struct Animation {
    pub turntable: bool,
    pub frames: Option<u32>,
    pub fps: Option<f64>,
    /// The frames to paint in this run.
    pub range: Option<RangeInclusive<u32>>,
}

impl Animation {
    pub const DEFAULT_FPS: f64 = 30.0;
    pub const TURNTABLE_FRAMES: u32 = 120;

    /// For a source that is not a video.
    pub(crate) fn frame_count(&self) -> u32 {
        self.frames.unwrap_or(if self.turntable { Self::TURNTABLE_FRAMES } else { 1 })
    }

    /// The part of `0..count` to paint.
    pub(super) fn numbers(&self, count: u32) -> RangeInclusive<u32> {
        let range = self.range.clone().unwrap_or(0..=u32::MAX);
        *range.start()..=count.saturating_sub(1).min(*range.end())
    }
}

#[derive(Debug)]
pub enum Event {
    /// This much of an input has been read.
    Loading(f32),
    /// The batch has this many frames more than was thought. It starts at none.
    MoreFrames(u64),
    FrameDone,
    Warning(PathBuf, String),
    Wrote(PathBuf),
    /// An input was given up. The others go on.
    Failed(Error),
}

pub(super) type Report<'a> = &'a (dyn Fn(Event) + Sync);

/// What passes from thread to thread, for one input after another.
pub(super) enum Step<T> {
    Start(Destination),
    Frame(u32, T),
    Finish,
    Fail(Error),
}

#[derive(Clone, Debug)]
pub struct Batch {
    /// Files and folders.
    pub inputs: Vec<PathBuf>,
    /// With `{name}` and `{frame}` to fill in.
    pub output: PathBuf,
    pub look: Look,
    pub options: ShotOptions,
    pub pass: Option<String>,
    pub animation: Animation,
    pub skip_existing: bool,
}

/// A batch that has passed its checks.
pub struct CheckedBatch {
    pub(super) batch: Batch,
    pub(super) format: Format,
    /// The files that no output may replace.
    pub(super) protected: HashSet<PathBuf>,
    /// One more than the index of the latest input that was given up.
    abandoned: AtomicUsize,
    is_cancelled: AtomicBool,
}

impl Batch {
    /// Refuses a wrong call before anything is painted.
    pub fn check(mut self) -> Result<CheckedBatch, Error> {
        let format = Format::of(&self.output)?;
        self.inputs = names::expand_folders(&self.inputs)?;
        let mask = self.options.mask.iter().map(|mask| mask.path.clone());
        let read = self.inputs.iter().cloned().chain(self.look.files()).chain(mask);
        let protected: HashSet<PathBuf> = read.map(|path| names::resolved(&path)).collect();

        let count = self.animation.frame_count();
        let name_for = |input: &Path| OutputName::new(&self.output, input, count);
        for input in &self.inputs {
            let is_video = video::is_video(input);
            let numbers =
                self.animation.numbers(if is_video { self.animation.frames.unwrap_or(u32::MAX) } else { count });
            if numbers.is_empty() {
                let last = numbers.end();
                return Err(Error::Usage(format!(
                    "--frame-range starts after the last frame, {last}; set --frames too"
                )));
            }
            let name = name_for(input);
            if (is_video || count > 1) && numbers.start() != numbers.end() && !format.is_movie() && !name.is_numbered()
            {
                let remedy = "put {frame} in it, or write a .gif, .mp4 or .webm";
                let [output, input] = [&self.output, input].map(|path| path.display());
                return Err(Error::Usage(format!(
                    "{output}: this name fits one frame, and {input} gives more; {remedy}"
                )));
            }
            let first = name.of_frame(*numbers.start());
            if protected.contains(&names::resolved(&first)) {
                return Err(names::replaces_input(&first));
            }
        }
        names::check_distinct(self.inputs.iter().map(|input| (input.as_path(), name_for(input).of_frame(0))))?;
        Ok(CheckedBatch {
            batch: self,
            format,
            protected,
            abandoned: AtomicUsize::new(0),
            is_cancelled: AtomicBool::new(false),
        })
    }
}

impl CheckedBatch {
    pub fn run(&self, easel: &mut Easel, report: &(dyn Fn(Event) + Sync)) {
        let (to_painter, from_reader) = sync_channel(0);
        let (to_writer, from_painter) = sync_channel(0);
        std::thread::scope(|scope| {
            scope.spawn(move || feed::read_all(self, &to_painter, report));
            scope.spawn(move || self.write_all(&from_painter, report));
            for (index, step) in from_reader {
                let step = match step {
                    Step::Frame(..) if self.is_abandoned(index) => continue,
                    Step::Frame(number, (source, shot)) => match self.paint(easel, &source, &shot) {
                        Ok(image) => Step::Frame(number, image),
                        Err(error) => {
                            self.abandon(index);
                            Step::Fail(error.about(&self.batch.inputs[index]))
                        }
                    },
                    Step::Start(destination) => Step::Start(destination),
                    Step::Finish => Step::Finish,
                    Step::Fail(error) => Step::Fail(error),
                };
                if to_writer.send((index, step)).is_err() {
                    break;
                }
            }
            drop(to_writer);
        });
    }

    /// Ends the run soon, from another thread. A movie that is not complete is not kept.
    pub(crate) fn cancel(&self) {
        self.is_cancelled.store(true, Ordering::Relaxed);
    }

    pub(super) fn is_abandoned(&self, index: usize) -> bool {
        self.is_cancelled.load(Ordering::Relaxed) || self.abandoned.load(Ordering::Relaxed) == index + 1
    }

    fn abandon(&self, index: usize) {
        self.abandoned.fetch_max(index + 1, Ordering::Relaxed);
    }

    fn paint(&self, easel: &mut Easel, source: &Source, shot: &Shot) -> Result<DynamicImage, Error> {
        let Batch { output, look, pass, .. } = &self.batch;
        self.format.check_size(output, shot.size)?;
        easel.paint(source, shot, look, pass.as_deref(), self.format.depth_for(source))
    }

    fn write_all(&self, steps: &Receiver<(usize, Step<DynamicImage>)>, report: Report) {
        let mut sink = None;
        for (index, step) in steps {
            let result = match step {
                Step::Start(destination) => {
                    sink = Some(Sink::new(destination, self.format));
                    Ok(())
                }
                Step::Frame(number, image) => sink.as_mut().map_or(Ok(()), |sink| sink.add(number, image, report)),
                Step::Finish if self.is_cancelled.load(Ordering::Relaxed) => {
                    Err(Error::Failed("the export was stopped".into()))
                }
                Step::Finish => sink.take().map_or(Ok(()), |sink| sink.finish(report)),
                Step::Fail(error) => Err(error),
            };
            if let Err(error) = result {
                self.abandon(index);
                sink = None;
                report(Event::Failed(error));
            }
        }
    }
}
