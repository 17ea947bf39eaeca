//! What leaves the window: styles, pictures, animations and command lines.

use std::path::{Path, PathBuf};

use super::Session;
use crate::window::chores::Purpose;
use crate::window::command_line::command_line;
use crate::{Animation, Batch};

impl Session {
    /// Asks for a name if the style has no file yet, or if `as_new` is set.
    pub fn save_style(&mut self, as_new: bool) {
        match self.craft.draft.look.path().filter(|_| !as_new).map(Path::to_owned) {
            Some(path) => self.save_style_to(&path),
            None => self.chores.ask_for_name(
                Purpose::SaveStyle,
                format!("my-{}.json", self.craft.draft.name.trim_start_matches("my-")),
            ),
        }
    }

    pub(super) fn save_style_to(&mut self, path: &Path) {
        let saved = self.craft.save(path);
        if self.report(saved).is_none() {
            return self.abandon_intent();
        }
        self.tell(format!("Saved {}", path.display()));
        self.watch_files();
        self.proceed();
    }

    /// A name made of the file's and the style's.
    pub fn suggested_stem(&self) -> String {
        let name = self.document.as_ref().map(|document| document.name()).unwrap_or_default();
        let stem = Path::new(&name).file_stem().unwrap_or_default().to_string_lossy();
        // Braces would be taken for `{name}` and `{frame}`.
        format!("{stem}-{}", self.craft.draft.name).replace(['{', '}'], "")
    }

    /// The job that paints pane A as it stands.
    fn batch(&self, output: PathBuf) -> Option<Batch> {
        let (document, choice) = (self.document.as_ref()?, &self.comparison.choices[0]);
        let time = self.shot(choice.side, self.plan.size)?.time;
        Some(Batch {
            inputs: vec![document.path.clone()],
            output,
            look: self.look(choice.side).clone(),
            options: document.spelled_out(&self.options, self.plan.size, time),
            pass: choice.pass.clone(),
            animation: Animation::default(),
            skip_existing: false,
        })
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
        if let Some(document) = self.document.as_mut().filter(|document| document.is_as_framed()) {
            document.prepare_to_spin();
        }
        let turntable = self.document.as_ref().is_some_and(|document| document.staging.is_some());
        let animation = Animation { turntable, frames: Some(Animation::TURNTABLE_FRAMES), ..Default::default() };
        self.start_export(self.batch(path).map(|batch| Batch { animation, ..batch }));
    }

    fn start_export(&mut self, batch: Option<Batch>) {
        if self.exporting.is_some() {
            return self.tell("One export is still running.");
        }
        if let Some(started) = batch.map(|batch| self.chores.export(batch)) {
            self.exporting = self.report(started).map(|()| 0.0);
        }
    }
}
