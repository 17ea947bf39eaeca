//! Opening files, and taking in what tasks have done.

use std::path::{Path, PathBuf};

use painterly_assets::Source;
use painterly_assets::listing::has_scene_extension;
use painterly_frames::{Error, ProjectFile, Setup, ShotOptions, is_project, read_palette};

use super::allowing::Asker;
use super::{Dialog, Session, Tab, stepped};
use crate::state::document::{Document, Selection};
use crate::state::notices::Topic;
use crate::state::opener::Loading;
use crate::state::paths::typed_path;
use crate::state::playback::{Playback, Transport};
use crate::state::storage::{IS_IN_BROWSER, is_style};
use crate::state::tasks::{FileRequest, Loaded, Message, Order};

impl Session {
    /// `name` is that of a setting: the environment or the backdrop.
    pub(super) fn load_picture(&self, name: &'static str, path: PathBuf) {
        let mut options = Box::<ShotOptions>::default();
        let open = move || options.open_picture(name, &path, &|file| vec![file.into()]).map(|()| options);
        self.platform.run(Box::new(|| Message::Picture(open())));
    }

    /// Takes scenes, pictures, folders of them, projects and styles.
    pub fn open_all(&mut self, paths: Vec<PathBuf>) {
        let (styles, sources): (Vec<_>, Vec<_>) = paths.into_iter().partition(|path| is_style(path));
        if let Some(style) = styles.last() {
            self.open_style(style);
        }
        if sources.is_empty() {
            return;
        }
        if let Some(files) = self.notices.report(Topic::Source, self.files.expand_folders(&sources)) {
            self.load(files[0].clone());
            self.opener.playlist = files;
        }
    }

    /// Models that are dropped on a scene may be meant to join it, unless that is only the one that greets the user.
    pub fn take_drop(&mut self, paths: Vec<PathBuf>) {
        let is_greeting =
            |own: &Document| Source::builtin_paths().next().as_ref() == Some(&own.path) && !own.is_arranged();
        let has_scene = self.document.as_ref().is_some_and(|own| own.view.is_some() && !is_greeting(own));
        if has_scene && !paths.is_empty() && paths.iter().all(|path| has_scene_extension(path)) && self.dialog.is_none()
        {
            self.dialog = Some(Dialog::AddOrOpen(paths));
        } else {
            self.open_all(paths);
        }
    }

    pub fn add_models(&mut self, files: Vec<PathBuf>) {
        if let Some(mut order) = self.order_to_refresh() {
            order.changes.added = files;
            self.start(order);
        }
    }

    /// Shows the system's dialog, in the folder of the latest file.
    pub fn ask_for_file(&self, purpose: FileRequest) {
        let latest = self.preferences.recent.iter().filter_map(|file| file.parent()).find(|folder| folder.is_dir());
        self.platform
            .ask_for_name(purpose, latest.map_or_else(|| typed_path(""), Into::into).join("").to_string_lossy().into());
    }

    /// The files that Left and Right go through. The one on show is always among them.
    pub(super) fn playlist(&self) -> Vec<PathBuf> {
        let opener = &self.opener;
        let mut files = if opener.playlist.len() > 1 {
            opener.playlist.clone()
        } else {
            self.files.neighbours_of(&opener.current_file)
        };
        let shown = self.document.as_ref().map(|document| document.path.clone());
        files.splice(0..0, shown.filter(|shown| !files.contains(shown)));
        files
    }

    /// Opens the next file, or with a step of −1 the previous one.
    pub fn step_through_files(&mut self, step: isize) {
        let files = self.playlist();
        if let Some(file) = stepped(&files, &self.opener.current_file, step) {
            if let Some(document) = self.document.as_ref().filter(|_| self.has_unsaved_project()) {
                self.notices
                    .tell(format!("Your work on {} is kept. The other arrow goes back to it.", document.name()));
            }
            self.load(file.clone());
            // A project or a pasted picture is no neighbour of anything, and could not be found again.
            if self.files.neighbours_of(file) != files {
                self.opener.playlist = files;
            }
        }
    }

    /// A document that was left with changes gets them back.
    pub fn load(&mut self, path: PathBuf) {
        self.leave_document();
        self.opener.current_file.clone_from(&path);
        let mut order =
            Order { setup: self.editor.setups.get(&self.files.identity(&path)).cloned(), ..Order::new(path.clone()) };
        let flags = self.opener.flags.as_ref();
        (order.given, order.changes) =
            flags.map(|flags| (flags.options.clone(), flags.changes.clone())).unwrap_or_default();
        if is_project(&path) {
            order.project = self.notices.report(Topic::Source, ProjectFile::open(&path));
            return self.find_missing_or_start(order);
        }
        let setup = order.setup.get_or_insert_with(|| Setup::new(path.clone(), self.opener.options.clone()));
        if IS_IN_BROWSER && is_namesake(setup.first_file(), &path) {
            // A page may be handed the same file under another path.
            setup.models[0].file.clone_from(&path);
        }
        if let Some(linked) = self.opener.linked.as_ref().filter(|linked| is_namesake(linked.first_file(), &path)) {
            setup.options = ShotOptions { keys: setup.options.keys.clone(), ..linked.options.clone() };
            setup.models[0].hidden.objects = linked.models[0].hidden.objects.clone();
        }
        self.start(order);
    }

    /// For the document on show, with nothing to read again yet.
    pub(super) fn order_to_refresh(&self) -> Option<Order> {
        let Document { path, setup, sources, .. } = self.document.as_ref()?;
        Some(Order {
            is_refresh: true,
            setup: Some(setup.clone()),
            sources: sources.clone(),
            ..Order::new(path.clone())
        })
    }

    pub(super) fn start(&mut self, order: Order) {
        let models = order.setup.iter().flat_map(|setup| &setup.models).map(|model| &model.file);
        let unread = models.chain(&order.changes.added).find(|file| !order.sources.contains_key(*file));
        let path = unread.filter(|_| order.is_refresh).unwrap_or(&order.path).clone();
        self.opener.loading = Some(Loading { path, done: 0.0, is_quiet: order.is_refresh && unread.is_none() });
        self.platform.load(order, self.access.clone(), self.opener.tickets.next());
    }

    /// Has the scene made again if its models have changed.
    pub fn follow_setup(&mut self) {
        if self.opener.loading.is_none() && self.document.as_ref().is_some_and(Document::needs_staging) {
            self.order_to_refresh().into_iter().for_each(|order| self.start(order));
        }
    }

    /// Takes in what tasks have finished.
    pub fn take_messages(&mut self, context: &egui::Context) {
        while let Some(message) = self.platform.clone().take_message(self) {
            match message {
                Message::Loading { ticket, .. } | Message::Loaded { ticket, .. } if !ticket.is_latest() => {}
                Message::Loading { fraction, .. } => self.opener.loading.iter_mut().for_each(|own| own.done = fraction),
                Message::Loaded { order, result, .. } => self.show_loaded(*order, result, context),
                Message::Picture(result) => {
                    self.notices.report(Topic::Environment, result).into_iter().for_each(|given| self.choose(&given));
                }
                Message::Palette(result) => {
                    self.notices.report(Topic::Edit, result).into_iter().for_each(|colors| self.set_palette(colors));
                }
                Message::Recorded(result) => _ = self.notices.report(Topic::Record, result),
                Message::Changed(path) => _ = self.watched.changed.insert(path),
                Message::Named(purpose, Some(path)) => self.use_name(purpose, path),
                Message::Named(purpose, None) => self.drop_request(purpose),
                Message::NoDialog(purpose, suggestion) => self.dialog = Some(Dialog::Path(purpose, suggestion)),
                Message::Exporting(fraction) => self.exports.progress = Some(fraction),
                Message::Exported(result) => self.end_export(result, context),
            }
        }
        self.reload_changed();
        self.ask_next_question();
    }

    pub fn use_name(&mut self, purpose: FileRequest, path: PathBuf) {
        match purpose {
            FileRequest::Open => self.open_all(vec![path]),
            FileRequest::Add => self.add_models(vec![path]),
            FileRequest::Missing => self.use_found(&path),
            FileRequest::Environment => self.load_picture("environment", path),
            FileRequest::Backdrop => self.load_picture("backdrop", path),
            FileRequest::Palette => self.platform.run(Box::new(move || Message::Palette(read_palette(&path)))),
            FileRequest::SaveStyle => self.save_style_to(&path),
            FileRequest::SaveProject => self.save_project_to(&path),
            FileRequest::Map(map) => self.open_map(map, &path),
            FileRequest::ExportFolder => {
                self.exports.form.iter_mut().for_each(|form| form.choices.folder = path.to_string_lossy().into());
            }
        }
    }

    /// The user has named no file.
    pub fn drop_request(&mut self, purpose: FileRequest) {
        self.wants_to_quit = false;
        if let Some((order, _)) =
            self.sought.take_if(|_| purpose == FileRequest::Missing).filter(|(order, _)| !order.is_refresh)
        {
            self.find_missing_or_start(order);
        }
    }

    fn show_loaded(&mut self, order: Order, result: Result<Box<Loaded>, Error>, context: &egui::Context) {
        let is_quiet = self.opener.loading.take().is_some_and(|loading| loading.is_quiet);
        let Some(mut loaded) = self.report_or_ask(Topic::Source, result, || Some(Asker::Order(order.clone().into())))
        else {
            self.opener.flags.take_if(|_| self.questions.is_empty());
            // What could not be made is taken back, or it would be tried for ever.
            if let Some(document) =
                self.document.as_mut().filter(|document| order.is_refresh && document.needs_staging())
            {
                (document.setup.models, document.setup.options.once) = document.staged.clone();
                document.setup.options.up = document.scene().map(|scene| scene.likely_up());
            }
            return;
        };
        let footage = loaded.footage.take();
        if !is_quiet {
            self.notices.end_warning();
            self.notices.errors.remove(&Topic::Footage);
            footage.iter().filter_map(|footage| footage.warning()).for_each(|warning| self.notices.warn(&warning));
            if let [first, rest @ ..] = loaded.source.warnings() {
                let more =
                    if rest.is_empty() { String::new() } else { format!(" (and {} more, under Scene)", rest.len()) };
                self.notices.warn(&format!("{first}{more}"));
            }
        }
        if order.is_refresh {
            self.refresh_document(&order, *loaded);
        } else {
            self.transport.time = if footage.is_some() && self.document.is_some() { 0.0 } else { self.transport.time };
            self.replace_document(order, *loaded);
        }
        if let Some(document) = self.document.as_mut().filter(|_| !is_quiet) {
            document.playback = footage.map(|footage| Playback::new(footage, context));
        }
        self.show_stored_frame();
        self.fit_export_form();
    }

    fn refresh_document(&mut self, order: &Order, Loaded { setup, sources, source, .. }: Loaded) {
        let Some(document) = &mut self.document else { return };
        let is_addition = !order.changes.added.is_empty();
        let is_read_again = order.sources.len() < sources.len() && !is_addition;
        let has_changed_size =
            document.scene().zip(source.scene()).is_some_and(|(old, new)| old.bounds() != new.bounds());
        if is_read_again && has_changed_size && !document.setup.options.is_aimed() && document.keys().keys().is_empty()
        {
            // Whoever works on the file wants to see what has changed, from where they were.
            document.steer(|_, _| ());
        }
        if is_addition || order.setup.as_ref().is_some_and(|asked| asked.models == document.setup.models) {
            (document.setup.models, document.setup.options.up) =
                (setup.models.clone(), document.setup.options.up.or(setup.options.up));
        }
        (document.staged, document.sources, document.source) = ((setup.models, setup.options.once), sources, source);
        document.refresh();
        if is_addition {
            document.selection = Some(Selection { model: document.setup.models.len() - 1, object: None });
            if document.setup.options.is_aimed() || document.view.as_ref().is_some_and(|view| view.camera.is_some()) {
                document.frame_all(None);
            }
            (self.tab, self.brush.tool) = (Tab::Objects, None);
        }
    }

    fn replace_document(&mut self, order: Order, Loaded { project, setup, sources, source, .. }: Loaded) {
        self.leave_document();
        self.preferences.remember(&order.path);
        self.notices.report(Topic::Source, setup.check(&sources, &source));
        self.opener.linked.take_if(|linked| is_namesake(linked.first_file(), &order.path));
        if setup.options.time.is_some() || project.is_some() {
            self.transport = Transport::at(Some(setup.options.moment()));
        }
        (self.transport.is_spinning, self.exports.form) = (false, None);
        let (key, flags) = (self.files.identity(&order.path), self.opener.flags.take());
        let mut document = Document::new(order.path.clone(), key.clone(), setup, sources, source);
        document.is_enlarged = self.document.as_ref().is_some_and(|before| before.is_enlarged);
        if self.editor.setups.contains_key(&key) {
            let fresh = || Setup::new(order.path.clone(), self.opener.options.clone());
            document.opened = project.as_ref().map_or_else(fresh, |project| project.setup.clone());
        }
        let is_first = self.document.replace(document).is_none();
        if let Some((mut project, file)) = project.zip(order.project) {
            // A file that had to be found is a change to save.
            let stored = ProjectFile::parse(&file.text, &file.path).map(|stored| stored.setup().models.clone());
            project.setup.models = stored.unwrap_or(project.setup.models);
            self.adopt_project(project, file.text, order.setup.is_some(), flags);
            if is_first && order.setup.is_none() {
                self.editor.start_afresh();
            }
        }
    }
}

/// A download that is made twice gets a number, as in `Mage (1).glb`.
pub(super) fn is_namesake(one: &Path, other: &Path) -> bool {
    let plain = |path: &Path| {
        let stem = path.file_stem().unwrap_or_default().to_string_lossy().to_lowercase();
        let numbered = stem.strip_suffix(')').and_then(|rest| rest.rsplit_once('('));
        let stem =
            numbered.filter(|(_, number)| number.parse::<u32>().is_ok()).map_or(&*stem, |(stem, _)| stem.trim_end());
        (stem.to_owned(), path.extension().map(|extension| extension.to_ascii_lowercase()))
    };
    plain(one) == plain(other)
}
