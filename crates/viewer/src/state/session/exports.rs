//! What leaves the window: styles, pictures, animations and command lines.

use std::path::{Path, PathBuf};

use painterly_export::{Animation, Batch, Input};
use painterly_frames::Error;

use super::{Intent, Session};
use crate::state::command_line::command_line;
use crate::state::notices::Topic;
use crate::state::tasks::FileRequest;

impl Session {
    /// Asks for a name if the style has no file yet, or if `as_new` is set.
    pub fn save_style(&mut self, as_new: bool) {
        match self.editor.current.look.path().filter(|_| !as_new).map(Path::to_owned) {
            Some(path) => self.save_style_to(&path),
            None => self.tasks.ask_for_name(
                FileRequest::SaveStyle,
                format!("my-{}.json", self.editor.current.name.trim_start_matches("my-")),
            ),
        }
    }

    pub(super) fn save_style_to(&mut self, path: &Path) {
        let saved = self.editor.save(path);
        if self.notices.report(Topic::Save, saved).is_none() {
            return self.abandon_intent();
        }
        self.notices.tell(format!("Saved {}", path.display()));
        self.proceed();
    }

    /// A name made of the file's and the style's.
    pub fn suggested_stem(&self) -> String {
        let name = self.document.as_ref().map(|document| document.name()).unwrap_or_default();
        let stem = Path::new(&name).file_stem().unwrap_or_default().to_string_lossy();
        // Braces would be taken for `{name}` and `{frame}`.
        format!("{stem}-{}", self.editor.current.name).replace(['{', '}'], "")
    }

    /// The job that paints pane A as it stands.
    fn batch(&self, output: PathBuf) -> Option<Batch> {
        let (document, choice) = (self.document.as_ref()?, &self.comparison.choices[0]);
        let time = self.shot(choice.side, self.plan.size)?.time;
        let input = Input::loaded(document.path.clone(), document.source.clone());
        let options = document.spelled_out(&self.options, self.plan.size, time);
        let mut batch = Batch::new(vec![input], output, self.look(choice.side).clone(), options);
        batch.pass.clone_from(&choice.pass);
        if let Some(playback) = &document.playback {
            let number = playback.footage.number_at(playback.shown);
            (batch.inputs, batch.options.time) = (vec![Input::unread(document.path.clone())], 0.0);
            batch.animation.range = Some(number..=number);
        }
        Some(batch)
    }

    pub fn command_line(&self) -> Option<String> {
        self.batch(format!("{}.png", self.suggested_stem()).into()).map(|batch| command_line(&batch))
    }

    /// Into the working folder, under a name that is not taken.
    pub fn save_screenshot(&mut self) {
        let stem = self.suggested_stem();
        let free = (1..).map(|number| PathBuf::from(format!("{stem}-{number}.png"))).find(|path| !path.exists());
        self.start_export(free.and_then(|path| self.batch(path)));
    }

    pub(super) fn export_animation(&mut self, path: PathBuf) {
        if self.has_clip() || self.playback().is_some() {
            let mut batch = self.batch(path);
            batch.iter_mut().for_each(|batch| (batch.options.time, batch.animation.range) = (0.0, None));
            return self.start_export(batch);
        }
        if let Some(document) = &mut self.document {
            if document.is_as_framed() {
                document.prepare_to_spin();
            }
            document.set_camera(None);
        }
        let turntable = self.document.as_ref().is_some_and(|document| document.view.is_some());
        let animation = Animation { turntable, frames: Some(Animation::TURNTABLE_FRAMES), ..Default::default() };
        let mut batch = self.batch(path);
        batch.iter_mut().for_each(|batch| batch.animation = animation.clone());
        self.start_export(batch);
    }

    fn start_export(&mut self, batch: Option<Batch>) {
        if self.exporting.is_some() {
            return self.notices.tell("One export is still running.");
        }
        if let Some(started) = batch.map(|batch| self.tasks.export(batch)) {
            self.exporting = self.notices.report(Topic::Export, started).map(|()| 0.0);
        }
    }

    pub(super) fn end_export(&mut self, result: Result<PathBuf, Error>) {
        self.exporting = None;
        let was_last_wish = std::mem::take(&mut self.quits_after_export);
        // After a failure the window stays, to say so.
        let Some(path) = self.notices.report(Topic::Export, result) else { return };
        self.notices.tell(format!("Saved {}", std::path::absolute(&path).unwrap_or(path).display()));
        if was_last_wish {
            self.ask(Intent::Quit);
        }
    }
}
