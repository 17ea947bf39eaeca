//! Opens what the user drops on a page or picks, which may be a model with all its textures.

use std::path::{Path, PathBuf};

use painterly_assets::listing::{has_known_extension, has_scene_extension};
use painterly_assets::{Source, page_disk};
use painterly_frames::{Error, Look, is_shader};

use super::Session;
use crate::state::notices::Topic;
use crate::state::storage::{is_kept, is_style};

impl Session {
    pub(super) fn open_handed(&mut self, files: Result<Vec<PathBuf>, Error>) {
        if files.as_ref().is_ok_and(Vec::is_empty) {
            return;
        }
        let failure = self.notices.errors.get(&Topic::Source).cloned();
        let Some(mut files) = self.notices.report(Topic::Source, files) else { return };
        files.sort();
        let those =
            |is_wanted: &dyn Fn(&Path) -> bool| Vec::from_iter(files.iter().filter(|file| is_wanted(file)).cloned());
        let scenes = those(&has_scene_extension);
        if scenes.is_empty() && files.iter().any(|file| self.is_missed(file, failure.as_ref())) {
            let folder = self.current_file.parent().unwrap_or("".as_ref());
            for (file, bytes) in files.iter().filter_map(|file| Some((file, page_disk::read(file)?))) {
                page_disk::write(&folder.join(file), bytes);
            }
            return self.load(self.current_file.clone());
        }
        // A shader goes where the style on show looks for one of its name.
        for own in self.editor.current.look.files().iter().filter(|own| is_shader(own)) {
            let handed = files.iter().find(|file| file.file_name() == own.file_name());
            handed.and_then(|file| page_disk::read(file)).into_iter().for_each(|bytes| page_disk::write(own, bytes));
        }
        // A model's folder may hold other JSON, and a style's may hold its paper.
        let mut styles = those(&|file| is_style(file) && (files.len() == 1 || Look::open(file).is_ok()));
        // The last one is opened.
        styles.sort_by_key(|file| !is_shader(file));
        let papers: Vec<_> = styles.iter().flat_map(|style| Look::open(style)).flat_map(|look| look.files()).collect();
        let pictures = those(&|file| has_known_extension(file) && !papers.iter().any(|paper| paper == file));
        // If nothing has a known name, the first file's content decides, or its error tells why not.
        let unknown = files.iter().take(usize::from(styles.is_empty())).cloned().collect();
        let sources = [scenes, pictures, unknown].into_iter().find(|kind| !kind.is_empty()).unwrap_or_default();
        if !sources.is_empty() {
            self.forget_files_but(&files);
        }
        self.open_all([sources, styles].concat());
    }

    /// Whether the scene on show, or the one that failed to open, has asked for a file of this name in vain.
    fn is_missed(&self, file: &Path, failure: Option<&String>) -> bool {
        let name = file.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
        let warnings = self.document.iter().flat_map(|document| document.source.warnings());
        let is_own_scene = has_scene_extension(&self.current_file);
        let names_it = |words: &String| words.to_lowercase().split(['`', '/', '\\']).any(|part| part == name);
        is_own_scene && warnings.chain(failure).any(names_it)
    }

    /// An earlier model's textures would take up memory, and could be mistaken for the next one's.
    fn forget_files_but(&self, handed: &[PathBuf]) {
        let looks =
            self.library.entries.iter().filter_map(|entry| entry.look().ok()).chain([&self.editor.current.look]);
        let of_styles: Vec<_> = looks.flat_map(Look::files).collect();
        page_disk::retain(|file| {
            let is_among = |files: &[PathBuf]| files.iter().any(|other| other == file);
            let is_handed = handed.binary_search_by(|other| other.as_path().cmp(file)).is_ok();
            is_handed || is_among(&of_styles) || is_kept(file) || Source::builtin_name(file).is_some()
        });
    }
}
