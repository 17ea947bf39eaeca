//! Asks before work is lost: a running export first, and then edits that are not saved.

use std::path::PathBuf;

use painterly_frames::Error;

use super::{Dialog, Session};
use crate::state::brushwork::Map;
use crate::state::notices::Topic;
use crate::state::paths::{free_stem, stem_of};
use crate::state::unsaved::UnsavedWork;

impl Session {
    /// Ends the session, or first asks what is to become of the work that this would lose.
    pub fn quit(&mut self) {
        self.wants_to_quit = true;
        if self.exporting.is_some() {
            self.dialog = Some(Dialog::ExportRunning);
        } else {
            self.ask_about_edits();
        }
    }

    pub fn ask_about_edits(&mut self) {
        if self.editor.unsaved_styles().next().is_some() || !self.unsaved_brushwork().is_empty() {
            self.dialog = Some(Dialog::Unsaved);
        } else {
            self.is_over = true;
        }
    }

    /// The export may have ended while the question was open.
    pub fn quit_after_export(&mut self) {
        self.wants_to_quit = false;
        self.quits_after_export = self.exporting.is_some();
        if !self.quits_after_export {
            self.quit();
        }
    }

    /// Only the current style is worth asking a name for. Others get a free one, and brushwork goes where exports do.
    pub fn save_all_and_quit(&mut self) {
        if let Some(overtaken) = self.editor.unsaved_styles().find(|style| style.is_overtaken()) {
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
        for style in self.editor.set_aside.clone().into_values() {
            let in_library = || self.library.path_for(&self.library.free_name(&style.name));
            self.editor.save(
                &style.key,
                &style.look.path().map_or_else(in_library, |own| Ok(own.into()))?,
                &self.access,
            )?;
        }
        self.refresh_library();
        let folder = self.preferences.export.folder();
        for file in self.unsaved_brushwork() {
            let is_taken = |stem: &str| Map::ALL.iter().any(|map| map.file_in(&folder, stem).exists());
            self.save_brushwork(&file, &folder, &free_stem(&stem_of(&file), is_taken))?;
        }
        Ok(())
    }

    /// What would be lost if the program ended now. Nothing is, once the user has chosen to quit.
    pub fn unsaved_work(&self) -> UnsavedWork {
        if self.is_over {
            return UnsavedWork::default();
        }
        let with_work = |file: PathBuf| self.editor.brushwork.get(&file).map(|work| (file, work.clone()));
        UnsavedWork {
            styles: self.editor.unsaved_styles().cloned().collect(),
            brushwork: self.unsaved_brushwork().into_iter().filter_map(with_work).collect(),
            access: self.access.clone(),
        }
    }
}
