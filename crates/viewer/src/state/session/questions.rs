//! Asks before work is lost: a running export first, and then a style's unsaved edits.

use std::path::{Path, PathBuf};

use painterly_frames::Error;

use super::{Dialog, Intent, Session};
use crate::state::editor::WorkingStyle;

impl Session {
    /// Carries out the intent, or first asks what is to become of the work that it would lose.
    pub fn ask(&mut self, intent: Intent) {
        let ends_export = matches!(intent, Intent::Quit) && self.exporting.is_some();
        self.intent = Some(intent);
        if ends_export {
            self.dialog = Some(Dialog::ExportRunning);
        } else {
            self.ask_about_edits();
        }
    }

    pub fn ask_about_edits(&mut self) {
        if self.editor.has_unsaved_edits() {
            self.dialog = Some(Dialog::Unsaved);
        } else {
            self.proceed();
        }
    }

    pub fn proceed(&mut self) {
        match self.intent.take() {
            Some(Intent::Quit) => self.is_over = true,
            Some(Intent::Adopt(look)) => {
                self.editor.commit();
                self.editor.current = WorkingStyle::new(*look);
            }
            None => {}
        }
    }

    pub fn wants_to_quit(&self) -> bool {
        matches!(self.intent, Some(Intent::Quit))
    }

    pub fn abandon_intent(&mut self) {
        self.intent = None;
    }

    /// The export may have ended while the question was open.
    pub fn quit_after_export(&mut self) {
        self.abandon_intent();
        self.quits_after_export = self.exporting.is_some();
        if !self.quits_after_export {
            self.ask(Intent::Quit);
        }
    }

    /// For an end at which nothing can be asked. Unsaved edits go to a new file in `folder`, which it gives.
    pub fn rescue_edits(&mut self, folder: &Path) -> Result<Option<PathBuf>, Error> {
        let names = (1..).map(|number| folder.join(format!("{}-rescued-{number}.json", self.editor.current.name)));
        let free = names.into_iter().find(|path| !path.exists()).filter(|_| self.editor.has_unsaved_edits());
        free.map(|path| self.editor.save(&path).map(|()| path)).transpose()
    }
}
