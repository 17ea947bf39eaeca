//! Follows the files that the picture depends on, and reads them again when they change.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use painterly_assets::{Source, read_text};
use painterly_frames::{Map, Project, ShaderFolder};

use super::Session;
use crate::state::comparison::Side;
use crate::state::document::Document;
use crate::state::library::open_look;
use crate::state::notices::Topic;
use crate::state::working_style::WorkingStyle;

/// A source's own file, those that it was read from, and those that it lacks.
fn files_of<'a>((file, source): (&'a PathBuf, &'a Option<Source>)) -> impl Iterator<Item = &'a PathBuf> {
    let missed = source.iter().filter_map(Source::scene).flat_map(|scene| scene.missed_files());
    source.iter().flat_map(Source::companions).chain(missed).chain([file])
}

impl Session {
    pub fn source_files(&self) -> Vec<PathBuf> {
        let Some(Document { sources, playback, .. }) = &self.document else { return Vec::new() };
        let paused = playback.as_ref().filter(|_| !self.transport.is_playing);
        let frame = paused.map(|playback| playback.footage.file_at(playback.shown).to_owned());
        sources.iter().flat_map(files_of).cloned().chain(frame).collect()
    }

    /// Watches the files that the present state came from, however it got there.
    pub fn watch_files(&mut self) {
        let files: Vec<_> = self
            .source_files()
            .into_iter()
            .chain(self.editor.current.look.files())
            .chain(self.watched.shader_folder.iter().flat_map(ShaderFolder::files))
            .chain(
                self.document
                    .iter()
                    .flat_map(|document| [document.setup.options.files(), vec![document.path.clone()]].concat()),
            )
            .collect();
        if files != self.watched.files {
            self.platform.watch(&files);
            self.watched.files = files;
        }
    }

    /// Reads the sources again that one of `changed` belongs to.
    pub fn reload_sources(&mut self, changed: &BTreeSet<PathBuf>) {
        let is_footage = self.playback().is_some() && self.source_files().iter().any(|file| changed.contains(file));
        let Some(mut order) = self.order_to_refresh() else { return };
        let count = order.sources.len();
        order
            .sources
            .retain(|file, source| !is_footage && !files_of((file, source)).any(|file| changed.contains(file)));
        if order.sources.len() < count {
            self.start(order);
        }
    }

    /// Not while something is being read, since that may be a file as it was.
    pub(super) fn reload_changed(&mut self) {
        if self.watched.changed.is_empty() || self.opener.loading.is_some() {
            return;
        }
        let changed = std::mem::take(&mut self.watched.changed);
        let any_of = |files: &[PathBuf]| files.iter().any(|file| changed.contains(file));
        self.reload_sources(&changed);
        if let Some(Document { path, setup, saved, .. }) = &self.document {
            let is_news =
                |text: &str| changed.contains(path) && read_text(path, Project::MAX_BYTES).is_ok_and(|now| now != text);
            if saved.as_ref().is_some_and(|saved| is_news(&saved.text)) && !self.has_unsaved_project() {
                return self.load(path.clone());
            }
            let pictures = setup.options.pictures().filter(|(_, file)| changed.contains(*file));
            for (name, file) in pictures.map(|(name, file)| (name, file.to_owned())).collect::<Vec<_>>() {
                match Map::ALL.into_iter().find(|map| map.name() == name) {
                    Some(map) => self.open_map(map, &file),
                    None => self.load_picture(name, file),
                }
            }
        }
        if let Some(folder) = self.watched.shader_folder.as_ref().filter(|folder| any_of(&folder.files())) {
            let graphs = [Side::Current, Side::PlainFilter].map(|side| self.graph(side, self.plan.size));
            self.notices.report(Topic::ShaderFolder, folder.load(&Vec::from_iter(graphs.into_iter().flatten())));
        }
        let look = &self.editor.current.look;
        let is_style_file = look.path().is_some_and(|path| any_of(&[path.into()]));
        if let Some(path) = look.path().filter(|_| is_style_file).map(Path::to_owned) {
            match self
                .notices
                .report(Topic::StyleFile, open_look(&path, &self.access))
                .filter(|new| new.style != self.editor.current.stored)
            {
                Some(new) if self.editor.current.is_unsaved() => {
                    self.editor.current.stored = new.style;
                    self.notices.tell("The style's file has changed. Your edits are kept.");
                }
                Some(new) => {
                    self.editor.note_file(&self.editor.current.key.clone(), Some(&new.style));
                    self.editor.current = WorkingStyle::new(new);
                }
                None => {}
            }
            self.refresh_library();
        } else if any_of(&look.files()) {
            self.reread_style_files();
        }
    }

    /// If one has a mistake, the style goes on with what it had.
    pub(super) fn reread_style_files(&mut self) {
        let reread = self.editor.current.look.reread_pictures(&self.access);
        self.notices.report(Topic::StylePictures, reread);
    }
}
