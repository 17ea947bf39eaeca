//! Batches, sheets and a command line.

use std::ops::RangeInclusive;
use std::path::PathBuf;

use painterly_export::{Animation, Batch, Existing, Format, FrameNumber, Input, Naming, check_sheet_output};
use painterly_frames::{Error, Map};

use super::command_line::{command_line, project_command};
use super::export_job::Work;
use crate::state::brush::map_file;
use crate::state::export_form::{ExportForm, Kind, SizeChoice};
use crate::state::session::{Export, Session};

const LEAST_FRAME_DIGITS: usize = 4;

impl Session {
    /// The command that renders this view, or why there is none.
    pub fn command_line(&self) -> Result<String, &'static str> {
        let output = PathBuf::from(format!("{}.png", self.suggested_stem()));
        let (document, batch) = (self.document.as_ref(), self.batch(output.clone(), self.shown_size()));
        let (document, mut batch) = document.zip(batch).ok_or("Open a file first.")?;
        if document.saved.is_some() && !self.has_unsaved_project() && batch.pass.is_none() {
            return Ok(project_command(&document.path, &output));
        }
        if document.is_arranged() {
            return Err("Save the project first, so that the command can name it.");
        }
        for (map, mask) in Map::ALL.into_iter().zip([&mut batch.options.detail, &mut batch.options.mask]) {
            if let Some(mask) = mask {
                mask.path =
                    self.map_file(map).ok_or("Save your touch-ups first, so that the command can name them.")?;
            }
        }
        Ok(command_line(&batch))
    }

    /// The file that holds a map as it is now, if one does.
    fn map_file(&self, map: Map) -> Option<PathBuf> {
        let document = self.document.as_ref()?;
        if !self.brushed_maps().contains(&map) {
            return map.base(&document.setup.options).map(|base| base.path.clone());
        }
        let saved = self.brush.saved.get(&document.key)?;
        (saved.work == document.setup.touch_ups).then(|| map_file(map, &saved.folder, &saved.stem))
    }

    pub(super) fn work_for(&self, export: Export) -> Result<Work, Error> {
        let checked =
            |batch: Option<Batch>| batch.ok_or_else(|| Error::usage("nothing is open"))?.check().map(Box::new);
        Ok(match export {
            Export::Form(form) if form.kind == Kind::Sheet => self.sheet_for(form)?,
            Export::Form(form) => {
                let batch = self.batch_for(form);
                let replaced = batch.iter().filter(|_| form.replaces).flat_map(|batch| earlier_frames(form, batch));
                Work::Batch { earlier_frames: replaced.collect(), batch: checked(batch)? }
            }
            Export::Snapshot(path) => {
                Work::Batch { batch: checked(self.batch(path, self.shown_size()))?, earlier_frames: Vec::new() }
            }
            // By way of a file, since only a batch gives a frame of footage the marks that the window shows.
            Export::Clipboard => {
                let folder = tempfile::tempdir().map_err(|error| Error::writing(&std::env::temp_dir(), error))?;
                Work::Copy(checked(self.batch(folder.path().join("copy.png"), self.shown_size()))?, folder)
            }
        })
    }

    pub(super) fn painted_files(&self, form: &ExportForm) -> Vec<PathBuf> {
        let Some(batch) = (form.kind == Kind::Animation).then(|| self.batch_for(form)).flatten() else {
            return vec![form.path()];
        };
        let first = || vec![batch.first_output(self.footage_range(form).map_or(0, |range| *range.start()))];
        Some(earlier_frames(form, &batch)).filter(|earlier| !earlier.is_empty()).unwrap_or_else(first)
    }

    /// The job that paints pane A as it stands.
    fn batch(&self, output: PathBuf, size: [u32; 2]) -> Option<Batch> {
        let (document, choice, brushed) = (self.document.as_ref()?, self.exported_choice(), self.brushed_options()?);
        let (file, mut options) = (document.setup.first_file(), self.setup_as_shown()?.options);
        (options.mask, options.detail) = (brushed.mask, brushed.detail);
        options.size = Some(size).filter(|_| options.size.is_some() || size != self.shown_size());
        let input = Input::loaded(file.into(), document.source.clone());
        let mut batch = Batch::new(vec![input], output, self.look_at_size(choice.side, size), options);
        (batch.pass, batch.naming) = (choice.pass, Naming::Plain);
        (batch.existing, batch.access) = (Existing::KeepBoth, self.access.clone());
        if let Some(playback) = &document.playback {
            let number = playback.footage.number_at(playback.shown);
            batch.inputs = vec![Input::unread(file.into())];
            batch.animation.range = Some(number..=number);
        }
        Some(batch)
    }

    /// The numbers of the frames of footage to paint, if it is footage.
    fn footage_range(&self, form: &ExportForm) -> Option<RangeInclusive<FrameNumber>> {
        const ROUNDING: f64 = 1e-4;
        let (footage, fps) = (&self.playback()?.footage, self.export_fps(form));
        // Another rate plays a sequence's pictures faster, but picks other frames of a video.
        let number_at = |seconds: f64| match form.footage_fps {
            Some(_) if !footage.is_sequence() => (seconds * fps).round() as FrameNumber,
            _ => footage.number_at(footage.place_at(seconds * fps / footage.fps() + ROUNDING)),
        };
        let (first, end) = (number_at(form.start), form.start + f64::from(self.export_frames(form)) / fps);
        let is_to_end = end + ROUNDING >= self.whole_seconds(form) || form.seconds.is_none();
        Some(first..=if is_to_end { FrameNumber::MAX } else { number_at(end).max(first + 1) - 1 })
    }

    fn batch_for(&self, form: &ExportForm) -> Option<Batch> {
        let mut batch = self.batch(form.path(), form.size())?;
        batch.options.background = Some(form.background(batch.options.background.unwrap_or_default()));
        (batch.existing, batch.is_raw) = (existing_for(form), self.exports_raw(form));
        batch.dpi = (form.output().size == SizeChoice::Print).then_some(form.choices.dpi);
        if form.kind == Kind::Animation {
            let is_footage = self.playback().is_some();
            batch.animation = Animation {
                turntable: form.turns && self.document.as_ref()?.view.is_some(),
                frames: (!is_footage).then(|| self.export_frames(form)),
                fps: if is_footage { form.footage_fps } else { Some(form.choices.fps) },
                range: self.footage_range(form),
            };
            batch.options.time = (!is_footage).then_some(form.start);
            if !Format::of(&batch.output).is_ok_and(Format::is_movie) {
                batch.naming = Naming::Numbered;
            }
        }
        Some(batch)
    }

    fn sheet_for(&self, form: &ExportForm) -> Result<Work, Error> {
        let pictures: Vec<_> = self.document.iter().flat_map(|document| document.setup.options.files()).collect();
        check_sheet_output(&form.path(), &pictures, existing_for(form))?;
        Ok(Work::Sheet { order: self.sheet_order(), path: form.path(), existing: existing_for(form) })
    }
}

/// Without a yes, a file that appears under the name meanwhile stays, and the export takes another name.
fn existing_for(form: &ExportForm) -> Existing {
    if form.replaces { Existing::Overwrite } else { Existing::KeepBoth }
}

/// The numbered frames of the form's name that are there already, in order.
fn earlier_frames(form: &ExportForm, batch: &Batch) -> Vec<PathBuf> {
    if batch.naming != Naming::Numbered {
        return Vec::new();
    }
    let (before, after) = (format!("{}-", form.stem()), format!(".{}", form.format().0));
    let is_frame = |name: &str| {
        let number = name.strip_prefix(&before).and_then(|rest| rest.strip_suffix(&after));
        number.is_some_and(|number| {
            number.len() >= LEAST_FRAME_DIGITS && number.bytes().all(|byte| byte.is_ascii_digit())
        })
    };
    let entries = form.folder().read_dir().into_iter().flatten().flatten();
    let mut frames: Vec<_> =
        entries.filter(|entry| entry.file_name().to_str().is_some_and(is_frame)).map(|entry| entry.path()).collect();
    frames.sort();
    frames
}
