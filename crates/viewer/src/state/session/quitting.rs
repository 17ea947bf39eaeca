//! Asks before work is lost: a running export first, and then edits that are not saved.

use std::path::{Path, PathBuf};

use painterly_frames::Error;

use super::{Dialog, Session};
use crate::state::brushwork::Map;
use crate::state::notices::Topic;
use crate::state::paths::{free_numbered_file, free_stem, stem_of};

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
            self.editor.save(&style.key, &style.look.path().map_or_else(in_library, |own| Ok(own.into()))?)?;
        }
        self.refresh_library();
        self.save_all_brushwork(&self.preferences.export.folder()).map(drop)
    }

    fn save_all_brushwork(&mut self, folder: &Path) -> Result<Vec<PathBuf>, Error> {
        let mut paths = Vec::new();
        for file in self.unsaved_brushwork() {
            let is_taken = |stem: &str| Map::ALL.iter().any(|map| map.file_in(folder, stem).exists());
            paths.extend(self.save_brushwork(&file, folder, &free_stem(&stem_of(&file), is_taken))?);
        }
        Ok(paths)
    }

    /// For an end at which nothing can be asked. Unsaved work goes to new files in `folder`, which it gives.
    pub fn rescue_edits(&mut self, folder: &Path) -> Result<Vec<PathBuf>, Error> {
        let mut paths = Vec::new();
        for style in self.editor.unsaved_styles().cloned().collect::<Vec<_>>() {
            let path = free_numbered_file(folder, &format!("{}-rescued", style.name), "json");
            self.editor.save(&style.key, &path)?;
            paths.push(path);
        }
        paths.extend(self.save_all_brushwork(folder)?);
        Ok(paths)
    }
}
