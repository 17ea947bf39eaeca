//! A job of any number of inputs and frames.

use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use painterly_assets::{Access, Progress, Source};
use painterly_frames::{Changes, Error, Format, Look, Resolution, Setup, ShotOptions};

use crate::animation::{Animation, FrameNumber};
use crate::names::{Naming, OutputName};
use crate::output::Existing;

/// How an input is painted. That is found out when the batch is checked.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Role {
    /// A scene or a picture.
    Still,
    /// An animated picture, of which the output can hold only the first frame.
    FirstFrame,
    Footage,
    /// An animated picture, whose output is a picture of a kind that holds all its frames.
    AnimatedPicture,
}

/// Something to paint, and the path that names it.
#[derive(Clone, Debug)]
pub struct Input {
    pub(crate) path: PathBuf,
    pub(crate) source: Option<Source>,
    pub(crate) role: Role,
}

impl Input {
    /// A file, a folder of them, or a pattern with `{frame}`. Each is read when its turn comes, so that only one is in memory.
    pub fn unread(path: PathBuf) -> Self {
        Self { path, source: None, role: Role::Still }
    }

    /// A source that is painted as it is, whatever has become of its file.
    pub fn loaded(path: PathBuf, source: Source) -> Self {
        Self { path, source: Some(source), role: Role::Still }
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub(crate) fn is_footage(&self) -> bool {
        matches!(self.role, Role::Footage | Role::AnimatedPicture)
    }

    /// Whether one file holds all its frames.
    pub(crate) fn gives_movie(&self, format: Format) -> bool {
        format.is_movie() || self.role == Role::AnimatedPicture
    }
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Batch {
    pub inputs: Vec<Input>,
    pub output: PathBuf,
    pub naming: Naming,
    pub existing: Existing,
    pub access: Access,
    pub look: Look,
    pub options: ShotOptions,
    /// What is added to each input that is not loaded yet, moved in it, or hidden.
    pub changes: Changes,
    /// Further files that no output may replace.
    pub spared: Vec<PathBuf>,
    pub pass: Option<String>,
    /// Whether the pass's own numbers are written, rather than a picture of it.
    pub is_raw: bool,
    pub animation: Animation,
    /// For how many frames each painting is shown. 0 counts as 1.
    pub hold: u32,
    /// Whether the marks on footage stay with the screen, so that each frame is painted as a still.
    pub fixes_marks: bool,
    /// The pixels to the inch that pictures are marked with. Without it, they have that of their source.
    pub dpi: Option<f64>,
}

impl Batch {
    /// One frame of each input.
    pub fn new(inputs: Vec<Input>, output: PathBuf, look: Look, options: ShotOptions) -> Self {
        Self {
            inputs,
            output,
            naming: Naming::default(),
            existing: Existing::default(),
            access: Access::default(),
            look,
            options,
            changes: Changes::default(),
            spared: Vec::new(),
            pass: None,
            is_raw: false,
            animation: Animation::default(),
            hold: 1,
            fixes_marks: false,
            dpi: None,
        }
    }

    /// Reads a scene or a picture, with the batch's changes.
    pub(crate) fn open(&self, path: &Path, progress: Progress) -> Result<Source, Error> {
        let mut setup = Setup::new(path.into(), self.options.clone());
        setup.stage(&self.changes, &mut Default::default(), &|file| Ok(Source::open(file, &self.access, progress)?))
    }

    /// Whether it paints a still, as opposed to frames between which nothing may jump.
    pub fn is_still(&self) -> bool {
        !Format::of(&self.output).is_ok_and(|format| self.holds_many(format)) && self.animation.frame_count() == 1
    }

    pub(crate) fn output_name(&self, input: &Path, frame_count: u32) -> OutputName {
        OutputName::new(&self.output, self.naming, input, frame_count)
    }

    /// The file that the first frame of the first input is written to, if frames count from `number`.
    pub fn first_output(&self, number: FrameNumber) -> PathBuf {
        let input = self.inputs.first().map_or(Path::new(""), Input::path);
        self.output_name(input, self.animation.frame_count()).of_frame(number)
    }

    /// Whether a scene with a clip gets as many frames as the clip needs, which is known only once it is read.
    pub(crate) fn follows_clips(&self, format: Format) -> bool {
        self.holds_many(format) && self.animation.frames.is_none() && !self.animation.turntable
    }

    pub(crate) fn holds_many(&self, format: Format) -> bool {
        format.is_movie() || self.output_name(Path::new(""), 1).is_numbered()
    }

    /// How many frames a scene or a picture has in all.
    pub(crate) fn frame_count_of(&self, source: &Source, format: Format) -> u32 {
        let of_clip = || self.animation.frames_in(self.options.seconds(source).unwrap_or(0.0));
        if self.follows_clips(format) { of_clip() } else { self.animation.frame_count() }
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
}
