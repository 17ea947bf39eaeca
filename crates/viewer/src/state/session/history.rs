//! Undo, and the record that lets a later window carry on.

use std::path::PathBuf;

use painterly_assets::Source;

use super::Session;
use crate::state::editor::Editor;
use crate::state::notices::Topic;
use crate::state::paths::name_of;
use crate::state::playback::Transport;
use crate::state::record::{Record, Work};
use crate::state::storage::IS_IN_BROWSER;
use crate::state::tasks::Message;

/// The least time between two writings of the record, in seconds.
const RECORD_EVERY: f64 = 1.0;

impl Session {
    /// Ends an edit: all since the last call becomes one step to undo.
    pub fn commit(&mut self) {
        if let Some(document) = &self.document
            && self.editor.setups.get(&document.key).unwrap_or(&document.opened) != &document.setup
        {
            self.editor.setups.insert(document.key.clone(), document.setup.clone());
        }
        self.editor.commit();
    }

    /// Before another document takes its place. A project that is saved will be read from its file again.
    pub(super) fn leave_document(&mut self) {
        self.commit();
        let is_unsaved = self.has_unsaved_project();
        let Some(document) = self.document.as_mut().filter(|document| document.saved.is_some()) else { return };
        if is_unsaved {
            self.editor.setups.insert(document.key.clone(), document.setup.clone());
            self.opener.styles_of_projects.insert(document.key.clone(), self.editor.current.key.clone());
        } else {
            document.opened = document.setup.clone();
            self.editor.forget_setup(&document.key);
        }
    }

    /// Undoes a step, or redoes one, and says so if that changes what is not on show.
    pub fn step_through_history(&mut self, step: fn(&mut Editor)) {
        self.transport.is_spinning = false;
        self.commit();
        let before = self.editor.setups.clone();
        step(&mut self.editor);
        let (after, shown) = (&self.editor.setups, self.document.as_ref().map(|document| &document.key));
        let is_changed = |key: &&PathBuf| before.get(*key) != after.get(*key) && Some(*key) != shown;
        if let Some(key) = before.keys().chain(after.keys()).find(is_changed) {
            self.notices.tell(format!("That was a change to {}.", name_of(key)));
        }
        if let Some(document) = &mut self.document {
            let setup = after.get(&document.key).unwrap_or(&document.opened).clone();
            if setup.options.time != document.setup.options.time {
                self.transport = Transport::at(Some(setup.options.moment()));
            }
            document.selection.take_if(|_| setup.models.len() != document.setup.models.len());
            document.setup = setup;
        }
        if self.library.find(&self.editor.current.key).is_none() {
            self.refresh_library();
        }
    }

    /// Hands the recorder what has been committed, once the user has done anything at all.
    pub fn note_work(&mut self) {
        let (Some(recorder), Some(document), true) = (&self.keeper.recorder, &self.document, self.editor.edition > 0)
        else {
            return;
        };
        let now = (self.editor.edition, document.key.clone());
        if std::mem::replace(&mut self.keeper.kept, now) == self.keeper.kept {
            return;
        }
        let mut setups = self.editor.setups.clone();
        // What came from flags or a link is work too. A saved project is safer in its own file, which may change.
        if document.saved.is_some() && !self.has_unsaved_project() {
            setups.remove(&document.key);
        } else {
            setups.insert(document.key.clone(), document.setup.clone());
        }
        let styles = self.editor.set_aside.values().chain([&self.editor.current]).cloned().collect();
        let open = if IS_IN_BROWSER { document.path.clone() } else { document.key.clone() };
        let mut styles_of_projects = self.opener.styles_of_projects.clone();
        styles_of_projects
            .extend(self.has_unsaved_project().then(|| (document.key.clone(), self.editor.current.key.clone())));
        recorder.keep(Work { open, setups, styles, styles_of_projects });
        self.keeper.is_behind = true;
    }

    pub fn keep_work(&mut self, context: &egui::Context) {
        self.note_work();
        let (now, keeper) = (context.input(|input| input.time), &mut self.keeper);
        let Some(recorder) = keeper.recorder.clone().filter(|_| keeper.is_behind) else { return };
        if keeper.written_at.is_some_and(|then| now - then < RECORD_EVERY) {
            return context.request_repaint_after_secs(RECORD_EVERY as f32);
        }
        (keeper.written_at, keeper.is_behind) = (Some(now), false);
        self.platform.run(Box::new(move || Message::Recorded(recorder.flush())));
    }

    /// Takes over the work of an earlier window, beside that of this one.
    pub fn carry_on(&mut self, record: &Record) {
        let Some(Work { open, setups, styles, styles_of_projects }) =
            self.notices.report(Topic::Record, record.read(&*self.files, &self.access))
        else {
            return;
        };
        self.keeper.earlier.retain(|other| other != record);
        self.keeper.recorder.iter().for_each(|recorder| recorder.supersede(record));
        self.leave_document();
        if let Some(document) = self.document.as_mut().filter(|document| setups.contains_key(&document.key)) {
            // Or its setup would be committed over the one that is coming.
            (document.setup, document.saved) = (setups[&document.key].clone(), None);
        }
        self.editor.setups.extend(setups);
        self.opener.styles_of_projects.extend(styles_of_projects);
        for style in styles {
            self.library.held.extend(style.look.origin().is_none().then(|| (style.key.clone(), style.look.clone())));
            self.adopt(style);
        }
        self.refresh_library();
        self.opener.flags = None;
        if self.files.exists(&open) {
            let is_builtin = Source::builtin_name(&open).is_some();
            self.opener.playlist = if is_builtin { Source::builtin_paths().collect() } else { Vec::new() };
            self.load(open);
        } else if self.editor.setups.contains_key(&self.files.identity(&open)) || IS_IN_BROWSER {
            self.notices
                .announce(format!("Your work on {} is kept. Open that file again to carry on.", name_of(&open)));
        }
    }
}
