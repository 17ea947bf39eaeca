//! From the export dialog's form to a running job.

use std::ops::RangeInclusive;
use std::path::PathBuf;

use painterly_assets::Picture;
use painterly_export::{Animation, Batch, Format, Naming, Sheet, check_file_name};
use painterly_frames::Error;
use painterly_scene::Background;

use super::Session;
use crate::state::comparison::Layout;
use crate::state::document::stem_of;
use crate::state::export_form::{ExportForm, Kind, SizeChoice, free_stem};
use crate::state::export_job::{SheetCell, Work};
use crate::state::notices::Topic;
use crate::state::story::Caption;

/// The length of an animation that has none of its own.
const USUAL_SECONDS: f64 = Animation::TURNTABLE_FRAMES as f64 / Animation::DEFAULT_FPS;

const MOST_WORDS_OF_CLIP: usize = 4;
const LEAST_FRAME_DIGITS: usize = 4;

impl Session {
    pub fn export_kinds(&self) -> Vec<Kind> {
        let Some(document) = &self.document else { return Vec::new() };
        let moves = document.view.is_some() || document.playback.is_some() || self.editor.is_modulated();
        let has_maps = self.brushwork().is_some_and(|work| !work.maps().is_empty());
        let has_cells = self.comparison.layout != Layout::Single;
        let kinds =
            [(Kind::Picture, true), (Kind::Animation, moves), (Kind::Sheet, has_cells), (Kind::Brushwork, has_maps)];
        kinds.into_iter().filter_map(|(kind, is_offered)| is_offered.then_some(kind)).collect()
    }

    /// Without a `kind`, it starts on what the window shows.
    pub fn open_export_dialog(&mut self, kind: Option<Kind>) {
        let Some(document) = &self.document else { return };
        let is_playing = self.playback().is_some() || (self.editor.is_playing && self.has_clip()) || self.is_spinning;
        let likely = match (self.comparison.layout.is_grid(), is_playing) {
            (true, _) => Kind::Sheet,
            (false, true) => Kind::Animation,
            (false, false) => Kind::Picture,
        };
        let mut choices = self.preferences.export.clone();
        choices.transparent |=
            document.view.as_ref().is_some_and(|view| view.lighting.background == Background::Transparent);
        if choices.animation.format.is_empty() && self.playback().is_some_and(|playback| playback.footage.is_video()) {
            choices.animation.format = "mp4".into();
        }
        let mut form = ExportForm {
            kind: kind.unwrap_or(likely),
            name: String::new(),
            is_name_typed: false,
            choices,
            start: 0.0,
            seconds: None,
            footage_fps: None,
            turns: self.is_spinning || !self.has_clip(),
            shown_size: self.shown_size(),
            keeps_shape: true,
            is_shape_free: document.view.is_some() && self.brushed_shape().is_none(),
        };
        form.choices.folder = form.folder().to_string_lossy().into();
        self.suggest_name(&mut form);
        self.export_form = Some(form);
        // The dialog, and then the export, get the device's time. A picture also needs its moment to hold still.
        (self.editor.is_playing, self.is_spinning) = (self.editor.is_playing && !self.is_moving(), false);
    }

    pub fn suggest_name(&self, form: &mut ExportForm) {
        let Some(document) = self.document.as_ref().filter(|_| !form.is_name_typed) else { return };
        let stem = match form.kind {
            Kind::Picture => self.suggested_stem(),
            Kind::Animation => {
                let clip = document.clip().filter(|_| document.scene().is_some_and(|scene| scene.clips().len() > 1));
                let words = clip
                    .into_iter()
                    .flat_map(|clip| clip.name.split(|c: char| !c.is_alphanumeric()))
                    .filter(|word| !word.is_empty());
                words
                    .take(MOST_WORDS_OF_CLIP)
                    .fold(self.suggested_stem(), |stem, word| format!("{stem}-{}", word.to_lowercase()))
            }
            Kind::Sheet => format!("{}-sheet", stem_of(&document.path)),
            Kind::Brushwork => stem_of(&document.path),
        };
        let is_taken = |name: &str| {
            self.files_of(&ExportForm { name: name.into(), ..form.clone() }).iter().any(|file| file.exists())
        };
        form.name = free_stem(stem.trim_start_matches('.'), is_taken);
    }

    pub fn export_fps(&self, form: &ExportForm) -> f64 {
        self.playback().map_or(form.choices.fps, |playback| form.footage_fps.unwrap_or(playback.footage.fps()))
    }

    /// The length of the footage or the clip.
    pub fn whole_seconds(&self, form: &ExportForm) -> f64 {
        let clip = self.document.as_ref().and_then(|document| document.clip()).filter(|clip| clip.seconds > 0.0);
        match self.playback() {
            // Another rate plays a sequence's pictures faster, but picks other frames of a video.
            Some(playback) if playback.footage.is_sequence() => f64::from(playback.count) / self.export_fps(form),
            Some(playback) => f64::from(playback.count) / playback.footage.fps(),
            None => clip.map_or(USUAL_SECONDS, |clip| clip.seconds),
        }
    }

    /// The length unless one is given. A clip loops, and footage ends.
    pub fn usual_seconds(&self, form: &ExportForm) -> f64 {
        self.whole_seconds(form) - if self.playback().is_some() { form.start } else { 0.0 }
    }

    /// The numbers of the frames of footage to paint, if it is footage.
    fn footage_range(&self, form: &ExportForm) -> Option<RangeInclusive<u32>> {
        let (footage, first) = (&self.playback()?.footage, (form.start * self.export_fps(form)).round() as u32);
        let is_to_end = form.seconds.is_none_or(|seconds| seconds >= self.usual_seconds(form));
        let last =
            if is_to_end { u32::MAX } else { footage.number_at(first.saturating_add(self.export_frames(form) - 1)) };
        Some(footage.number_at(first)..=last)
    }

    pub fn export_frames(&self, form: &ExportForm) -> u32 {
        let usual = self.usual_seconds(form);
        let seconds =
            form.seconds.map_or(usual, |given| if self.playback().is_some() { given.min(usual) } else { given });
        (seconds * self.export_fps(form)).round().max(1.0) as u32
    }

    /// The files that it would write. Of numbered frames it gives one: any that exists, or else the first.
    pub fn files_of(&self, form: &ExportForm) -> Vec<PathBuf> {
        match (form.kind, self.brushwork()) {
            (Kind::Brushwork, Some(work)) => {
                work.maps().into_iter().map(|map| map.file_in(&form.folder(), form.stem())).collect()
            }
            (Kind::Animation, _) => {
                let first = self.footage_range(form).map_or(0, |range| *range.start());
                let Some(batch) = self.batch_for(form) else { return Vec::new() };
                let earlier = (batch.naming == Naming::Numbered).then(|| earlier_frame(form)).flatten();
                vec![earlier.unwrap_or_else(|| batch.first_output(first))]
            }
            _ => vec![form.path()],
        }
    }

    /// Why the form cannot be exported as it stands. `files` are [its own](Self::files_of).
    pub fn check_form(&self, form: &ExportForm, files: &[PathBuf]) -> Result<(), Error> {
        let size @ [width, height] = form.size();
        check_file_name(form.stem())?;
        if form.folder().ancestors().find(|folder| folder.exists()).is_some_and(|found| !found.is_dir()) {
            return Err(Error::usage("the folder's path leads through a file; choose another"));
        }
        if u64::from(width) * u64::from(height) > Picture::MAX_PIXELS {
            return Err(Error::usage("that is over the limit of 256 megapixels; choose a smaller size or resolution"));
        }
        Format::of(&form.path())?.check_size(form.format().1.as_ref(), size)?;
        let inputs: Vec<_> = self.source_files().into_iter().filter_map(|file| file.canonicalize().ok()).collect();
        if files.iter().any(|file| file.canonicalize().is_ok_and(|file| inputs.contains(&file))) {
            return Err(Error::usage("that would replace the file that is being painted; choose another name"));
        }
        if self.exporting.is_some() && form.kind != Kind::Brushwork {
            return Err(Error::usage("another export is still running"));
        }
        Ok(())
    }

    fn batch_for(&self, form: &ExportForm) -> Option<Batch> {
        let mut batch = self.batch(form.path(), form.size())?;
        batch.options.background = form.background(batch.options.background);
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
        Sheet::check_output(&form.path(), &self.options.files())?;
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
        Ok(Work::Sheet { cells, part: self.plan.visible_part(), path: form.path() })
    }

    /// Starts the export, closes the dialog, and remembers its choices.
    pub fn export(&mut self, form: &ExportForm) {
        self.preferences.export = form.choices.clone();
        let Some(document) = &mut self.document else { return };
        match form.kind {
            Kind::Brushwork => {
                let (file, folder) = (document.key.clone(), form.folder());
                let saved = self.save_brushwork(&file, &folder, form.stem());
                if let Some(paths) = self.notices.report(Topic::Export, saved) {
                    let paths: Vec<_> = paths.iter().map(|path| path.display().to_string()).collect();
                    self.notices.announce(format!("Saved {}", paths.join(" and ")));
                }
            }
            Kind::Sheet => self.start_export(self.sheet_for(form)),
            Kind::Picture | Kind::Animation => {
                if form.is_turntable() {
                    document.stand_for_turning();
                }
                if let Some(batch) = self.batch_for(form) {
                    self.start_export(batch.check().map(|batch| Work::Batch(batch.into())));
                }
            }
        }
        (self.export_form, self.is_export_unattended) = (None, self.exporting.is_some());
    }
}

/// A numbered frame of the form's name that is there already.
fn earlier_frame(form: &ExportForm) -> Option<PathBuf> {
    let (before, after) = (format!("{}-", form.stem()), format!(".{}", form.format().0));
    let is_frame = |name: &str| {
        let number = name.strip_prefix(&before).and_then(|rest| rest.strip_suffix(&after));
        number.is_some_and(|number| {
            number.len() >= LEAST_FRAME_DIGITS && number.bytes().all(|byte| byte.is_ascii_digit())
        })
    };
    let entries = form.folder().read_dir().ok()?.flatten();
    entries.filter(|entry| entry.file_name().to_str().is_some_and(is_frame)).map(|entry| entry.path()).min()
}
