//! The styles that the gallery offers: the user's saved ones, those from files, and the built-in ones.

use std::cell::OnceCell;
use std::path::{Path, PathBuf};

use painterly_assets::Access;
use painterly_core::Style;
use painterly_frames::{Error, Look};

use super::storage::{ConfigFolder, IS_IN_BROWSER, is_file};
use super::working_style::{StyleKey, WorkingStyle};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shelf {
    BuiltIn,
    Saved,
    /// A file outside the configuration folder, or a style that was given as text.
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
    pub fn open(&self) -> Result<Look, Error> {
        if self.key.0.is_some() {
            open_look(&self.origin, &self.access)
        } else {
            self.look().cloned().map_err(Error::clone)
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
    pub config: Option<ConfigFolder>,
    pub entries: Vec<Entry>,
    /// The style that the window started with, or that a link gave, if it has neither a name nor a file.
    pub nameless: Option<Look>,
}

impl Library {
    pub fn new(config: Option<ConfigFolder>, first: &WorkingStyle) -> Self {
        Self { config, entries: Vec::new(), nameless: first.key.0.is_none().then(|| first.look.clone()) }
    }

    /// Looks at the disk again. `files` are style files that may lie anywhere.
    pub fn refresh<'a>(&mut self, files: impl Iterator<Item = &'a Path>, access: &Access) {
        let saved = self.config.iter().flat_map(ConfigFolder::styles);
        self.entries = saved.map(|(_, path)| Entry::of_file(&path, Shelf::Saved, access)).collect();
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
        let nameless =
            self.nameless.clone().map(|look| entry("style", StyleKey(None), Shelf::Elsewhere, Ok(look).into()));
        let built_in = |name: &str| entry(name, StyleKey(Some(name.into())), Shelf::BuiltIn, OnceCell::new());
        self.entries.extend(nameless.into_iter().chain(Style::builtin_names().map(built_in)));
    }

    pub fn find(&self, key: &StyleKey) -> Option<&Entry> {
        self.entries.iter().find(|entry| entry.key == *key)
    }

    /// The file for a saved style of this name.
    pub fn path_for(&self, name: &str) -> Result<PathBuf, Error> {
        let homeless = || Error::usage("there is no folder for saved styles; set PAINTERLY_CONFIG, or save to a file");
        self.config.as_ref().ok_or_else(homeless)?.style_path(name)
    }

    /// A name that no saved style has, for one made from the style `name`.
    pub fn free_name(&self, name: &str) -> String {
        let is_numbered = |(_, last): &(&str, &str)| last.parse::<u32>().is_ok();
        let stem = name.rsplit_once(' ').filter(is_numbered).map_or(name, |(stem, _)| stem).trim_start_matches("my ");
        let mut names =
            (1..).map(|number| if number == 1 { format!("my {stem}") } else { format!("my {stem} {number}") });
        names.find(|name| !self.path_for(name).is_ok_and(|path| is_file(&path))).unwrap_or_default()
    }
}
