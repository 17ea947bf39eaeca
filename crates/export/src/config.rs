//! The user's configuration folder, with the styles that are saved in it, and the folders that files may read.

use std::path::{Path, PathBuf};

use etcetera::BaseStrategy;
use painterly_assets::{Access, Grant, read_text};
use painterly_frames::{Error, Look, check_style_name};
use serde::{Deserialize, Serialize};

use crate::style_file::save_text;

const GRANTS_VERSION: u32 = 1;
const MOST_GRANT_BYTES: u64 = 1 << 20;

/// What the user has allowed in the viewer.
#[derive(Serialize, Deserialize)]
struct GrantFile {
    version: u32,
    allowed: Vec<Grant>,
}

/// It is made only when something is saved.
#[derive(Clone, Debug)]
pub struct ConfigFolder(PathBuf);

impl ConfigFolder {
    /// `PAINTERLY_CONFIG`, or else `painterly` where the system keeps settings. `None` if the user has no home.
    pub fn of_user() -> Option<Self> {
        let given = std::env::var_os("PAINTERLY_CONFIG").filter(|folder| !folder.is_empty());
        let system = || {
            let folders = etcetera::base_strategy::choose_native_strategy().ok()?;
            // Apple keeps Preferences for its own property lists.
            Some(if cfg!(target_os = "macos") { folders.data_dir() } else { folders.config_dir() }.join("painterly"))
        };
        given.map(PathBuf::from).or_else(system).map(Self::at)
    }

    pub fn at(folder: PathBuf) -> Self {
        Self(std::path::absolute(&folder).unwrap_or(folder))
    }

    pub fn path(&self) -> &Path {
        &self.0
    }

    fn styles_folder(&self) -> PathBuf {
        self.0.join("styles")
    }

    fn grants_path(&self) -> PathBuf {
        self.0.join("allowed.json")
    }

    fn grants(&self) -> Result<GrantFile, Error> {
        let path = self.grants_path();
        if !path.exists() {
            return Ok(GrantFile { version: GRANTS_VERSION, allowed: Vec::new() });
        }
        let unreadable = |error| Error::file(&path, format!("it cannot be read ({error}); mend or delete it"));
        serde_json::from_str(&read_text(&path, MOST_GRANT_BYTES)?).map_err(unreadable)
    }

    /// What files may read, if the user has allowed `folders` for this run. A list that cannot be read allows nothing.
    pub fn access(config: Option<&Self>, folders: Vec<PathBuf>) -> Access {
        let grants = config.and_then(|config| config.grants().ok()).map(|file| file.allowed).unwrap_or_default();
        Access { folders, grants, trusted: config.map(Self::styles_folder) }
    }

    /// For every later run, on the command line too.
    pub fn remember(&self, grant: &Grant) -> Result<(), Error> {
        let (path, mut file) = (self.grants_path(), self.grants()?);
        file.allowed.push(grant.clone());
        save_text(&serde_json::to_string_pretty(&file).map_err(|error| Error::writing(&path, error))?, &path)
    }

    /// Each saved style's name and file, in order of their names.
    pub fn styles(&self) -> Vec<(String, PathBuf)> {
        let named = |path: PathBuf| {
            let name = path.file_name()?.to_str()?.strip_suffix(".json")?.to_owned();
            (path.is_file() && self.style_path(&name).is_ok()).then_some((name, path))
        };
        let entries = self.styles_folder().read_dir().into_iter().flatten().flatten();
        let mut styles: Vec<_> = entries.filter_map(|entry| named(entry.path())).collect();
        styles.sort_by_cached_key(|(name, _)| (name.to_lowercase(), name.clone()));
        styles
    }

    /// The file that a style of this name has, or would have. It refuses a name that could not be found again.
    pub fn style_path(&self, name: &str) -> Result<PathBuf, Error> {
        check_style_name(name)?;
        Ok(self.styles_folder().join(format!("{name}.json")))
    }
}

/// As [`Look::open`], which it tries first, but it also finds a saved style by its name.
pub fn find_look(name: &Path, config: Option<&ConfigFolder>) -> Result<Look, Error> {
    let error = match Look::open(name) {
        Err(error) if !name.is_file() => error,
        found => return found,
    };
    let saved = config.map(ConfigFolder::styles).unwrap_or_default();
    if let Some((_, path)) = saved.iter().find(|(saved, _)| name.as_os_str() == saved.as_str()) {
        return Look::open(path);
    }
    Err(match error {
        Error::Usage(problem) if !saved.is_empty() && !name.to_string_lossy().trim_start().starts_with('{') => {
            Error::Usage(format!("{problem} (`painterly styles` lists your saved ones too)"))
        }
        other => other,
    })
}
