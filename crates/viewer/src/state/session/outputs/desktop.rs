//! Batches, sheets and a command line.

use std::ops::RangeInclusive;
use std::path::PathBuf;

use painterly_export::{Animation, Batch, Existing, Format, FrameNumber, Input, Naming, Sheet};
use painterly_frames::Error;

use crate::state::brushwork::Map;
use crate::state::captions::Caption;
use crate::state::command_line::command_line;
use crate::state::export_form::{ExportForm, Kind, SizeChoice};
use crate::state::session::Session;
use crate::state::tasks::{SheetCell, Work};

const LEAST_FRAME_DIGITS: usize = 4;

impl Session {
    /// The command that renders this view, or why there is none.
    pub fn command_line(&self) -> Result<String, &'static str> {
        let batch = self.batch(format!("{}.png", self.suggested_stem()).into(), self.shown_size());
        let has_file = self.document.as_ref().is_some_and(|document| document.has_file);
        let mut batch = batch.filter(|_| has_file).ok_or("A command needs a file, and this picture has none.")?;
        for (map, mask) in Map::ALL.into_iter().zip([&mut batch.options.detail, &mut batch.options.mask]) {
            if let Some(mask) = mask {
                mask.path =
                    self.map_file(map).ok_or("Save your touch-ups first, so that the command can name them.")?;
            }
        }
        Ok(command_line(&batch))
    }

    pub fn copy_picture(&mut self) {
        if let Some(still) = self.still(&self.main_choice(), self.shown_size()) {
            self.start_export(Ok(Work::Copy(still.into())));
        }
    }

    pub(in crate::state::session) fn snapshot_work(&self, path: PathBuf) -> Option<Result<Work, Error>> {
        self.batch(path, self.shown_size()).map(|batch| checked(batch, Vec::new()))
    }

    pub(in crate::state::session) fn work_for(&self, form: &ExportForm) -> Option<Result<Work, Error>> {
        if form.kind == Kind::Sheet {
            return Some(self.sheet_for(form));
        }
        let batch = self.batch_for(form)?;
        let earlier = if form.replaces { earlier_frames(form, &batch) } else { Vec::new() };
        Some(checked(batch, earlier))
    }

    pub(in crate::state::session) fn painted_files(&self, form: &ExportForm) -> Vec<PathBuf> {
        let Some(batch) = (form.kind == Kind::Animation).then(|| self.batch_for(form)).flatten() else {
            return vec![form.path()];
        };
        let first = || vec![batch.first_output(self.footage_range(form).map_or(0, |range| *range.start()))];
        Some(earlier_frames(form, &batch)).filter(|earlier| !earlier.is_empty()).unwrap_or_else(first)
    }

    /// The job that paints pane A as it stands.
    fn batch(&self, output: PathBuf, size: [u32; 2]) -> Option<Batch> {
        let (document, choice) = (self.document.as_ref()?, self.main_choice());
        let time = self.shot(choice.side, size)?.time;
        let input = Input::loaded(document.path.clone(), document.source.clone());
        let options = document.spelled_out(&self.brushed_options(), size, time);
        let mut batch = Batch::new(vec![input], output, self.look_at_size(choice.side, size), options);
        (batch.pass, batch.naming) = (choice.pass, Naming::Plain);
        (batch.existing, batch.access) = (Existing::KeepBoth, self.access.clone());
        if let Some(playback) = &document.playback {
            let number = playback.footage.number_at(playback.shown);
            (batch.inputs, batch.options.time) = (vec![Input::unread(document.path.clone())], 0.0);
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
        batch.options.background = form.background(batch.options.background);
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
            batch.options.time = if is_footage { 0.0 } else { form.start };
            if !Format::of(&batch.output).is_ok_and(Format::is_movie) {
                batch.naming = Naming::Numbered;
            }
        }
        Some(batch)
    }

    fn sheet_for(&self, form: &ExportForm) -> Result<Work, Error> {
        Sheet::check_output(&form.path(), &self.options.files(), existing_for(form))?;
        let choices = self.shown_choices();
        let words: Vec<(String, String)> = if self.comparison.layout.is_grid() {
            let of_caption = |caption: Caption| (caption.title, caption.idleness.map_or(caption.sentence, Into::into));
            self.grid_captions(&choices).into_iter().map(of_caption).collect()
        } else {
            let sentence = |choice| self.caption(choice).map(|caption| caption.sentence).unwrap_or_default();
            self.pair_labels().into_iter().zip(choices.iter().map(sentence)).collect()
        };
        // At the size on screen, which is the one that these passes were picked at.
        let cell =
            |(choice, (title, note))| Some(SheetCell { still: self.still(choice, self.plan.size)?, title, note });
        let cells = choices.iter().zip(words).filter_map(cell).collect();
        Ok(Work::Sheet { cells, part: self.plan.visible_part(), path: form.path(), existing: existing_for(form) })
    }
}

fn checked(batch: Batch, earlier_frames: Vec<PathBuf>) -> Result<Work, Error> {
    batch.check().map(|batch| Work::Batch { batch: batch.into(), earlier_frames })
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
