//! Follows the files that the picture depends on, and reads them again when they change.

use std::path::{Path, PathBuf};

use painterly_frames::ShaderFolder;

use super::Session;
use crate::state::brushwork::Map;
use crate::state::comparison::Side;
use crate::state::library::open_look;
use crate::state::notices::Topic;
use crate::state::working_style::WorkingStyle;

/// A file is read again only once it has been left alone this long, since a save is many writes.
const QUIET_SECONDS: f64 = 0.25;

impl Session {
    pub(super) fn source_files(&self) -> Vec<PathBuf> {
        let files = self
            .document
            .iter()
            .filter(|document| document.has_file)
            .map(|document| [std::slice::from_ref(&document.path), document.source.companions()].concat());
        files.flatten().collect()
    }

    /// Watches the files that the present state came from, however it got there.
    pub fn watch_files(&mut self) {
        let files: Vec<_> = self
            .source_files()
            .into_iter()
            .chain(self.editor.current.look.files())
            .chain(self.shader_folder.iter().flat_map(ShaderFolder::files))
            .chain(self.options.files())
            .chain(Map::ALL.into_iter().filter_map(|map| Some(self.base(map)?.path.clone())))
            .collect();
        if files != self.watched {
            self.tasks.watch(&files);
            self.watched = files;
        }
    }

    pub(super) fn reload_when_quiet(&mut self, context: &egui::Context) {
        let now = context.input(|input| input.time);
        if !self.changed.is_empty() && now - self.changed_at < QUIET_SECONDS {
            context.request_repaint_after_secs(QUIET_SECONDS as f32);
        } else if !self.changed.is_empty() && self.loading.is_none() {
            // Not before, since what is being read may be the file as it was.
            self.reload_changed();
        }
    }

    fn reload_changed(&mut self) {
        let changed = std::mem::take(&mut self.changed);
        let any_of =
            |files: &[PathBuf]| files.iter().any(|file| file.canonicalize().is_ok_and(|file| changed.contains(&file)));
        if let Some(document) = self.document.as_ref().filter(|_| any_of(&self.source_files())) {
            self.load(document.path.clone());
        }
        for map in Map::ALL {
            self.reload_map(map, |file| any_of(&[file.into()]));
        }
        if let Some(environment) = self.options.environment.as_ref().filter(|own| any_of(&[own.path().into()])) {
            self.load_environment(environment.path().into());
        }
        if let Some(folder) = self.shader_folder.as_ref().filter(|folder| any_of(&folder.files())) {
            let graphs = [Side::Current, Side::PlainFilter].map(|side| self.graph(side, self.plan.size));
            self.notices.report(Topic::ShaderFolder, folder.load(&Vec::from_iter(graphs.into_iter().flatten())));
        }
        let look = &self.editor.current.look;
        let is_style_file = look.path().is_some_and(|path| any_of(&[path.into()]));
        if let Some(path) = look.path().filter(|_| is_style_file).map(Path::to_owned) {
            match self
                .notices
                .report(Topic::StyleFile, open_look(&path, &self.access))
                .filter(|new| new.style != self.editor.current.stored)
            {
                Some(new) if self.editor.current.is_unsaved() => {
                    self.editor.current.stored = new.style;
                    self.notices.tell("The style's file has changed. Your edits are kept.");
                }
                Some(new) => self.editor.current = WorkingStyle::new(new),
                None => {}
            }
            self.refresh_library();
        } else if any_of(&look.files()) {
            self.reread_style_files();
        }
    }

    /// If one has a mistake, the style goes on with what it had.
    pub(super) fn reread_style_files(&mut self) {
        let reread = self.editor.current.look.reread_pictures(&self.access);
        self.notices.report(Topic::StylePictures, reread);
    }
}
