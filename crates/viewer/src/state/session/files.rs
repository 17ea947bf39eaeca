//! Opening files, and taking in what tasks have done.

use std::path::PathBuf;

use painterly_frames::Error;
use painterly_scene::{Backdrop, BackdropPicture, Environment};

use super::allowing::Asker;
use super::{Dialog, Session, stepped};
use crate::state::document::Document;
use crate::state::notices::Topic;
use crate::state::paths::typed_path;
use crate::state::playback::Playback;
use crate::state::storage::{expand_folders, is_style, neighbours_of};
use crate::state::tasks::{FileRequest, Loaded, Message};

impl Session {
    pub(super) fn load_environment(&self, path: PathBuf) {
        self.tasks.run(move || Message::Environment(Environment::open(&path).map_err(Error::from)));
    }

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

    /// Shows the system's dialog, in the folder of the latest file.
    pub fn ask_for_file(&self, purpose: FileRequest) {
        let latest = self.preferences.recent.iter().filter_map(|file| file.parent()).find(|folder| folder.is_dir());
        self.tasks
            .ask_for_name(purpose, latest.map_or_else(|| typed_path(""), Into::into).join("").to_string_lossy().into());
    }

    /// Opens the next file, or with a step of −1 the previous one.
    pub fn step_through_files(&mut self, step: isize) {
        let files = if self.playlist.len() > 1 { self.playlist.clone() } else { neighbours_of(&self.current_file) };
        if let Some(file) = stepped(&files, &self.current_file, step) {
            self.load(file.clone());
        }
    }

    pub(super) fn load(&mut self, path: PathBuf) {
        (self.loading, self.current_file) = (Some((path.clone(), 0.0)), path.clone());
        self.tasks.load(path, self.access.clone());
    }

    /// Takes in what tasks have finished.
    pub fn take_messages(&mut self, context: &egui::Context) {
        let now = context.input(|input| input.time);
        while let Ok(message) = self.tasks.messages.try_recv() {
            match message {
                Message::Loading { ticket, .. } | Message::Loaded { ticket, .. } if !self.tasks.is_latest(ticket) => {}
                Message::Loading { fraction, .. } => self.loading.iter_mut().for_each(|(_, done)| *done = fraction),
                Message::Loaded { path, result, .. } => {
                    result.iter().for_each(|_| self.preferences.remember(&path));
                    self.show_loaded(path, result, context);
                }
                Message::Environment(result) => {
                    if let Some(environment) = self.notices.report(Topic::Environment, result) {
                        self.set_light(None, Some(environment));
                    }
                }
                Message::Backdrop(result) => {
                    if let Some(picture) = self.notices.report(Topic::Environment, result) {
                        self.set_backdrop(Backdrop::Picture(picture));
                    }
                }
                Message::Changed(path) => {
                    self.changed.insert(path);
                    self.changed_at = now;
                }
                Message::Named(purpose, Some(path)) => self.use_name(purpose, path),
                Message::Named(_, None) => self.wants_to_quit = false,
                Message::NoDialog(purpose, suggestion) => self.dialog = Some(Dialog::Path(purpose, suggestion)),
                #[cfg(target_family = "wasm")]
                Message::Handed(files) => self.open_handed(files),
                Message::Exporting(fraction) => self.exporting = Some(fraction),
                Message::Exported(result) => self.end_export(result, context),
            }
        }
        self.reload_when_quiet(context);
        self.ask_next_question();
    }

    pub fn use_name(&mut self, purpose: FileRequest, path: PathBuf) {
        match purpose {
            FileRequest::Open => self.open_all(vec![path]),
            FileRequest::Environment => self.load_environment(path),
            FileRequest::Backdrop => {
                self.tasks.run(move || Message::Backdrop(BackdropPicture::open(&path).map_err(Error::from)))
            }
            FileRequest::SaveStyle => self.save_style_to(&path),
            FileRequest::Map(map) => self.open_map(map, &path),
            FileRequest::ExportFolder => {
                self.export_form.iter_mut().for_each(|form| form.choices.folder = path.to_string_lossy().into());
            }
        }
    }

    pub(super) fn show_loaded(&mut self, path: PathBuf, result: Result<Loaded, Error>, context: &egui::Context) {
        self.loading = None;
        let asker = || Some(Asker::Source(path.clone()));
        let Some(Loaded { source, footage }) = self.report_or_ask(Topic::Source, result, asker) else { return };
        footage
            .iter()
            .filter_map(|footage| footage.warning())
            .for_each(|warning| self.notices.announce(format!("Warning: {warning}")));
        if let [first, rest @ ..] = source.warnings() {
            let more = if rest.is_empty() { String::new() } else { format!(" (and {} more, under Scene)", rest.len()) };
            self.notices.announce(format!("Warning: {first}{more}"));
        }
        let linked = self.linked_view.take_if(|(name, _)| path.file_name() == Some(name.as_ref()));
        self.notices.errors.remove(&Topic::Footage);
        match self.document.as_mut().filter(|document| document.path == path && linked.is_none()) {
            Some(document) => document.reload(source, &self.options),
            None => {
                // A camera given on the command line was meant for the first file.
                if self.document.is_some() {
                    (self.options.target, self.options.zoom, self.options.eye) = (None, None, None);
                    (self.options.camera, self.options.animation) = (None, None);
                    self.editor.time = if footage.is_some() { 0.0 } else { self.editor.time };
                }
                let options = linked.map_or_else(|| self.options.clone(), |(_, options)| options);
                self.notices.report(Topic::Source, options.check(&source));
                let is_enlarged = self.document.as_ref().is_some_and(|before| before.is_enlarged);
                self.document.insert(Document::new(path, source, &options)).is_enlarged = is_enlarged;
                (self.is_spinning, self.export_form) = (false, None);
            }
        }
        if let Some(document) = &mut self.document {
            document.playback = footage.map(|footage| Playback::new(footage, context));
        }
        self.fit_export_form();
        // A file that was missing may be there now.
        self.watched.clear();
    }
}
