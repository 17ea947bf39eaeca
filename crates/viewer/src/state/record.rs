//! Keeps a window's work as it goes, in the configuration folder, so that a later window can carry on with it.
//!
//! Each window has a record of its own. Every document in it is stored as a project is.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use painterly_assets::{Access, read_text};
use painterly_core::Style;
use painterly_frames::{Error, Look, Project, ProjectFile, Setup};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use web_time::{SystemTime, UNIX_EPOCH};

use super::paths::stem_of;
use super::storage::{Files, IS_IN_BROWSER};
use super::working_style::{StyleKey, WorkingStyle};

const VERSION: u32 = 1;
/// A browser's storage is small.
const MOST_RECORDS: usize = if IS_IN_BROWSER { 5 } else { 30 };

/// All that a window would lose.
#[derive(Default)]
pub(crate) struct Work {
    /// The path of the document on show.
    pub open: PathBuf,
    /// By their documents' keys.
    pub setups: BTreeMap<PathBuf, Setup>,
    /// The current one comes last.
    pub styles: Vec<WorkingStyle>,
    /// Which of them each project with unsaved changes has.
    pub styles_of_projects: BTreeMap<PathBuf, StyleKey>,
}

#[derive(Serialize, Deserialize)]
struct Stored {
    version: u32,
    open: PathBuf,
    /// Whether the user has turned down the offer to carry on with it.
    #[serde(default)]
    declined: bool,
    documents: BTreeMap<PathBuf, Value>,
    styles: Vec<StoredStyle>,
    #[serde(default)]
    styles_of_projects: BTreeMap<PathBuf, Option<PathBuf>>,
}

#[derive(Serialize, Deserialize)]
struct StoredStyle {
    /// A built-in name or a file.
    origin: Option<PathBuf>,
    /// The project that it belongs to, if it has no origin.
    project: Option<PathBuf>,
    style: Value,
}

/// What a record's paths lead from. A page has only the files that it is handed, under their own names.
fn base_of(record: &Path) -> &Path {
    if IS_IN_BROWSER { record.file_name().unwrap_or_default().as_ref() } else { record }
}

fn is_text(path: &Path) -> bool {
    path.to_str().is_some()
}

impl Work {
    /// A name that JSON cannot hold costs only its own document.
    fn write(&self, path: &Path, files: &dyn Files) -> Result<(), Error> {
        let document = |(key, setup): (&PathBuf, &Setup)| {
            let json = Project { setup: setup.clone(), look: Style::new().into() }.to_json(base_of(path)).ok()?;
            Some((key.clone(), serde_json::from_str(&json).ok()?)).filter(|_| is_text(key))
        };
        let style = |WorkingStyle { look, key, .. }: &WorkingStyle| {
            let origin = look.file().map(|file| if IS_IN_BROWSER { file.into() } else { files.identity(file) });
            let origin = origin.or(look.origin().map(Into::into)).filter(|origin| is_text(origin));
            let style = if origin.is_some() && look.path().is_some() {
                look.style.clone()
            } else {
                look.with_whole_paths().ok()?
            };
            let project = key.0.clone().filter(|key| origin.is_none() && is_text(key));
            Some(StoredStyle { origin, project, style: serde_json::from_str(&style.to_json()).ok()? })
        };
        let stored = Stored {
            version: VERSION,
            open: self.open.to_string_lossy().as_ref().into(),
            declined: false,
            documents: self.setups.iter().filter_map(document).collect(),
            styles: self.styles.iter().filter_map(style).collect(),
            styles_of_projects: (self.styles_of_projects.iter())
                .filter(|(project, style)| is_text(project) && style.0.as_deref().is_none_or(is_text))
                .map(|(project, style)| (project.clone(), style.0.clone()))
                .collect(),
        };
        stored.write(path, files)
    }
}

impl Stored {
    fn write(&self, path: &Path, files: &dyn Files) -> Result<(), Error> {
        files.save_text(&serde_json::to_string(self).map_err(|error| Error::writing(path, error))?, path)
    }

    fn read(path: &Path) -> Result<Self, Error> {
        let stored: Result<Self, _> = serde_json::from_str(&read_text(path, Project::MAX_BYTES)?);
        let stored = stored.ok().filter(|stored| stored.version == VERSION);
        stored.ok_or_else(|| Error::file(path, "this work cannot be read; it may be from a later painterly"))
    }
}

/// The work of an earlier window.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Record {
    path: PathBuf,
    pub open: PathBuf,
    pub is_declined: bool,
}

impl Record {
    /// The latest first.
    pub fn all(files: &dyn Files) -> Vec<Self> {
        let read = |path: PathBuf| {
            let Stored { open, declined, .. } = Stored::read(&path).ok()?;
            Some(Self { path, open, is_declined: declined })
        };
        files.config().iter().flat_map(|config| files.list(&config.join("work"))).rev().filter_map(read).collect()
    }

    /// How long ago its window was opened.
    pub fn age(&self) -> Option<Duration> {
        let micros = self.path.file_stem()?.to_str()?.parse().ok()?;
        SystemTime::now().duration_since(UNIX_EPOCH).ok()?.checked_sub(Duration::from_micros(micros))
    }

    /// It stays, but is not offered at the start again.
    pub fn decline(&mut self, files: &dyn Files) {
        self.is_declined = true;
        // If this fails, it is merely offered once more.
        Stored::read(&self.path).and_then(|stored| Stored { declined: true, ..stored }.write(&self.path, files)).ok();
    }

    /// A picture or a style's file that is gone by now is left out.
    pub fn read(&self, files: &dyn Files, access: &Access) -> Result<Work, Error> {
        let Stored { open, documents, styles, styles_of_projects, .. } = Stored::read(&self.path)?;
        // It names only what this user had open.
        let own = Access { trusted: self.path.parent().map(Into::into), ..Access::default() };
        let setup = |(key, json): (PathBuf, Value)| {
            let mut file = ProjectFile::parse(&json.to_string(), base_of(&self.path))?;
            file.left_out = file.files().into_iter().filter(|file| !files.exists(file)).collect();
            Ok((key, file.read(&own, &|path| files.named_by(path))?.setup))
        };
        let style = |StoredStyle { origin, project, style }| {
            let style = Style::from_json(&style.to_string())?;
            let stored = origin.and_then(|origin| Look::open(&origin).ok());
            let mut working = WorkingStyle::new(stored.unwrap_or_else(|| style.clone().into()));
            working.look.style = style;
            if let Some(project) = project {
                (working.name, working.key) = (stem_of(&project), StyleKey(Some(project)));
            }
            if working.look.read_pictures(access).is_err() {
                working.look.forget_pictures();
            }
            Ok(working)
        };
        let setups = documents.into_iter().map(setup).collect::<Result<_, Error>>()?;
        let styles_of_projects =
            styles_of_projects.into_iter().map(|(project, style)| (project, StyleKey(style))).collect();
        Ok(Work {
            open,
            setups,
            styles_of_projects,
            styles: styles.into_iter().map(style).collect::<Result<_, Error>>()?,
        })
    }
}

/// Writes one window's record. Clones share it, so that any thread can, whatever has become of the event loop.
#[derive(Clone)]
pub(crate) struct Recorder {
    path: PathBuf,
    files: Arc<dyn Files>,
    pending: Arc<Mutex<Option<Work>>>,
    /// The records that this one has taken over, which go once it is written. It stays locked meanwhile.
    superseded: Arc<Mutex<Vec<PathBuf>>>,
}

impl Recorder {
    /// `None` where there is no folder to keep anything in.
    pub fn new(files: Arc<dyn Files>) -> Option<Self> {
        let now = SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default().as_micros();
        let path = files.config()?.join("work").join(format!("{now:020}.json"));
        Some(Self { path, files, pending: Arc::default(), superseded: Arc::default() })
    }

    pub fn keep(&self, work: Work) {
        *self.pending.lock().unwrap_or_else(PoisonError::into_inner) = Some(work);
    }

    pub fn supersede(&self, record: &Record) {
        self.superseded.lock().unwrap_or_else(PoisonError::into_inner).push(record.path.clone());
    }

    /// Writes the latest work, if that has not been done.
    pub fn flush(&self) -> Result<(), Error> {
        let mut superseded = self.superseded.lock().unwrap_or_else(PoisonError::into_inner);
        let Some(work) = self.pending.lock().unwrap_or_else(PoisonError::into_inner).take() else { return Ok(()) };
        if let Err(error) = work.write(&self.path, &*self.files) {
            self.pending.lock().unwrap_or_else(PoisonError::into_inner).get_or_insert(work);
            return Err(Error::Failed(format!("your work is not being kept as you go: {error}")));
        }
        let all = self.files.list(self.path.parent().unwrap_or("".as_ref()));
        let others =
            all.into_iter().rev().filter(|file| *file != self.path && file.extension() == self.path.extension());
        let oldest: Vec<_> = others.filter(|file| !superseded.contains(file)).skip(MOST_RECORDS - 1).collect();
        // Another window may have been quicker.
        superseded.drain(..).chain(oldest).for_each(|file| drop(self.files.remove(&file)));
        Ok(())
    }
}
