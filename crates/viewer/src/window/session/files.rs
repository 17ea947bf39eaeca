//! Opening files, and following them on disk.

use std::path::{Path, PathBuf};

use super::{Dialog, Intent, Session};
use crate::export::expand_folders;
use crate::window::chores::{News, Purpose, is_style, neighbours_of};
use crate::window::craft::Draft;
use crate::window::document::Document;
use crate::{Error, Look, Mask};

/// A file is read again only once it has been left alone this long, since a save is many writes.
const QUIET_SECONDS: f64 = 0.25;

fn open_look(name: &Path) -> Result<Look, Error> {
    let mut look = Look::open(name)?;
    look.read_pictures()?;
    Ok(look)
}

impl Session {
    /// Takes scenes, pictures, folders of them, and styles.
    pub fn open_all(&mut self, paths: Vec<PathBuf>) {
        let (styles, sources): (Vec<_>, Vec<_>) = paths.into_iter().partition(|path| is_style(path));
        if let Some(style) = styles.last() {
            self.open_style(style);
        }
        if let Some(files) = self.report(expand_folders(&sources)).filter(|files| !files.is_empty()) {
            self.load(files[0].clone());
            self.playlist = files;
        }
    }

    pub fn open_style(&mut self, name: &Path) {
        if let Some(look) = self.report(open_look(name)) {
            self.ask(Intent::Adopt(look.into()));
        }
    }

    /// Opens the next file, or with a step of −1 the previous one.
    pub fn leaf(&mut self, step: isize) {
        let files = if self.playlist.len() > 1 { self.playlist.clone() } else { neighbours_of(&self.current_file) };
        let index = files.iter().position(|file| *file == self.current_file).unwrap_or(0) as isize + step;
        if let Some(file) = files.get(index.rem_euclid(files.len().max(1) as isize) as usize) {
            self.load(file.clone());
        }
    }

    fn load(&mut self, path: PathBuf) {
        (self.loading, self.current_file) = (Some((path.clone(), 0.0)), path.clone());
        self.chores.load(path);
    }

    fn source_files(&self) -> Vec<PathBuf> {
        let files = self
            .document
            .iter()
            .map(|document| [std::slice::from_ref(&document.path), document.source.companions()].concat());
        files.flatten().collect()
    }

    pub fn watch_files(&mut self) {
        let mask = self.options.mask.iter().map(|mask| mask.path.clone());
        let files: Vec<_> = self.source_files().into_iter().chain(self.craft.draft.look.files()).chain(mask).collect();
        self.chores.watch(files.into_iter());
    }

    /// Takes in what other threads have finished.
    pub fn take_news(&mut self, context: &egui::Context) {
        let now = context.input(|input| input.time);
        while let Ok(news) = self.chores.news.try_recv() {
            match news {
                News::Loading(ticket, _) | News::Loaded(ticket, ..) if !self.chores.is_latest(ticket) => {}
                News::Loading(_, fraction) => self.loading.iter_mut().for_each(|(_, done)| *done = fraction),
                News::Loaded(_, path, result) => self.show_loaded(path, result),
                News::Changed(path) => {
                    self.changed.0.insert(path);
                    self.changed.1 = now;
                }
                News::Named(purpose, Some(path)) => self.use_name(purpose, path),
                News::Named(_, None) => self.abandon_intent(),
                News::NoDialog(purpose, suggestion) => self.dialog = Some(Dialog::Name(purpose, suggestion)),
                News::Exporting(fraction) => self.exporting = Some(fraction),
                News::Exported(result) => {
                    self.exporting = None;
                    if let Some(path) = self.report(result) {
                        self.tell(format!("Saved {}", std::path::absolute(&path).unwrap_or(path).display()));
                    }
                }
            }
        }
        if !self.changed.0.is_empty() && now - self.changed.1 < QUIET_SECONDS {
            context.request_repaint_after_secs(QUIET_SECONDS as f32);
        } else if !self.changed.0.is_empty() {
            self.reload_changed();
        }
    }

    pub fn use_name(&mut self, purpose: Purpose, path: PathBuf) {
        match purpose {
            Purpose::Open => self.open_all(vec![path]),
            Purpose::SaveStyle => self.save_style_to(&path),
            Purpose::Animation => self.export_animation(path),
        }
    }

    fn show_loaded(&mut self, path: PathBuf, result: Result<painterly_scene::Source, Error>) {
        (self.loading, self.notice) = (None, None);
        let Some(source) = self.report(result) else { return };
        if let [first, rest @ ..] = source.warnings() {
            let more = if rest.is_empty() { String::new() } else { format!(" (and {} more, under Scene)", rest.len()) };
            self.tell(format!("Warning: {first}{more}"));
        }
        match self.document.as_mut().filter(|document| document.path == path) {
            Some(document) => document.reload(source, &self.options),
            None => {
                // A camera given on the command line was meant for the first file.
                if self.document.is_some() {
                    (self.options.target, self.options.zoom) = (None, None);
                }
                self.document = Some(Document::new(path, source, &self.options));
                self.is_spinning = false;
            }
        }
        self.watch_files();
    }

    fn reload_changed(&mut self) {
        let changed = std::mem::take(&mut self.changed.0);
        let any_of =
            |files: &[PathBuf]| files.iter().any(|file| file.canonicalize().is_ok_and(|file| changed.contains(&file)));
        if let Some(document) =
            self.document.as_ref().filter(|_| any_of(&self.source_files()) && self.loading.is_none())
        {
            self.load(document.path.clone());
        }
        if let Some(mask) = self.options.mask.clone().filter(|mask| any_of(std::slice::from_ref(&mask.path))) {
            self.options.mask = self.report(Mask::open(&mask.path)).or(Some(mask));
        }
        let look = &self.craft.draft.look;
        let is_style_file = look.path().is_some_and(|path| any_of(&[path.into()]));
        if let Some(path) = look.path().filter(|_| is_style_file).map(Path::to_owned) {
            match self.report(open_look(&path)).filter(|new| new.style != self.craft.draft.stored) {
                Some(_) if self.craft.has_unsaved_edits() => {
                    self.tell("The style's file has changed. Your edits are kept.")
                }
                Some(new) => (self.craft.draft, self.notice) = (Draft::new(new), None),
                None => {}
            }
        } else if any_of(&look.files()) {
            let mut look = Look { pictures: Vec::new(), ..look.clone() };
            if self.report(look.read_pictures()).is_some() {
                self.craft.draft.look = look;
            }
        }
    }
}
