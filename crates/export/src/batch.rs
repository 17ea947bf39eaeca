//! A job of any number of inputs and frames, and the checks that refuse a wrong one before it starts.

use std::collections::HashSet;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use painterly_assets::Source;
use painterly_frames::{Error, Look, ShotOptions};

use crate::names::{self, Naming, OutputName};
use crate::{Animation, Footage, Format, sequence};

/// Something to paint, and the path that names it.
#[derive(Clone, Debug)]
pub struct Input {
    pub(crate) path: PathBuf,
    pub(crate) source: Option<Source>,
    /// Found out when the batch is checked.
    is_footage: bool,
}

impl Input {
    /// A file, a folder of them, or a pattern with `{frame}`. Each is read when its turn comes, so that only one is in memory.
    pub fn unread(path: PathBuf) -> Self {
        Self { path, source: None, is_footage: false }
    }

    /// A source that is painted as it is, whatever has become of its file.
    pub fn loaded(path: PathBuf, source: Source) -> Self {
        Self { path, source: Some(source), is_footage: false }
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub(crate) fn is_footage(&self) -> bool {
        self.is_footage
    }
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Batch {
    pub inputs: Vec<Input>,
    pub output: PathBuf,
    pub naming: Naming,
    pub look: Look,
    pub options: ShotOptions,
    pub pass: Option<String>,
    pub animation: Animation,
    pub skip_existing: bool,
    /// For how many frames each painting is shown. 0 counts as 1.
    pub hold: u32,
    /// Whether the marks on footage stay with the screen, so that each frame is painted as a still.
    pub fixes_marks: bool,
    /// The pixels to the inch that pictures are marked with. Without it, they have that of their source.
    pub dpi: Option<f64>,
}

/// A batch that has passed its checks.
pub struct CheckedBatch {
    pub(crate) batch: Batch,
    pub(crate) format: Format,
    /// The files that no output may replace.
    pub(crate) protected: HashSet<PathBuf>,
    /// One more than the index of the latest input that was given up.
    abandoned: AtomicUsize,
    is_cancelled: AtomicBool,
}

impl Batch {
    /// One frame of each input.
    pub fn new(inputs: Vec<Input>, output: PathBuf, look: Look, options: ShotOptions) -> Self {
        Self {
            inputs,
            output,
            naming: Naming::default(),
            look,
            options,
            pass: None,
            animation: Animation::default(),
            skip_existing: false,
            hold: 1,
            fixes_marks: false,
            dpi: None,
        }
    }

    pub(crate) fn output_name(&self, input: &Path, frame_count: u32) -> OutputName {
        OutputName::new(&self.output, self.naming, input, frame_count)
    }

    /// The file that the first frame of the first input is written to, if frames count from `number`.
    pub fn first_output(&self, number: u32) -> PathBuf {
        let input = self.inputs.first().map_or(Path::new(""), Input::path);
        self.output_name(input, self.animation.frame_count()).of_frame(number)
    }

    /// Whether a scene with a clip gets as many frames as the clip needs, which is known only once it is read.
    pub(crate) fn follows_clips(&self, format: Format) -> bool {
        self.holds_many(format) && self.animation.frames.is_none() && !self.animation.turntable
    }

    fn holds_many(&self, format: Format) -> bool {
        format.is_movie() || self.output_name(Path::new(""), 1).is_numbered()
    }

    /// The frames to paint, of so many.
    pub(crate) fn frame_numbers(&self, count: u32) -> Result<RangeInclusive<u32>, Error> {
        let numbers = self.animation.numbers(count);
        if numbers.is_empty() {
            let last = numbers.end();
            return Err(Error::Usage(format!("--frame-range starts after the last frame, {last}; set --frames too")));
        }
        Ok(numbers)
    }

    /// Refuses a wrong call before anything is painted.
    pub fn check(mut self) -> Result<CheckedBatch, Error> {
        let format = Format::of(&self.output)?;
        for input in std::mem::take(&mut self.inputs) {
            match input.source {
                Some(_) => self.inputs.push(input),
                None => self.inputs.extend(names::expand_folders(&[input.path])?.into_iter().map(Input::unread)),
            }
        }
        // An animated picture is a still to an output that is one.
        let wants_frames = self.holds_many(format) || self.animation.range.is_some();
        let is_footage = if wants_frames { Footage::moves } else { Footage::is_named_by };
        self.inputs.iter_mut().for_each(|input| input.is_footage = input.source.is_none() && is_footage(&input.path));
        let read =
            self.inputs.iter().map(|input| input.path.clone()).chain(self.look.files()).chain(self.options.files());
        // A sequence that cannot be listed fails in its turn, as a file that cannot be read does.
        let sequence_of = |input: &Input| {
            (input.is_footage() && sequence::is_pattern(&input.path)).then(|| Footage::open(&input.path, None).ok())
        };
        let sequences: Vec<Option<Option<Footage>>> = self.inputs.iter().map(sequence_of).collect();
        let frames = sequences.iter().flatten().flatten().flat_map(Footage::files).cloned();
        let protected: HashSet<PathBuf> = read.chain(frames).map(|path| names::resolved(&path)).collect();
        self.hold = self.hold.max(1);

        let count = self.animation.frame_count();
        let name_for = |input: &Path| self.output_name(input, count);
        for (input, sequence) in self.inputs.iter().zip(&sequences) {
            let (is_footage, input) = (input.is_footage(), input.path());
            let is_open_ended = is_footage || self.follows_clips(format);
            let numbers = match sequence {
                Some(footage) => {
                    let numbers = |footage: &Footage| {
                        let places = footage.places(&self.animation).ok()?;
                        Some(footage.number_at(*places.start())..=footage.number_at(*places.end()))
                    };
                    let Some(numbers) = footage.as_ref().and_then(numbers) else { continue };
                    numbers
                }
                None => {
                    self.frame_numbers(if is_open_ended { self.animation.frames.unwrap_or(u32::MAX) } else { count })?
                }
            };
            let name = name_for(input);
            if (is_footage || count > 1)
                && numbers.start() != numbers.end()
                && !format.is_movie()
                && !name.is_numbered()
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
        names::check_distinct(self.inputs.iter().map(|input| (input.path(), name_for(input.path()).of_frame(0))))?;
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
    /// Ends the run soon, from another thread. A movie that is not complete is not kept.
    pub fn cancel(&self) {
        self.is_cancelled.store(true, Ordering::Relaxed);
    }

    pub(crate) fn check_wanted(&self) -> Result<(), Error> {
        if self.is_cancelled.load(Ordering::Relaxed) {
            Err(Error::Failed("the export was stopped".into()))
        } else {
            Ok(())
        }
    }

    pub(crate) fn is_abandoned(&self, index: usize) -> bool {
        self.check_wanted().is_err() || self.abandoned.load(Ordering::Relaxed) == index + 1
    }

    pub(crate) fn abandon(&self, index: usize) {
        self.abandoned.fetch_max(index + 1, Ordering::Relaxed);
    }
}
