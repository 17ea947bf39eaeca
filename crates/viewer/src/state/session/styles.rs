//! Choosing, changing, saving and deleting styles.

use std::path::{Path, PathBuf};

use painterly_core::{Dial, Style, Value};
use painterly_frames::{Error, Look, is_shader};

use super::allowing::Asker;
use super::{Dialog, Session, stepped};
use crate::state::comparison::Side;
use crate::state::library::{Entry, Shelf, open_look};
use crate::state::notices::Topic;
use crate::state::storage::{IS_IN_BROWSER, is_style};
use crate::state::working_style::{StyleKey, WorkingStyle};

fn asker_of(file: &Path) -> Option<Asker> {
    Some(Asker::Style(Look::open(file).ok()?.into()))
}

impl Session {
    /// The gallery keeps the style files that were used lately, and those that have edits.
    pub fn refresh_library(&mut self) {
        let recent = self
            .preferences
            .recent
            .iter()
            .map(PathBuf::as_path)
            .filter(|path| is_style(path) && self.files.is_file(path));
        let in_hand = self.editor.set_aside.values().chain([&self.editor.current]);
        let mut files: Vec<&Path> = recent.chain(in_hand.filter_map(|style| style.look.file())).collect();
        files.sort_by_key(|path| path.file_name());
        self.library.refresh(files.into_iter(), &self.access);
    }

    /// From the gallery, with any edits that it was left with.
    pub fn choose_style(&mut self, key: &StyleKey) {
        let stored = || self.library.find(key).map(|entry| entry.open());
        let Some(chosen) = self.editor.in_hand(key).cloned().map(Ok).or_else(stored) else { return };
        let file = self.library.find(key).map(|entry| entry.origin.clone());
        if let Some(style) = self.report_or_ask(Topic::StyleFile, chosen, || asker_of(&file?)) {
            self.adopt(style);
        }
    }

    /// The next in the gallery, or with a step of −1 the one before. Files that cannot be read are passed over.
    pub fn step_through_styles(&mut self, step: isize) {
        let keys: Vec<_> =
            self.library.entries.iter().filter(|entry| entry.look().is_ok()).map(|entry| entry.key.clone()).collect();
        if let Some(key) = stepped(&keys, &self.editor.current.key, step) {
            self.choose_style(key);
        }
    }

    pub fn open_style(&mut self, name: &Path) {
        // A page cannot watch a file, so there a shader is reloaded by handing it over again.
        let is_namesake =
            |file: &PathBuf| if IS_IN_BROWSER { file.file_name() == name.file_name() } else { file == name };
        if is_shader(name) && self.editor.current.look.files().iter().any(is_namesake) {
            return self.reread_style_files();
        }
        if let Some(look) = self.report_or_ask(Topic::StyleFile, open_look(name, &self.access), || asker_of(name)) {
            look.file().into_iter().for_each(|path| self.preferences.remember(path));
            let opened = WorkingStyle::new(look);
            let edited = self.editor.in_hand(&opened.key).filter(|style| style.is_unsaved()).cloned();
            if edited.is_some() {
                self.notices.tell("This style has edits of yours, which are kept. Reset takes them back.");
            }
            self.adopt(edited.map_or(opened.clone(), |edited| WorkingStyle { stored: opened.stored, ..edited }));
            self.reread_style_files();
            self.refresh_library();
        }
    }

    /// For a style that has no file of its own. One that is in hand or in the gallery already is found there.
    pub(super) fn adopt_look(&mut self, look: Look, key: StyleKey) {
        let as_it_is =
            |entry: &Entry| self.editor.in_hand(&entry.key).map(|own| &own.look).or(entry.look().ok()).cloned();
        let is_same = |entry: &&Entry| as_it_is(entry).is_some_and(|known| known.style == look.style);
        if let Some(known) = self.library.entries.iter().find(is_same) {
            return self.choose_style(&known.key.clone());
        }
        self.library.held.insert(key.clone(), look);
        self.refresh_library();
        self.library.find(&key).and_then(|entry| entry.open().ok()).into_iter().for_each(|style| self.adopt(style));
    }

    pub(super) fn adopt(&mut self, style: WorkingStyle) {
        let names_pictures = |style: &Style| Look::from(style.clone()).forget_pictures();
        if IS_IN_BROWSER && names_pictures(&style.stored) && !names_pictures(&style.as_opened) {
            self.notices.tell("This style is shown without its own paper or shader. Open all its files together.");
        }
        self.editor.switch_to(style);
        self.show_current_style();
    }

    /// Changes the current style, or the plain filter.
    pub fn set_value(&mut self, side: Side, path: &str, value: Value) {
        self.edit(side, |style| style.set(path, value));
    }

    /// On a copy, so that a picture that cannot be read leaves the style as it was.
    fn edit(&mut self, side: Side, change: impl FnOnce(&mut Style) -> Result<(), painterly_core::Error>) {
        let editor = &mut self.editor;
        let style = if side == Side::PlainFilter { &mut editor.plain_filter } else { &mut editor.current };
        let mut look = style.look.clone();
        let changed = change(&mut look.style).map_err(Error::from).and_then(|()| look.read_pictures(&self.access));
        if self.notices.report(Topic::Edit, changed).is_some() {
            style.look = look;
        }
    }

    pub fn set_palette(&mut self, colors: Vec<[u8; 3]>) {
        self.set_value(Side::Current, Style::PALETTE, colors.into());
        self.show_current_style();
    }

    /// If nothing in the style responds to the colour dial, a tone map that only grades is added, until the dial is back.
    pub fn turn_dial(&mut self, dial: Dial, value: f32) {
        let WorkingStyle { look, stored, .. } = &mut self.editor.current;
        let graded = |style: &Style| style.clone().with_color_grade().ok();
        if dial == Dial::Color && !look.style.responds_to(dial) {
            look.style = graded(&look.style).unwrap_or_else(|| look.style.clone());
        } else if dial == Dial::Color && value == stored.dial(dial) && !stored.responds_to(dial) {
            let added = graded(stored).map(|graded| graded.stages()[0].clone());
            if let Some(added) = added.filter(|added| look.style.stages().first() == Some(added)) {
                look.style.remove(added.id()).ok();
            }
        }
        self.set_value(Side::Current, dial.param().name(), value.into());
        self.show_current_style();
    }

    /// Takes back every edit, as one step to undo.
    pub fn revert_style(&mut self) {
        let stored = self.editor.current.stored.clone();
        self.editor.current.based_on = stored.clone();
        self.edit(Side::Current, |style| {
            *style = stored;
            Ok(())
        });
    }

    /// Asks for a name if the style has no file yet, or if `as_new` is set.
    pub fn save_style(&mut self, as_new: bool) {
        match self.editor.current.look.path().filter(|_| !as_new).map(Path::to_owned) {
            Some(_) if self.editor.current.is_overtaken(&*self.files) => {
                self.dialog = Some(Dialog::StyleChanged(self.editor.current.key.clone()));
            }
            Some(path) => self.save_style_to(&path),
            None => self.dialog = Some(Dialog::SaveStyle(self.library.free_name(&self.editor.current.name))),
        }
    }

    /// Saves a style whose file has changed meanwhile: over that file, or else under a free name.
    pub fn save_overtaken_style(&mut self, key: &StyleKey, replaces: bool) {
        let Some(style) = self.editor.in_hand(key) else { return };
        let own = style.look.path().filter(|_| replaces).map(|path| Ok(path.into()));
        let path = own.unwrap_or_else(|| self.library.path_for(&self.library.free_name(&style.name)));
        let saved = path.and_then(|path| self.editor.save(key, &path, &*self.files, &self.access).map(|()| path));
        self.refresh_library();
        match self.notices.report(Topic::Save, saved) {
            None => self.wants_to_quit = false,
            Some(_) if self.wants_to_quit => self.save_all_and_quit(),
            Some(path) => self.notices.tell(format!("Saved {}", path.display())),
        }
    }

    pub fn save_style_to(&mut self, path: &Path) {
        let saved = self.editor.save(&self.editor.current.key.clone(), path, &*self.files, &self.access);
        if self.notices.report(Topic::Save, saved).is_none() {
            self.wants_to_quit = false;
            return;
        }
        self.refresh_library();
        if self.is_style_in_library() {
            self.notices.tell(format!("Saved “{}”. It is in the gallery, under Look.", self.editor.current.name));
        } else {
            self.preferences.remember(path);
            self.notices.tell(format!("Saved {}", path.display()));
        }
        self.is_over |= self.wants_to_quit;
    }

    pub fn is_style_in_library(&self) -> bool {
        self.library.find(&self.editor.current.key).is_some_and(|entry| entry.shelf == Shelf::Saved)
    }

    /// Removes the current style's file. Undo brings the style back, to be saved again.
    pub fn delete_style(&mut self) {
        let Some(path) = self.editor.current.look.path().filter(|_| self.is_style_in_library()) else { return };
        if self.notices.report(Topic::Save, self.files.remove(path)).is_some() {
            let key = self.editor.current.key.clone();
            let usual = WorkingStyle::builtin("painterly");
            self.adopt(self.editor.in_hand(&usual.key).cloned().unwrap_or(usual));
            self.editor.set_aside.remove(&key);
            self.editor.commit();
            self.editor.note_file(&key, None);
            self.refresh_library();
        }
    }
}
