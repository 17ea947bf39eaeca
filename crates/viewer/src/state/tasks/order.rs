//! Reading a document's files, and making one source of them.

use std::cell::RefCell;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use painterly_assets::{Access, Source};
use painterly_frames::{Changes, Error, Project, ProjectFile, Setup, ShotOptions, Sources};

use crate::state::playback::Reel;
use crate::state::storage::Files;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Order {
    pub path: PathBuf,
    /// Whether it is for the document on show, which keeps its setup.
    pub is_refresh: bool,
    pub project: Option<ProjectFile>,
    /// It takes the place of the project's.
    pub setup: Option<Setup>,
    pub given: ShotOptions,
    pub changes: Changes,
    /// Those that need not be read again.
    pub sources: Sources,
}

/// Tells whether an order is still wanted, which it is until the next is given.
#[derive(Clone, Default)]
pub(crate) struct Ticket {
    latest: Arc<AtomicU64>,
    number: u64,
}

impl Ticket {
    pub fn next(&self) -> Self {
        Self { latest: self.latest.clone(), number: self.latest.fetch_add(1, Ordering::Relaxed) + 1 }
    }

    pub fn is_latest(&self) -> bool {
        self.latest.load(Ordering::Relaxed) == self.number
    }
}

pub(crate) struct Loaded {
    /// As its file has it.
    pub project: Option<Project>,
    pub setup: Setup,
    pub sources: Sources,
    /// Of footage, its first frame.
    pub source: Source,
    pub footage: Option<Box<dyn Reel>>,
}

pub(crate) type Opened = Result<(Source, Option<Box<dyn Reel>>), Error>;

impl Order {
    pub fn new(path: PathBuf) -> Self {
        let (project, setup, given, changes, sources) = Default::default();
        Self { path, is_refresh: false, project, setup, given, changes, sources }
    }

    pub fn carry_out(
        &self,
        files: &dyn Files,
        access: &Access,
        open: &dyn Fn(&Path) -> Opened,
    ) -> Result<Loaded, Error> {
        let project = self.project.as_ref().map(|file| file.read(access, &|path| files.named_by(path))).transpose()?;
        let setup = self.setup.as_ref().or(project.as_ref().map(|project| &project.setup)).cloned();
        let mut setup = setup.unwrap_or_else(|| Setup::new(self.path.clone(), ShotOptions::default()));
        setup.options.overrule(&self.given);
        let mut sources = self.sources.clone();
        // A scene goes on without a model that is gone, unless all are.
        let (present, gone): (Vec<_>, Vec<_>) =
            setup.models.iter().partition(|model| sources.contains_key(&model.file) || files.exists(&model.file));
        sources.extend(gone.iter().filter(|_| !present.is_empty()).map(|model| (model.file.clone(), None)));

        let footage = RefCell::new(None);
        let open = |file: &Path| {
            let (source, reel) = open(file)?;
            footage.replace(reel);
            Ok(source)
        };
        let source = setup.stage(&self.changes, &mut sources, &open)?;
        // The survey of a large scene takes a moment, which is better spent here than in a frame.
        setup.options.shot_of(&source);
        setup.scenes(&sources).into_iter().flatten().for_each(|scene| _ = scene.objects());
        Ok(Loaded { project, setup, sources, source, footage: footage.take() })
    }
}
