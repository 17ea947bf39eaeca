//! Opens what the user drops on a page or picks, which may be a model with all its textures.

use std::collections::{BTreeSet, HashSet};
use std::path::{Path, PathBuf};

use painterly_assets::listing::{has_known_extension, has_scene_extension, is_foreign_scene};
use painterly_assets::{Source, page_disk};
use painterly_frames::{Error, Look, is_project, is_shader};

use super::storage::is_kept;
use crate::page::dom;
use crate::state::document::Document;
use crate::state::notices::Topic;
use crate::state::session::Session;
use crate::state::storage::is_style;
use crate::state::tasks::FileRequest;

/// WebAssembly has 4 GB in all, for the files and for what is made of them.
const MOST_HANDED_BYTES: f64 = (1u64 << 30) as f64;
const MOST_HANDED_FILES: usize = 10_000;

/// Files that are on the page's disk now.
pub(super) struct Handed {
    /// `None` if they were dropped.
    pub purpose: Option<FileRequest>,
    pub files: Result<Vec<PathBuf>, Error>,
}

pub(super) async fn put_on_disk(files: Vec<(PathBuf, web_sys::File)>) -> Result<Vec<PathBuf>, Error> {
    if files.len() > MOST_HANDED_FILES || files.iter().map(|(_, file)| file.size()).sum::<f64>() > MOST_HANDED_BYTES {
        let limits = format!("{MOST_HANDED_FILES} files and {} GB", MOST_HANDED_BYTES / f64::from(1 << 30));
        return Err(Error::usage(format!("the page takes {limits} at a time; use the painterly program for more")));
    }
    let mut read = Vec::new();
    for (path, file) in files {
        let bytes =
            dom::read(&file).await.map_err(|cause| Error::file(&path, format!("it cannot be read ({cause})")))?;
        read.push((path, bytes));
    }
    // They must not replace the files of another model, or pass for a built-in scene or a saved style.
    let is_free = |folder: &PathBuf| {
        read.iter().map(|(path, bytes)| (folder.join(path), bytes)).all(|(path, bytes)| {
            let is_reserved = Source::builtin_name(&path).is_some() || is_kept(&path);
            !is_reserved && page_disk::read(&path).is_none_or(|old| old.as_ref() == *bytes)
        })
    };
    let folders = (2..).map(|number| format!("files-{number}").into());
    let folder = std::iter::once(PathBuf::new()).chain(folders).find(is_free).unwrap_or_default();
    let put = |(path, bytes): (PathBuf, Vec<u8>)| {
        page_disk::write(&folder.join(&path), bytes);
        folder.join(path)
    };
    Ok(read.into_iter().map(put).collect())
}

/// In lower case.
fn plain_name(file: &Path) -> String {
    file.file_name().unwrap_or_default().to_string_lossy().to_lowercase()
}

fn copy(file: &Path, place: &Path) {
    page_disk::read(file).into_iter().for_each(|bytes| page_disk::write(place, bytes));
}

impl Session {
    /// `handed` gets the files that are to stay once one of them has opened.
    pub(super) fn open_handed(&mut self, Handed { purpose, files }: Handed, handed: &mut Vec<PathBuf>) {
        if files.as_ref().is_ok_and(Vec::is_empty) {
            return purpose.into_iter().for_each(|purpose| self.drop_request(purpose));
        }
        let failure = self.notices.errors.get(&Topic::Source).cloned();
        let Some(mut files) = self.notices.report(Topic::Source, files) else { return };
        files.sort();
        let those =
            |is_wanted: &dyn Fn(&Path) -> bool| Vec::from_iter(files.iter().filter(|file| is_wanted(file)).cloned());
        let (projects, scenes) = (those(&is_project), those(&has_scene_extension));
        let is_open = matches!(purpose, Some(FileRequest::Open) | None);
        if is_open && projects.is_empty() && self.complete_with(&files, failure.filter(|_| scenes.is_empty()), handed) {
            return;
        }
        // A shader goes where the style on show looks for one of its name.
        for own in self.editor.current.look.files().iter().filter(|own| is_shader(own)) {
            files.iter().find(|file| file.file_name() == own.file_name()).into_iter().for_each(|file| copy(file, own));
        }
        // A model's folder may hold other JSON, and a style's may hold its paper.
        let mut styles =
            those(&|file| is_style(file) && projects.is_empty() && (files.len() == 1 || Look::open(file).is_ok()));
        // The last one is opened.
        styles.sort_by_key(|file| !is_shader(file));
        let papers: Vec<_> = styles.iter().flat_map(|style| Look::open(style)).flat_map(|look| look.files()).collect();
        let pictures = those(&|file| has_known_extension(file) && !papers.iter().any(|paper| paper == file));
        // If nothing has a known name, the first file's content decides, or its error tells why not.
        let unknown = files.iter().take(usize::from(styles.is_empty())).cloned().collect();
        let kinds = [projects, scenes, those(&is_foreign_scene), pictures, unknown];
        let sources = kinds.into_iter().find(|kind| !kind.is_empty()).unwrap_or_default();
        *handed = files;
        match purpose {
            Some(FileRequest::Add) => self.add_models(sources),
            Some(FileRequest::Missing) => sources.iter().take(1).for_each(|found| self.use_found(found)),
            None => self.take_drop([sources, styles].concat()),
            Some(FileRequest::Open) => self.open_all([sources, styles].concat()),
            Some(purpose) => handed.iter().for_each(|file| self.use_name(purpose, file.clone())),
        }
    }

    /// Gives files to the scene on show, or to the one that has just failed to open, if it lacks them.
    fn complete_with(&mut self, files: &[PathBuf], failure: Option<String>, handed: &mut Vec<PathBuf>) -> bool {
        let failed = Some(self.opener.current_file.clone()).filter(|file| has_scene_extension(file));
        let is_named = |words: &str, file: &Path| {
            words.to_lowercase().split(['`', '/', '\\']).any(|part| part == plain_name(file))
        };
        let put_beside = |model: &Path| {
            let places = files.iter().map(|file| (file, model.with_file_name(file.file_name().unwrap_or_default())));
            places.for_each(|(file, place)| copy(file, &place));
        };
        if let Some((failed, _)) =
            failed.zip(failure).filter(|(_, words)| files.iter().any(|file| is_named(words, file)))
        {
            put_beside(&failed);
            *handed = self.files.list(failed.parent().unwrap_or("".as_ref()));
            self.load(failed);
            return true;
        }
        let has_model = files.iter().any(|file| has_scene_extension(file));
        let is_handed = |wanted: &PathBuf| files.iter().any(|file| plain_name(file) == plain_name(wanted));
        let lacks_them = |(model, source): &(&PathBuf, &Option<Source>)| match source.as_ref().and_then(Source::scene) {
            // Until its library has come, a model cannot say which textures it needs.
            Some(scene) => {
                !has_model
                    && scene.missed_files().iter().any(|missed| {
                        is_handed(missed)
                            || (plain_name(missed).ends_with(".mtl")
                                && files.iter().all(|file| has_known_extension(file)))
                    })
            }
            None => source.is_none() && is_handed(model),
        };
        let sources = self.document.iter().flat_map(|document| &document.sources);
        let lacking: BTreeSet<_> = sources.filter(lacks_them).map(|(model, _)| model.clone()).collect();
        lacking.iter().for_each(|model| put_beside(model));
        self.reload_sources(&lacking);
        !lacking.is_empty()
    }

    /// An earlier model's textures would take up memory, and could be mistaken for the next one's.
    pub(super) fn forget_files_but(&self, handed: &mut Vec<PathBuf>) {
        let has_opened = |document: &&Document| {
            self.opener.loading.is_none() && self.dialog.is_none() && handed.contains(&document.path)
        };
        let Some(document) = self.document.as_ref().filter(has_opened) else { return };
        let looks =
            self.library.entries.iter().filter_map(|entry| entry.look().ok()).chain([&self.editor.current.look]);
        let needed = looks.flat_map(Look::files).chain(self.source_files()).chain(document.setup.options.files());
        let needed: HashSet<_> = needed.chain(handed.drain(..)).collect();
        page_disk::retain(|file| needed.contains(file) || is_kept(file) || Source::builtin_name(file).is_some());
    }
}
