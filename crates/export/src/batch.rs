//! A job of any number of inputs and frames, and the checks that refuse a wrong one before it starts.

use std::collections::HashSet;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use painterly_assets::Source;
use painterly_frames::{Error, Look, Resolution, ShotOptions};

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

    /// That which was asked for, or else the source's own.
    pub(crate) fn resolution_for(&self, source: &Source) -> Resolution {
        let own = if let Source::Picture(picture) = source { picture.resolution() } else { None };
        self.dpi.map(|dpi| [dpi; 2]).or(own)
    }

    /// Refuses a wrong call before anything is painted.
    pub fn check(mut self) -> Result<CheckedBatch, Error> {
        let format = Format::of(&self.output)?;
        self.hold = self.hold.max(1);
        self.expand_inputs(format)?;
        let inputs = self.inputs.iter().flat_map(|input| sequence::files_named_by(&input.path));
        let read = inputs.chain(self.look.files()).chain(self.options.files());
        let protected: HashSet<PathBuf> = read.map(|path| names::resolved(&path)).collect();
        self.inputs.iter().try_for_each(|input| self.check_output_of(input, format, &protected))?;
        let first_output = |input: &Input| self.output_name(input.path(), self.animation.frame_count()).of_frame(0);
        names::check_distinct(self.inputs.iter().map(|input| (input.path(), first_output(input))))?;
        Ok(CheckedBatch {
            batch: self,
            format,
            protected,
            abandoned: AtomicUsize::new(0),
            is_cancelled: AtomicBool::new(false),
        })
    }

    /// Puts each folder's files in its place, and finds out which inputs are footage.
    fn expand_inputs(&mut self, format: Format) -> Result<(), Error> {
        // An animated picture is a still to an output that is one.
        let wants_frames = self.holds_many(format) || self.animation.range.is_some();
        let is_footage = if wants_frames { Footage::can_open } else { Footage::is_video_or_sequence };
        let unread = |path: PathBuf| Input { is_footage: is_footage(&path), path, source: None };
        for input in std::mem::take(&mut self.inputs) {
            match input.source {
                Some(_) => self.inputs.push(input),
                None => self.inputs.extend(names::expand_folders(&[input.path])?.into_iter().map(unread)),
            }
        }
        Ok(())
    }

    fn check_output_of(&self, input: &Input, format: Format, protected: &HashSet<PathBuf>) -> Result<(), Error> {
        let Some(numbers) = self.expected_numbers(input, format)? else { return Ok(()) };
        let count = self.animation.frame_count();
        let name = self.output_name(input.path(), count);
        let gives_many = (input.is_footage || count > 1) && numbers.start() != numbers.end();
        if gives_many && !format.is_movie() && !name.is_numbered() {
            let remedy = "put {frame} in it, or write a .gif, .mp4 or .webm";
            let [output, input] = [&self.output, input.path()].map(|path| path.display());
            return Err(Error::Usage(format!("{output}: this name fits one frame, and {input} gives more; {remedy}")));
        }
        let first = name.of_frame(*numbers.start());
        if protected.contains(&names::resolved(&first)) { Err(names::replaces_input(&first)) } else { Ok(()) }
    }

    /// The frames that an input may give. `None` for a sequence that cannot be listed: it fails in its turn, as a
    /// file that cannot be read does.
    fn expected_numbers(&self, input: &Input, format: Format) -> Result<Option<RangeInclusive<u32>>, Error> {
        if input.is_footage && sequence::is_pattern(&input.path) {
            return Ok(Footage::open(&input.path, None).ok().and_then(|footage| {
                let places = footage.places(&self.animation).ok()?;
                Some(footage.number_at(*places.start())..=footage.number_at(*places.end()))
            }));
        }
        let is_open_ended = input.is_footage || self.follows_clips(format);
        let count =
            if is_open_ended { self.animation.frames.unwrap_or(u32::MAX) } else { self.animation.frame_count() };
        self.frame_numbers(count).map(Some)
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
