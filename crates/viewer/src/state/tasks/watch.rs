//! Tells when files change on disk.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use notify::{EventKind, RecursiveMode, Watcher};

/// It watches folders, because editors save by replacing a file, which ends a watch on the file itself.
pub(crate) struct Watch {
    watcher: Option<notify::RecommendedWatcher>,
    folders: BTreeSet<PathBuf>,
}

impl Watch {
    /// Where the system refuses, nothing is ever reported, and the viewer works on without reloading.
    pub fn new(changed: impl Fn(PathBuf) + Send + 'static) -> Self {
        let watcher = notify::recommended_watcher(move |event: notify::Result<notify::Event>| {
            let written =
                event.into_iter().filter(|event| matches!(event.kind, EventKind::Create(_) | EventKind::Modify(_)));
            written.flat_map(|event| event.paths).for_each(&changed);
        });
        Self { watcher: watcher.ok(), folders: BTreeSet::new() }
    }

    /// `files` are canonical.
    pub fn follow<'a>(&mut self, files: impl Iterator<Item = &'a PathBuf>) {
        let Some(watcher) = &mut self.watcher else { return };
        let folders: BTreeSet<PathBuf> = files.filter_map(|file| file.parent()).map(Path::to_owned).collect();
        for folder in self.folders.difference(&folders) {
            watcher.unwatch(folder).ok();
        }
        for folder in folders.difference(&self.folders) {
            watcher.watch(folder, RecursiveMode::NonRecursive).ok();
        }
        self.folders = folders;
    }
}
