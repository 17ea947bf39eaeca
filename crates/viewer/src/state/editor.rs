//! The user's work, with its history: the style, the edits to other styles, and the setup of each document.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use painterly_assets::Access;
use painterly_core::Style;
use painterly_frames::{Error, Look, Setup};

use super::storage::Files;
use super::story;
use super::working_style::{StyleKey, WorkingStyle};

const MAX_UNDO_STEPS: usize = 500;

/// All the work at one moment.
#[derive(Clone)]
struct Step {
    style: WorkingStyle,
    plain_filter: WorkingStyle,
    set_aside: BTreeMap<StyleKey, WorkingStyle>,
    setups: BTreeMap<PathBuf, Setup>,
}

pub(crate) struct Editor {
    pub current: WorkingStyle,
    pub pinned: Option<WorkingStyle>,
    /// Tells the story of the filter while the current style cannot.
    pub plain_filter: WorkingStyle,
    /// Styles that were left with edits. Choosing one again brings them back.
    pub set_aside: BTreeMap<StyleKey, WorkingStyle>,
    /// By their keys. One that is not here is as it was opened.
    pub setups: BTreeMap<PathBuf, Setup>,
    /// The work as of the latest finished edit.
    committed: Step,
    undo: Vec<Step>,
    redo: Vec<Step>,
    /// Counts the changes to what is committed.
    pub edition: u64,
}

impl Editor {
    pub fn new(look: Look) -> Self {
        let (current, plain_filter) = (WorkingStyle::new(look), story::plain_filter());
        Self {
            committed: Step {
                style: current.clone(),
                plain_filter: plain_filter.clone(),
                set_aside: BTreeMap::new(),
                setups: BTreeMap::new(),
            },
            current,
            pinned: None,
            plain_filter,
            set_aside: BTreeMap::new(),
            setups: BTreeMap::new(),
            undo: Vec::new(),
            redo: Vec::new(),
            edition: 0,
        }
    }

    pub fn style(&mut self) -> &mut Style {
        &mut self.current.look.style
    }

    /// The current one comes last.
    pub fn unsaved_styles(&self) -> impl Iterator<Item = &WorkingStyle> {
        self.set_aside.values().chain([&self.current]).filter(|style| style.is_unsaved())
    }

    /// The style with this key, if it is being worked on.
    pub fn in_hand(&self, key: &StyleKey) -> Option<&WorkingStyle> {
        if self.current.key == *key { Some(&self.current) } else { self.set_aside.get(key) }
    }

    pub fn is_modulated(&self) -> bool {
        [Some(&self.current), self.pinned.as_ref()]
            .into_iter()
            .flatten()
            .any(|style| !style.look.style.modulations().is_empty())
    }

    /// Makes another style the current one, as a step of its own to undo.
    pub fn switch_to(&mut self, style: WorkingStyle) {
        self.commit();

        let left = std::mem::replace(&mut self.current, style);
        if left.is_edited() {
            self.set_aside.insert(left.key.clone(), left);
        }
        self.set_aside.remove(&self.current.key);
    }

    /// Ends an edit: all since the last call becomes one step to undo.
    pub fn commit(&mut self) {
        let Self { current, plain_filter, set_aside, setups, committed, .. } = self;
        if *current != committed.style || *plain_filter != committed.plain_filter || *setups != committed.setups {
            let now = Step {
                style: current.clone(),
                plain_filter: plain_filter.clone(),
                set_aside: set_aside.clone(),
                setups: setups.clone(),
            };
            self.undo.push(std::mem::replace(&mut self.committed, now));
            self.undo.drain(..self.undo.len().saturating_sub(MAX_UNDO_STEPS));
            self.redo.clear();
            self.edition += 1;
        }
    }

    pub fn can_undo(&self) -> bool {
        !self.undo.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.redo.is_empty()
    }

    pub fn undo(&mut self) {
        self.commit();
        if let Some(earlier) = self.undo.pop() {
            let left = self.go_to(earlier);
            self.redo.push(left);
        }
    }

    pub fn redo(&mut self) {
        self.commit();
        if let Some(later) = self.redo.pop() {
            let left = self.go_to(later);
            self.undo.push(left);
        }
    }

    /// Gives the step that is left.
    fn go_to(&mut self, step: Step) -> Step {
        Step { style: self.current, plain_filter: self.plain_filter, set_aside: self.set_aside, setups: self.setups } =
            step.clone();
        self.edition += 1;
        std::mem::replace(&mut self.committed, step)
    }

    /// Saves the style with this key, be it the current one or one that is set aside.
    pub fn save(&mut self, key: &StyleKey, path: &Path, files: &dyn Files, access: &Access) -> Result<(), Error> {
        self.commit();
        let Some(style) = self.in_hand(key) else { return Ok(()) };
        let saved = WorkingStyle::new(files.save_look(&style.look, path, access)?);
        self.note_file(&saved.key, Some(&saved.stored));
        let steps = self.undo.iter_mut().chain(&mut self.redo).chain([&mut self.committed]);
        for set_aside in steps.map(|step| &mut step.set_aside).chain([&mut self.set_aside]) {
            set_aside.retain(|other, _| other != key && *other != saved.key);
        }
        if self.current.key == *key {
            (self.committed.style, self.current) = (saved.clone(), saved);
        }
        Ok(())
    }

    /// The file with this key now holds `stored`, or is gone. So other states of it in the history are edits to that.
    pub fn note_file(&mut self, key: &StyleKey, stored: Option<&Style>) {
        let steps = self.undo.iter_mut().chain(&mut self.redo).chain([&mut self.committed]);
        for style in steps.map(|step| &mut step.style).filter(|style| style.key == *key) {
            style.is_deleted = stored.is_none();
            if let Some(stored) = stored {
                [style.stored, style.as_opened, style.based_on] = [(); 3].map(|()| stored.clone());
            }
        }
        self.edition += 1;
    }

    /// A document's setup is now the one that its file has, which is no step to undo.
    pub fn forget_setup(&mut self, key: &Path) {
        self.committed.setups.remove(key);
        self.edition += u64::from(self.setups.remove(key).is_some());
    }

    /// What is here now is what the window started with, and no work of the user's.
    pub fn start_afresh(&mut self) {
        self.commit();
        (self.undo, self.edition) = Default::default();
    }

    /// A document has been saved under another name, and its history goes with it.
    pub fn rename_document(&mut self, old: &Path, new: &Path) {
        let steps = self.undo.iter_mut().chain(&mut self.redo).chain([&mut self.committed]);
        for setups in steps.map(|step| &mut step.setups).chain([&mut self.setups]) {
            let setup = setups.remove(old);
            setups.remove(new);
            setups.extend(setup.map(|setup| (new.into(), setup)));
        }
        self.edition += 1;
    }
}
