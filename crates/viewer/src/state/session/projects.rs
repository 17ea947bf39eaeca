//! Saving the document as a project, and opening one whose files may have moved.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use painterly_assets::read_text;
use painterly_frames::{Project, ProjectFile, Setup, ShotOptions};

use super::{Dialog, Session};
use crate::state::comparison::Side;
use crate::state::document::Saved;
use crate::state::notices::Topic;
use crate::state::opener::Flags;
use crate::state::paths::{free_stem, stem_of};
use crate::state::playback::Transport;
use crate::state::storage::{Files, IS_IN_BROWSER};
use crate::state::tasks::{FileRequest, Order};
use crate::state::working_style::StyleKey;

impl Session {
    /// Whether the document differs from its project's file, or has been arranged and has none yet.
    pub fn has_unsaved_project(&self) -> bool {
        let differs =
            |saved: &Saved, setup: &Setup| saved.setup != *setup || saved.style != self.editor.current.look.style;
        self.document.as_ref().is_some_and(|own| match &own.saved {
            Some(saved) => differs(saved, &own.setup),
            None => own.is_arranged() && own.setup != own.opened,
        })
    }

    /// Whether Ctrl+S is for the project, rather than for the style.
    pub fn is_project_in_hand(&self) -> bool {
        self.document.as_ref().is_some_and(|document| document.saved.is_some() || document.is_arranged())
    }

    /// The document's setup, with all spelled out that decides what is on show.
    pub fn setup_as_shown(&self) -> Option<Setup> {
        let (document, size) = (self.document.as_ref()?, self.shown_size());
        let mut setup = Setup { options: document.settled(), ..document.setup.clone() };
        let is_own_size = document.view.is_none() && ShotOptions::default().size_of(&document.source) == size;
        setup.options.size = (!is_own_size).then_some(size);
        setup.options.time =
            Some(self.moment(Side::Current)).filter(|time| *time != 0.0 || self.has_clip() || self.has_camera_move());
        if let Some(playback) = &document.playback {
            (setup.options.time, setup.film.frame) = (None, playback.footage.number_at(playback.shown).try_into().ok());
        }
        Some(setup)
    }

    /// Asks for a name if it has no file yet, if that has changed meanwhile, or if `as_new` is set.
    pub fn save_project(&mut self, as_new: bool) {
        let Some(document) = &self.document else { return };
        let is_intact =
            |saved: &Saved| read_text(&document.path, Project::MAX_BYTES).map_or(true, |text| text == *saved.text);
        match document.saved.as_ref().filter(|_| !as_new).map(is_intact) {
            Some(true) => return self.save_project_to(&document.path.clone()),
            Some(false) => self
                .notices
                .announce("The project's file was changed from elsewhere. Choose where to save yours.".into()),
            None => {}
        }
        let folder = match &document.saved {
            Some(_) if !IS_IN_BROWSER => self.files.identity(&document.path).with_file_name(""),
            _ => self.preferences.export.folder(),
        };
        let file_of = |stem: &str| folder.join(format!("{stem}.{}", Project::EXTENSION));
        let stem = free_stem(&stem_of(&document.path), |stem| self.files.is_file(&file_of(stem)));
        self.platform.ask_for_name(FileRequest::SaveProject, file_of(&stem).to_string_lossy().into());
    }

    pub fn save_project_to(&mut self, path: &Path) {
        let Some((mut setup, document)) = self.setup_as_shown().zip(self.document.as_ref()) else { return };
        setup.name_clip_of_lead(&document.sources);
        let mut project = Project { setup, look: self.look_at_size(Side::Current, self.shown_size()) };
        let saved = self.files.save_project(&mut project, path).and_then(|()| Ok(read_text(path, Project::MAX_BYTES)?));
        let (Some(text), Some(document)) = (self.notices.report(Topic::Save, saved), &mut self.document) else {
            self.wants_to_quit = false;
            return;
        };
        self.access.grants.extend(self.access.grant_for(path, &project.files()));
        for (now, before) in project.setup.models.iter().zip(&document.setup.models) {
            document
                .sources
                .extend(document.sources.get(&before.file).cloned().map(|source| (now.file.clone(), source)));
        }
        let current = &mut self.editor.current;
        current.as_opened = current.look.style.clone();
        document.saved =
            Some(Saved { setup: project.setup.clone(), style: current.look.style.clone(), text: text.into() });
        (document.setup, document.path) = (project.setup, path.into());
        let earlier_key = std::mem::replace(&mut document.key, self.files.identity(path));
        self.editor.rename_document(&earlier_key, &document.key);
        self.opener.current_file = path.into();
        self.preferences.remember(path);
        self.notices.tell(format!("Saved {}", path.display()));
        if self.wants_to_quit {
            self.save_all_and_quit();
        }
    }

    /// For the document that has just been opened. `is_kept` says that it was left with unsaved changes.
    pub(super) fn adopt_project(&mut self, project: Project, text: Arc<str>, is_kept: bool, flags: Option<Flags>) {
        let Some(document) = &mut self.document else { return };
        let (key, Project { setup, look }) = (document.key.clone(), project);
        document.saved = Some(Saved { setup, style: look.style.clone(), text });
        if let Some(style) = self.opener.styles_of_projects.remove(&key).filter(|_| is_kept) {
            return self.choose_style(&style);
        }
        let Some(assignments) = flags.map_or(Some(Vec::new()), |flags| flags.assignments) else { return };
        self.adopt_look(look, StyleKey(Some(key)));
        let look = &mut self.editor.current.look;
        let assigned = assignments.iter().try_for_each(|assignment| look.assign(assignment));
        self.notices.report(Topic::Edit, assigned.and_then(|()| look.read_pictures(&self.access)));
    }

    /// Goes to the frame of footage that a project has just brought.
    pub(super) fn show_stored_frame(&mut self) {
        let Some(document) = self.document.as_ref().filter(|_| self.transport.time == 0.0) else { return };
        if let (Some(playback), Some(frame)) = (&document.playback, document.setup.film.frame) {
            let place = (0..playback.count).find(|place| playback.footage.number_at(*place) >= frame.into());
            self.transport = Transport::at(place.map(|place| playback.time_of(place)));
        }
    }

    /// Asks for the next file that a project lacks.
    pub fn find_missing_or_start(&mut self, mut order: Order) {
        let Some(project) = &mut order.project else { return };
        if IS_IN_BROWSER {
            // A page may be handed a project's files without their folders.
            find_others(&*self.files, project, |file| Some(order.path.with_file_name(file.file_name()?)));
        }
        let mut missing = project.files().into_iter().filter(|file| !self.files.exists(file));
        match missing.next() {
            Some(file) if order.setup.is_none() => self.dialog = Some(Dialog::Missing(order.into(), file)),
            // Whoever left it with changes has been asked.
            first => {
                project.left_out.extend(first.into_iter().chain(missing));
                self.start(order);
            }
        }
    }

    pub fn ask_where(&mut self, order: Order, missing: PathBuf) {
        self.sought = Some((order, missing));
        self.ask_for_file(FileRequest::Missing);
    }

    /// For a model of the document on show that was left out.
    pub fn ask_where_model_is(&mut self, missing: PathBuf) {
        self.order_to_refresh().into_iter().for_each(|order| self.ask_where(order, missing.clone()));
    }

    pub fn use_found(&mut self, found: &Path) {
        let Some((mut order, missing)) = self.sought.take() else { return };
        if let Some(project) = &mut order.project {
            project.replace(&missing, found);
            // Files tend to move together, as a whole tree or into one folder.
            for (before, now) in missing.ancestors().zip(found.ancestors()).skip(1) {
                find_others(&*self.files, project, |other| Some(now.join(other.strip_prefix(before).ok()?)));
            }
            find_others(&*self.files, project, |other| Some(found.with_file_name(other.file_name()?)));
            return self.find_missing_or_start(order);
        }
        let Some(document) = &mut self.document else { return };
        document.sources.remove(found);
        document
            .setup
            .models
            .iter_mut()
            .filter(|model| model.file == missing)
            .for_each(|model| model.file = found.into());
        self.order_to_refresh().into_iter().for_each(|order| self.start(order));
    }
}

/// Has a project read each of its missing files from where `guess` says, if it is there.
fn find_others(files: &dyn Files, project: &mut ProjectFile, guess: impl Fn(&Path) -> Option<PathBuf>) {
    for missing in project.files().into_iter().filter(|file| !files.exists(file)) {
        guess(&missing)
            .filter(|found| files.exists(found))
            .into_iter()
            .for_each(|found| project.replace(&missing, &found));
    }
}
