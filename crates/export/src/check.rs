//! The checks that refuse a wrong batch before any of it is painted.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use image::ImageFormat;
use painterly_assets::{AnimatedPicture, Source};
use painterly_frames::{Changes, Error, Format};

use crate::animation::FrameNumber;
use crate::batch::{Batch, Input, Role};
use crate::folders::Folder;
use crate::names::{self, Listings};
use crate::{Footage, sequence};

/// A batch that has passed its checks.
pub struct CheckedBatch {
    pub(crate) batch: Batch,
    pub(crate) format: Format,
    /// Each with the folder that it is about.
    pub(crate) warnings: Vec<(PathBuf, String)>,
    /// One more than the index of the latest input that was given up.
    abandoned: AtomicUsize,
    is_cancelled: AtomicBool,
}

/// A file that has the name of one of an input's frames.
struct Namesake {
    /// `None` if the name has none.
    number: Option<FrameNumber>,
    path: PathBuf,
    checked: Result<(), Error>,
}

impl Batch {
    /// Refuses a wrong call, or one that would replace what it should not, before anything is painted.
    pub fn check(mut self) -> Result<CheckedBatch, Error> {
        let format = Format::of(&self.output)?;
        if self.is_raw && format != Format::Exr {
            return Err(Error::Usage(format!(
                "{}: a pass's own numbers are floats; write an .exr",
                self.output.display()
            )));
        }
        if self.pass.is_some() && format == Format::Psd {
            return Err(Error::Usage(format!("{}: a pass has no layers; write a .png", self.output.display())));
        }
        self.hold = self.hold.max(1);
        let warnings = self.expand_inputs(format)?;
        if let Some(footage) = self.inputs.iter().find(|input| input.is_footage() && !self.changes.is_empty()) {
            return Err(Changes::refusal_for(&footage.path));
        }
        self.inputs.iter().try_for_each(|input| self.check_room_for(input, format))?;
        let first_output = |input: &Input| self.output_name(input.path(), self.animation.frame_count()).of_frame(0);
        names::check_distinct(self.inputs.iter().map(|input| (input.path(), first_output(input))))?;
        self.check_namesakes(format)?;
        Ok(CheckedBatch { batch: self, format, warnings, abandoned: 0.into(), is_cancelled: false.into() })
    }

    /// Puts each folder's files in its place, and finds out how each input is painted.
    fn expand_inputs(&mut self, format: Format) -> Result<Vec<(PathBuf, String)>, Error> {
        let (mut inputs, mut warnings) = (Vec::new(), Vec::new());
        let unread = |path: PathBuf| Input { role: self.role_of(&path, format), path, source: None };
        for input in &self.inputs {
            if input.source.is_some() {
                inputs.push(input.clone());
            } else if input.path.is_dir() {
                let Folder { files, warning } = Folder::list(&input.path)?;
                inputs.extend(files.into_iter().map(unread));
                warnings.extend(warning.map(|warning| (input.path.clone(), warning)));
            } else {
                inputs.push(unread(input.path.clone()));
            }
        }
        self.inputs = inputs;
        Ok(warnings)
    }

    fn role_of(&self, path: &Path, format: Format) -> Role {
        if Footage::is_video_or_sequence(path) {
            return Role::Footage;
        }
        let Some(picture) = AnimatedPicture::open(path) else { return Role::Still };
        let is_paged = picture.format() == ImageFormat::Tiff;
        let holds_all = match format {
            Format::WebP => !is_paged,
            Format::Png => picture.format() == ImageFormat::Png,
            _ => format == Format::Tiff && is_paged,
        };
        match self.animation.range {
            _ if self.holds_many(format) => Role::Footage,
            _ if holds_all && !self.animation.is_one_frame() => Role::AnimatedPicture,
            Some(_) => Role::Footage,
            None if self.animation.is_one_frame() => Role::Still,
            None => Role::FirstFrame,
        }
    }

    /// Refuses an output that cannot hold the frames of an input.
    fn check_room_for(&self, input: &Input, format: Format) -> Result<(), Error> {
        let gives_many = if sequence::is_pattern(&input.path) {
            // One that cannot be listed fails in its turn, as a file that cannot be read does.
            !self.holds_many(format) && self.numbers_of(input, format).len() > 1
        } else if input.is_footage() {
            !self.animation.is_one_frame()
        } else {
            !self.follows_clips(format) && self.frame_numbers(self.animation.frame_count())?.nth(1).is_some()
        };
        if gives_many && !self.holds_many(format) && !input.gives_movie(format) {
            let remedy = "put {frame} in it, or write a .gif, .mp4 or .webm";
            let [output, input] = [&self.output, input.path()].map(|path| path.display());
            return Err(Error::Usage(format!("{output}: this name fits one frame, and {input} gives more; {remedy}")));
        }
        Ok(())
    }

    /// Refuses to replace a file that the batch reads, or one that `existing` does not allow.
    fn check_namesakes(&self, format: Format) -> Result<(), Error> {
        let mut listings = Listings::default();
        let mut of = |input: &Input| -> Vec<Namesake> {
            let found = self.output_name(input.path(), self.animation.frame_count()).namesakes(&mut listings);
            let is_wanted = |number: &Option<_>| number.is_none_or(|number| self.animation.is_in_range(number));
            let found = found.into_iter().filter(|(number, _)| is_wanted(number));
            found.map(|(number, path)| Namesake { number, checked: self.existing.check(&path, format), path }).collect()
        };
        let namesakes: Vec<_> = self.inputs.iter().map(|input| (input, of(input))).collect();
        // A lone scene spares its textures once it has been read, which is still before anything is written.
        let may_be_texture = |Namesake { path, checked, .. }: &Namesake| {
            checked.is_err() || (self.inputs.len() > 1 && !self.existing.skips(path))
        };
        let is_picture = !matches!(format, Format::Mp4 | Format::WebM);
        let read = self.files_read(is_picture && namesakes.iter().flat_map(|(_, found)| found).any(may_be_texture));

        for (input, found) in namesakes {
            let mut numbers = None;
            for Namesake { number, path, checked } in found {
                let checked =
                    if read.contains(&names::resolved(&path)) { Err(names::replaces_input(&path)) } else { checked };
                // Only now is it worth opening the input, to see how many frames it has.
                let is_written =
                    |number| numbers.get_or_insert_with(|| self.numbers_of(input, format)).contains(&number);
                if checked.is_err() && number.is_none_or(is_written) {
                    return checked;
                }
            }
        }
        Ok(())
    }

    /// With `reads_scenes`, it has to read each scene to find those that it names.
    fn files_read(&self, reads_scenes: bool) -> HashSet<PathBuf> {
        let companions = |input: &Input| match &input.source {
            Some(source) => source.companions().to_vec(),
            None if reads_scenes && input.role == Role::Still => Source::companions_of(&input.path, &self.access),
            None => Vec::new(),
        };
        let inputs =
            self.inputs.iter().flat_map(|input| [sequence::files_named_by(&input.path), companions(input)].concat());
        let with_companions = |file: &PathBuf| {
            let companions = reads_scenes.then(|| Source::companions_of(file, &self.access));
            companions.into_iter().flatten().chain([file.clone()])
        };
        let inputs = inputs.chain(self.changes.added.iter().flat_map(with_companions)).chain(self.spared.clone());
        inputs.chain(self.look.files()).chain(self.options.files()).map(|path| names::resolved(&path)).collect()
    }

    /// The numbers in the names of the files that an input gives. It is empty for one that cannot be opened.
    fn numbers_of(&self, input: &Input, format: Format) -> HashSet<FrameNumber> {
        let files = if input.gives_movie(format) { 1 } else { usize::MAX };
        if input.is_footage() {
            let Ok(footage) = Footage::open(&input.path, self.animation.fps) else { return HashSet::new() };
            let frames = footage.frames(&self.animation, input.gives_movie(format)).into_iter().flatten();
            return frames.map(|(_, frame)| frame.number).take(files).collect();
        }
        let source = || input.source.clone().or_else(|| self.open(&input.path, &|_| ()).ok());
        let count = match self.follows_clips(format) {
            true => source().map(|source| self.frame_count_of(&source, format)),
            false => Some(self.animation.frame_count()),
        };
        count.into_iter().flat_map(|count| self.animation.numbers(count)).map(FrameNumber::from).take(files).collect()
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
