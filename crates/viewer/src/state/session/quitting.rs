//! Asks before work is lost: a running export first, and then edits that are not saved.

use painterly_frames::{Error, Map};

use super::{Dialog, Session};
use crate::state::brush::map_file;
use crate::state::notices::Topic;
use crate::state::paths::{free_stem, stem_of};

impl Session {
    /// Ends the session, or first asks what is to become of the work that this would lose.
    pub fn quit(&mut self) {
        self.wants_to_quit = true;
        if self.exports.progress.is_some() {
            self.dialog = Some(Dialog::ExportRunning);
        } else {
            self.ask_about_edits();
        }
    }

    pub fn ask_about_edits(&mut self) {
        self.commit();
        if self.has_unsaved_project()
            || self.editor.unsaved_styles().next().is_some()
            || !self.unsaved_touch_ups().is_empty()
        {
            self.dialog = Some(Dialog::Unsaved);
        } else {
            self.is_over = true;
        }
    }

    /// The export may have ended while the question was open.
    pub fn quit_after_export(&mut self) {
        self.wants_to_quit = false;
        self.exports.quits_after = self.exports.progress.is_some();
        if !self.exports.quits_after {
            self.quit();
        }
    }

    /// Only the current style is worth asking a name for. Others get a free one, and touch-ups go where exports do.
    pub fn save_all_and_quit(&mut self) {
        if self.has_unsaved_project() {
            return self.save_project(false);
        }
        if let Some(overtaken) = self.editor.unsaved_styles().find(|style| style.is_overtaken(&*self.files)) {
            self.dialog = Some(Dialog::StyleChanged(overtaken.key.clone()));
            return;
        }
        let saved = self.save_what_is_not_current();
        if self.notices.report(Topic::Save, saved).is_none() {
            self.wants_to_quit = false;
        } else if self.editor.current.is_unsaved() {
            self.save_style(false);
        } else {
            self.is_over = true;
        }
    }

    fn save_what_is_not_current(&mut self) -> Result<(), Error> {
        for style in self.editor.set_aside.clone().into_values().filter(|style| style.is_unsaved()) {
            let in_library = || self.library.path_for(&self.library.free_name(&style.name));
            self.editor.save(
                &style.key,
                &style.look.path().map_or_else(in_library, |own| Ok(own.into()))?,
                &*self.files,
                &self.access,
            )?;
        }
        self.refresh_library();
        let folder = self.preferences.export.folder();
        for file in self.unsaved_touch_ups() {
            let is_taken = |stem: &str| Map::ALL.iter().any(|map| map_file(*map, &folder, stem).exists());
            self.save_touch_ups(&file, &folder, &free_stem(&stem_of(&file), is_taken))?;
        }
        Ok(())
    }
}
