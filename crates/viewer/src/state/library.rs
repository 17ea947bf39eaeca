//! The styles that the gallery offers: the user's saved ones, those from files, and the built-in ones.

use std::cell::OnceCell;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use painterly_assets::Access;
use painterly_core::Style;
use painterly_frames::{Error, Look, check_style_name};

use super::paths::stem_of;
use super::storage::{Files, IS_IN_BROWSER};
use super::working_style::{StyleKey, WorkingStyle};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shelf {
    BuiltIn,
    Saved,
    /// A file outside the configuration folder, or a style that has no file.
    Elsewhere,
}

pub(crate) struct Entry {
    pub name: String,
    pub key: StyleKey,
    pub shelf: Shelf,
    /// Read when it first comes into view.
    look: OnceCell<Result<Look, Error>>,
    pub origin: PathBuf,
    access: Access,
}

impl Entry {
    fn of_file(path: &Path, shelf: Shelf, access: &Access) -> Self {
        let name = path.file_stem().unwrap_or_default().to_string_lossy().into();
        Self {
            name,
            key: StyleKey::of_file(path),
            shelf,
            look: OnceCell::new(),
            origin: path.into(),
            access: access.clone(),
        }
    }

    pub fn look(&self) -> Result<&Look, &Error> {
        self.look.get_or_init(|| open_look(&self.origin, &self.access)).as_ref()
    }

    /// As it is on disk now.
    pub fn open(&self) -> Result<WorkingStyle, Error> {
        match self.look.get() {
            Some(Ok(held)) if held.origin().is_none() => {
                Ok(WorkingStyle { key: self.key.clone(), name: self.name.clone(), ..WorkingStyle::new(held.clone()) })
            }
            _ => open_look(&self.origin, &self.access).map(WorkingStyle::new),
        }
    }
}

pub(crate) fn open_look(name: &Path, access: &Access) -> Result<Look, Error> {
    let mut look = Look::open(name)?;
    match look.read_for_editing(access) {
        // A browser keeps a saved style, but not its paper.
        Err(_) if IS_IN_BROWSER => _ = look.forget_pictures(),
        read => read?,
    }
    Ok(look)
}

pub(crate) struct Library {
    files: Arc<dyn Files>,
    pub entries: Vec<Entry>,
    /// The styles that have no file of their own: those of projects, and one that a flag or a link gave as text.
    pub held: BTreeMap<StyleKey, Look>,
}

impl Library {
    pub fn new(files: Arc<dyn Files>, first: &WorkingStyle) -> Self {
        let held = first.key.0.is_none().then(|| (first.key.clone(), first.look.clone()));
        Self { files, entries: Vec::new(), held: held.into_iter().collect() }
    }

    /// Looks at the disk again. `files` are style files that may lie anywhere.
    pub fn refresh<'a>(&mut self, files: impl Iterator<Item = &'a Path>, access: &Access) {
        self.entries =
            self.files.saved_styles().iter().map(|path| Entry::of_file(path, Shelf::Saved, access)).collect();
        for entry in files.map(|path| Entry::of_file(path, Shelf::Elsewhere, access)) {
            if self.find(&entry.key).is_none() {
                self.entries.push(entry);
            }
        }
        let entry = |name: &str, key, shelf, look| Entry {
            name: name.into(),
            key,
            shelf,
            look,
            origin: name.into(),
            access: Access::default(),
        };
        let held = self.held.iter().map(|(key, look)| {
            entry(
                &key.0.as_deref().map_or("style".into(), stem_of),
                key.clone(),
                Shelf::Elsewhere,
                Ok(look.clone()).into(),
            )
        });
        let built_in = |name: &str| entry(name, StyleKey(Some(name.into())), Shelf::BuiltIn, OnceCell::new());
        self.entries.extend(held.chain(Style::builtin_names().map(built_in)));
    }

    pub fn find(&self, key: &StyleKey) -> Option<&Entry> {
        self.entries.iter().find(|entry| entry.key == *key)
    }

    /// The file for a saved style of this name.
    pub fn path_for(&self, name: &str) -> Result<PathBuf, Error> {
        let homeless = || Error::usage("there is no folder for saved styles; set PAINTERLY_CONFIG, or save to a file");
        let folder = self.files.config().ok_or_else(homeless)?.join("styles");
        check_style_name(name).map(|()| folder.join(format!("{name}.json")))
    }

    /// A name that no saved style has, for one made from the style `name`.
    pub fn free_name(&self, name: &str) -> String {
        let is_numbered = |(_, last): &(&str, &str)| last.parse::<u32>().is_ok();
        let stem = name.rsplit_once(' ').filter(is_numbered).map_or(name, |(stem, _)| stem).trim_start_matches("my ");
        let mut names =
            (1..).map(|number| if number == 1 { format!("my {stem}") } else { format!("my {stem} {number}") });
        names.find(|name| !self.path_for(name).is_ok_and(|path| self.files.is_file(&path))).unwrap_or_default()
    }
}
