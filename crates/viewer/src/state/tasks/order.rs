//! Reading a document's files, and making one source of them.

use std::cell::RefCell;
use std::path::{Path, PathBuf};

use painterly_assets::{Access, Source};
use painterly_frames::{Changes, Error, Project, ProjectFile, Setup, ShotOptions, Sources};

use crate::state::playback::Reel;
use crate::state::storage::{exists, files_named_by};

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

pub(crate) struct Loaded {
    /// As its file has it.
    pub project: Option<Project>,
    pub setup: Setup,
    pub sources: Sources,
    /// Of footage, its first frame.
    pub source: Source,
    pub footage: Option<Box<dyn Reel>>,
}

pub(super) type Opened = Result<(Source, Option<Box<dyn Reel>>), Error>;

impl Order {
    pub fn new(path: PathBuf) -> Self {
        let (project, setup, given, changes, sources) = Default::default();
        Self { path, is_refresh: false, project, setup, given, changes, sources }
    }

    pub(super) fn carry_out(&self, access: &Access, open: &dyn Fn(&Path) -> Opened) -> Result<Loaded, Error> {
        let project = self.project.as_ref().map(|file| file.read(access, files_named_by)).transpose()?;
        let setup = self.setup.as_ref().or(project.as_ref().map(|project| &project.setup)).cloned();
        let mut setup = setup.unwrap_or_else(|| Setup::new(self.path.clone(), ShotOptions::default()));
        setup.options.overrule(&self.given);
        let mut sources = self.sources.clone();
        // A scene goes on without a model that is gone, unless all are.
        let (present, gone): (Vec<_>, Vec<_>) =
            setup.models.iter().partition(|model| sources.contains_key(&model.file) || exists(&model.file));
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
