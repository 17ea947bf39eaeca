//! Opening files, and following them on disk.

use std::path::{Path, PathBuf};

use painterly_export::{Footage, expand_folders};
use painterly_frames::{Error, Look, Mask};

use super::{Dialog, Intent, Session};
use crate::state::document::Document;
use crate::state::editor::WorkingStyle;
use crate::state::notices::Topic;
use crate::state::playback::Playback;
use crate::state::tasks::{FileRequest, Loaded, Message, is_style, neighbours_of};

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
        if sources.is_empty() {
            return;
        }
        if let Some(files) = self.notices.report(Topic::Source, expand_folders(&sources)) {
            self.load(files[0].clone());
            self.playlist = files;
        }
    }

    pub fn open_style(&mut self, name: &Path) {
        if let Some(look) = self.notices.report(Topic::StyleFile, open_look(name)) {
            self.ask(Intent::Adopt(look.into()));
        }
    }

    /// Opens the next file, or with a step of −1 the previous one.
    pub fn step_through_files(&mut self, step: isize) {
        let files = if self.playlist.len() > 1 { self.playlist.clone() } else { neighbours_of(&self.current_file) };
        let index = files.iter().position(|file| *file == self.current_file).unwrap_or(0) as isize + step;
        if let Some(file) = files.get(index.rem_euclid(files.len().max(1) as isize) as usize) {
            self.load(file.clone());
        }
    }

    fn load(&mut self, path: PathBuf) {
        (self.loading, self.current_file) = (Some((path.clone(), 0.0)), path.clone());
        self.tasks.load(path);
    }

    fn source_files(&self) -> Vec<PathBuf> {
        let files = self
            .document
            .iter()
            .map(|document| [std::slice::from_ref(&document.path), document.source.companions()].concat());
        files.flatten().collect()
    }

    /// Watches the files that the present state came from, however it got there.
    pub fn watch_files(&mut self) {
        let files: Vec<_> = self
            .source_files()
            .into_iter()
            .chain(self.editor.current.look.files())
            .chain(self.options.files())
            .collect();
        if files != self.watched {
            self.tasks.watch(&files);
            self.watched = files;
        }
    }

    /// Takes in what other threads have finished.
    pub fn take_messages(&mut self, context: &egui::Context) {
        let now = context.input(|input| input.time);
        while let Ok(message) = self.tasks.messages.try_recv() {
            match message {
                Message::Loading(ticket, _) | Message::Loaded(ticket, ..) if !self.tasks.is_latest(ticket) => {}
                Message::Loading(_, fraction) => self.loading.iter_mut().for_each(|(_, done)| *done = fraction),
                Message::Loaded(_, path, result) => self.show_loaded(path, result, context),
                Message::Environment(result) => {
                    if let Some(environment) = self.notices.report(Topic::Environment, result) {
                        self.set_light(None, Some(environment));
                    }
                }
                Message::Changed(path) => {
                    self.changed.insert(path);
                    self.changed_at = now;
                }
                Message::Named(purpose, Some(path)) => self.use_name(purpose, path),
                Message::Named(_, None) => self.abandon_intent(),
                Message::NoDialog(purpose, suggestion) => self.dialog = Some(Dialog::Name(purpose, suggestion)),
                Message::Exporting(fraction) => self.exporting = Some(fraction),
                Message::Exported(result) => self.end_export(result),
            }
        }
        if !self.changed.is_empty() && now - self.changed_at < QUIET_SECONDS {
            context.request_repaint_after_secs(QUIET_SECONDS as f32);
        } else if !self.changed.is_empty() {
            self.reload_changed();
        }
    }

    pub fn use_name(&mut self, purpose: FileRequest, path: PathBuf) {
        match purpose {
            FileRequest::Open => self.open_all(vec![path]),
            FileRequest::Environment => self.tasks.load_environment(path),
            FileRequest::SaveStyle => self.save_style_to(&path),
            FileRequest::Animation => self.export_animation(path),
        }
    }

    fn show_loaded(&mut self, path: PathBuf, result: Result<Loaded, Error>, context: &egui::Context) {
        self.loading = None;
        let Some(Loaded { source, footage }) = self.notices.report(Topic::Source, result) else { return };
        footage
            .iter()
            .filter_map(Footage::warning)
            .for_each(|warning| self.notices.tell(format!("Warning: {warning}")));
        if let [first, rest @ ..] = source.warnings() {
            let more = if rest.is_empty() { String::new() } else { format!(" (and {} more, under Scene)", rest.len()) };
            self.notices.tell(format!("Warning: {first}{more}"));
        }
        match self.document.as_mut().filter(|document| document.path == path) {
            Some(document) => document.reload(source, &self.options),
            None => {
                // A camera given on the command line was meant for the first file.
                if self.document.is_some() {
                    (self.options.target, self.options.zoom, self.options.eye) = (None, None, None);
                    (self.options.camera, self.options.animation) = (None, None);
                    self.editor.time = if footage.is_some() { 0.0 } else { self.editor.time };
                }
                self.notices.report(Topic::Source, self.options.check(&source));
                self.document = Some(Document::new(path, source, &self.options));
                self.is_spinning = false;
            }
        }
        if let Some(document) = &mut self.document {
            document.playback = footage.map(|footage| Playback::new(footage, context));
        }
        // A file that was missing may be there now.
        self.watched.clear();
    }

    fn reload_changed(&mut self) {
        let changed = std::mem::take(&mut self.changed);
        let any_of =
            |files: &[PathBuf]| files.iter().any(|file| file.canonicalize().is_ok_and(|file| changed.contains(&file)));
        if let Some(document) =
            self.document.as_ref().filter(|_| any_of(&self.source_files()) && self.loading.is_none())
        {
            self.load(document.path.clone());
        }
        for (topic, slot) in [(Topic::Mask, &mut self.options.mask), (Topic::Detail, &mut self.options.detail)] {
            if let Some(mask) = slot.clone().filter(|mask| any_of(std::slice::from_ref(&mask.path))) {
                *slot = self.notices.report(topic, Mask::open(&mask.path)).or(Some(mask));
            }
        }
        if let Some(environment) = self.options.environment.as_ref().filter(|own| any_of(&[own.path().into()])) {
            self.tasks.load_environment(environment.path().into());
        }
        let look = &self.editor.current.look;
        let is_style_file = look.path().is_some_and(|path| any_of(&[path.into()]));
        if let Some(path) = look.path().filter(|_| is_style_file).map(Path::to_owned) {
            match self
                .notices
                .report(Topic::StyleFile, open_look(&path))
                .filter(|new| new.style != self.editor.current.stored)
            {
                Some(_) if self.editor.has_unsaved_edits() => {
                    self.notices.tell("The style's file has changed. Your edits are kept.")
                }
                Some(new) => self.editor.current = WorkingStyle::new(new),
                None => {}
            }
        } else if any_of(&look.files()) {
            let reread = self.editor.current.look.reread_pictures();
            self.notices.report(Topic::StylePictures, reread);
        }
    }
}
