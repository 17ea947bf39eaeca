//! From the export dialog's form to a running job.

use std::collections::HashSet;
use std::path::PathBuf;

use painterly_assets::Picture;
use painterly_frames::{Error, Film, Format, check_file_name};
use painterly_scene::Background;

use super::{Export, Session};
use crate::state::brush::map_file;
use crate::state::comparison::Layout;
use crate::state::document::Document;
use crate::state::export_form::{ExportForm, Kind, SizeChoice};
use crate::state::notices::Topic;
use crate::state::paths::{free_stem, stem_of};
use crate::state::storage::IS_IN_BROWSER;

/// The length of an animation that has none of its own.
const USUAL_SECONDS: f64 = 4.0;

const MOST_WORDS_OF_CLIP: usize = 4;

impl Session {
    pub fn export_kinds(&self) -> Vec<Kind> {
        let Some(document) = &self.document else { return Vec::new() };
        let moves = document.view.is_some() || document.playback.is_some() || self.editor.is_modulated();
        let has_maps = !self.brushed_maps().is_empty();
        let has_cells = self.comparison.layout != Layout::Single;
        let kinds = [
            (Kind::Picture, true),
            (Kind::Animation, moves && !IS_IN_BROWSER),
            (Kind::Sheet, has_cells),
            (Kind::TouchUps, has_maps),
        ];
        kinds.into_iter().filter_map(|(kind, is_offered)| is_offered.then_some(kind)).collect()
    }

    /// Without a `kind`, it starts on what the window shows.
    pub fn open_export_dialog(&mut self, kind: Option<Kind>) {
        let Some(document) = &self.document else { return };
        let is_playing =
            self.playback().is_some() || (self.transport.is_playing && self.has_clip()) || self.transport.is_spinning;
        let likely = match (self.comparison.layout.is_grid(), is_playing) {
            (true, _) => Kind::Sheet,
            (false, _) if !IS_IN_BROWSER && (is_playing || self.has_camera_move()) => Kind::Animation,
            (false, _) => Kind::Picture,
        };
        let mut choices = self.preferences.export.clone();
        choices.transparent |=
            document.view.as_ref().is_some_and(|view| view.lighting.background == Background::Transparent);
        if choices.animation.format.is_empty() && self.playback().is_some_and(|playback| playback.footage.is_video()) {
            choices.animation.format = "mp4".into();
        }
        let film = &document.setup.film;
        choices.fps = film.fps.unwrap_or(choices.fps);
        if document.setup.options.size.is_some() {
            choices.animation.size = SizeChoice::AsShown;
        }
        let seconds = film.frames.map(|frames| f64::from(frames) / choices.fps);
        let mut form = ExportForm {
            kind: kind.unwrap_or(likely),
            name: String::new(),
            is_name_typed: false,
            replaces: false,
            choices,
            start: film.start,
            seconds,
            footage_fps: None,
            turns: self.transport.is_spinning || film.turntable || !(self.has_clip() || self.has_camera_move()),
            wants_raw: true,
            shown_size: self.shown_size(),
            keeps_shape: true,
            is_shape_free: self.is_shape_free(),
        };
        form.choices.folder = form.folder().to_string_lossy().into();
        self.suggest_name(&mut form);
        self.exports.form = Some(form);
        // The dialog, and then the export, get the device's time. A picture also needs its moment to hold still.
        (self.transport.is_playing, self.transport.is_spinning) =
            (self.transport.is_playing && !self.is_moving(), false);
    }

    pub fn exports_raw(&self, form: &ExportForm) -> bool {
        form.wants_raw && form.can_be_raw() && self.exported_choice().pass.is_some()
    }

    fn is_shape_free(&self) -> bool {
        self.document.as_ref().is_some_and(|document| document.view.is_some()) && self.brushed_shape().is_none()
    }

    /// The file under an open dialog may have been replaced by one of another shape.
    pub(super) fn fit_export_form(&mut self) {
        let (size, is_shape_free) = (self.document.as_ref().and_then(Document::picture_size), self.is_shape_free());
        if let Some(form) = &mut self.exports.form {
            (form.shown_size, form.is_shape_free) = (size.unwrap_or(form.shown_size), is_shape_free);
        }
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
            Kind::TouchUps => stem_of(&document.path),
        };
        let is_taken = |name: &str| {
            self.files_of(&ExportForm { name: name.into(), ..form.clone() }).iter().any(|file| file.exists())
        };
        form.name = free_stem(stem.trim_start_matches('.'), is_taken);
    }

    pub fn export_fps(&self, form: &ExportForm) -> f64 {
        self.playback().map_or(form.choices.fps, |playback| form.footage_fps.unwrap_or(playback.footage.fps()))
    }

    /// The length of the footage, the camera's move or the clip.
    pub fn whole_seconds(&self, form: &ExportForm) -> f64 {
        let own = self.document.as_ref().and_then(|document| document.setup.options.seconds(&document.source));
        match self.playback() {
            // Another rate plays a sequence's pictures faster, but picks other frames of a video.
            Some(playback) if playback.footage.is_sequence() => {
                playback.seconds() * playback.footage.fps() / self.export_fps(form)
            }
            Some(playback) => playback.seconds(),
            None => own.filter(|seconds| *seconds > 0.0).unwrap_or(USUAL_SECONDS),
        }
    }

    /// The length unless one is given. A clip loops, and footage ends.
    pub fn usual_seconds(&self, form: &ExportForm) -> f64 {
        self.whole_seconds(form) - if self.playback().is_some() { form.start } else { 0.0 }
    }

    pub fn export_frames(&self, form: &ExportForm) -> u32 {
        let usual = self.usual_seconds(form);
        let seconds =
            form.seconds.map_or(usual, |given| if self.playback().is_some() { given.min(usual) } else { given });
        (seconds * self.export_fps(form)).round().max(1.0) as u32
    }

    /// The files that it would write.
    pub fn files_of(&self, form: &ExportForm) -> Vec<PathBuf> {
        match form.kind {
            Kind::TouchUps => {
                self.brushed_maps().into_iter().map(|map| map_file(map, &form.folder(), form.stem())).collect()
            }
            _ => self.platform.painted_files(self, form),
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
        let existing: HashSet<_> = files.iter().filter_map(|file| file.canonicalize().ok()).collect();
        let mut inputs = self.source_files().into_iter().flat_map(|file| self.files.named_by(&file));
        if !existing.is_empty() && inputs.any(|file| file.canonicalize().is_ok_and(|file| existing.contains(&file))) {
            return Err(Error::usage("that would replace the file that is being painted; choose another name"));
        }
        if self.exports.progress.is_some() && form.kind != Kind::TouchUps {
            return Err(Error::usage("another export is still running"));
        }
        Ok(())
    }

    /// Starts the export, closes the dialog, and remembers its choices.
    pub fn export(&mut self, form: &ExportForm) {
        self.preferences.export = form.choices.clone();
        let (frames, is_project) = (form.seconds.map(|_| self.export_frames(form)), self.is_project_in_hand());
        self.exports.form = Some(form.clone());
        let Some(document) = &mut self.document else { return };
        if form.kind == Kind::Animation && is_project && document.view.is_some() {
            // So that the project gives the same frames on the command line.
            let (start, fps, turntable) = (form.start, Some(form.choices.fps), form.turns);
            document.setup.film = Film { start, frames, fps, turntable, ..document.setup.film };
            document.setup.options.size = Some(form.size());
        }
        match form.kind {
            Kind::TouchUps => {
                let (file, folder) = (document.key.clone(), form.folder());
                let saved = self.save_touch_ups(&file, &folder, form.stem());
                if let Some(paths) = self.notices.report(Topic::Export, saved) {
                    let paths: Vec<_> = paths.iter().map(|path| path.display().to_string()).collect();
                    self.notices.announce(format!("Saved {}", paths.join(" and ")));
                }
            }
            Kind::Picture | Kind::Animation | Kind::Sheet => {
                if form.is_turntable() {
                    document.stand_for_turning();
                }
                self.start_export(Export::Form(form));
            }
        }
        (self.exports.form, self.exports.is_unattended) = (None, self.exports.progress.is_some());
    }
}
