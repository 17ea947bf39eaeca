//! What the viewer remembers from one run to the next, in `viewer.json` in the configuration folder.

use std::path::{Path, PathBuf};

use painterly_assets::{Source, read_text};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::{Map, Value, json};

use super::export_form::ExportChoices;
use super::storage::{Files, IS_IN_BROWSER};

const VERSION: u32 = 1;
const MOST_BYTES: u64 = 1 << 20;
const MOST_RECENT_FILES: usize = 12;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Preferences {
    /// In points.
    pub window: Option<[u32; 2]>,
    /// Scenes, pictures, projects and style files, the latest first.
    pub recent: Vec<PathBuf>,
    pub export: ExportChoices,
}

impl Preferences {
    pub fn remember(&mut self, file: &Path) {
        // A page could not open the file again.
        let file = std::path::absolute(file).ok().filter(|_| Source::builtin_name(file).is_none() && !IS_IN_BROWSER);
        // JSON cannot hold a name that is not text.
        let Some(file) = file.filter(|file| file.to_str().is_some()) else { return };
        self.recent.retain(|other| *other != file);
        self.recent.insert(0, file);
        self.recent.truncate(MOST_RECENT_FILES);
    }
}

/// Preferences are never worth an error: what cannot be read takes its default, and what cannot be written is not kept.
pub(crate) struct PreferenceFile {
    path: Option<PathBuf>,
    /// As this window last read or wrote them.
    known: Preferences,
    /// On the window's clock.
    pub stored_at: f64,
}

impl PreferenceFile {
    pub fn open(config: Option<&Path>) -> (Self, Preferences) {
        fn field<T: DeserializeOwned + Default>(keys: &Map<String, Value>, key: &str) -> T {
            keys.get(key).and_then(|value| T::deserialize(value).ok()).unwrap_or_default()
        }
        let path = config.map(|config| config.join("viewer.json"));
        let keys = path.as_deref().map(read_keys).unwrap_or_default();
        let export = field::<ExportChoices>(&keys, "export").within_limits();
        let mut known = Preferences { window: field(&keys, "window"), recent: field(&keys, "recent"), export };
        known.recent.truncate(MOST_RECENT_FILES);
        (Self { path, known: known.clone(), stored_at: f64::NEG_INFINITY }, known)
    }

    pub fn is_behind(&self, preferences: &Preferences) -> bool {
        self.known != *preferences
    }

    /// Writes only the keys that have changed, and so keeps what another window or a later release has put there.
    pub fn store(&mut self, preferences: &Preferences, files: &dyn Files) {
        let before = std::mem::replace(&mut self.known, preferences.clone());
        let Some(path) = self.path.as_deref().filter(|_| before != *preferences) else { return };
        let keys_of = |Preferences { window, recent, export }: &Preferences| {
            [("window", json!(window)), ("recent", json!(recent)), ("export", json!(export))]
        };
        let mut keys = read_keys(path);
        // Another window may have opened files meanwhile.
        let theirs: Vec<PathBuf> =
            keys.get("recent").and_then(|recent| Vec::deserialize(recent).ok()).unwrap_or_default();
        let opened = preferences.recent.iter().take_while(|file| Some(*file) != before.recent.first());
        let mut recent: Vec<PathBuf> = Vec::new();
        for file in opened.chain(&theirs).chain(&preferences.recent) {
            recent.extend((!recent.contains(file) && recent.len() < MOST_RECENT_FILES).then(|| file.clone()));
        }
        let preferences = &Preferences { recent, ..preferences.clone() };
        keys.entry("version").or_insert(VERSION.into());
        let changed = keys_of(preferences).into_iter().zip(keys_of(&before)).filter(|(new, old)| new != old);
        keys.extend(changed.map(|((key, value), _)| (key.to_owned(), value)));
        files.save_text(&format!("{:#}", Value::Object(keys)), path).ok();
    }
}

fn read_keys(path: &Path) -> Map<String, Value> {
    read_text(path, MOST_BYTES).ok().and_then(|text| serde_json::from_str(&text).ok()).unwrap_or_default()
}
