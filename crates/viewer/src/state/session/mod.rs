//! The viewer's state as a whole. What can be done to it is split by subject: `files` comes in,
//! `exports` goes out, and `questions` keeps work from being lost.

mod exports;
mod files;
mod questions;

use std::collections::BTreeSet;
use std::path::PathBuf;

use painterly_assets::Source;
use painterly_core::{Graph, Style};
use painterly_frames::{Look, Request, Shot, ShotOptions};
use painterly_scene::{Environment, Light};

use super::comparison::{Choice, Comparison, Layout, Side};
use super::document::Document;
use super::editor::{StyleEditor, WorkingStyle};
use super::notices::{Notices, Topic};
use super::plan::{Plan, Readings};
use super::playback::Playback;
use super::startup::Startup;
use super::tasks::{FileRequest, Tasks};

/// Something that would lose work, and so may have to wait for an answer.
#[derive(Clone, Debug)]
pub(crate) enum Intent {
    Quit,
    Adopt(Box<Look>),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Dialog {
    Keys,
    Unsaved,
    ExportRunning,
    /// Stands in for the system's file dialog.
    Name(FileRequest, String),
}

pub(crate) struct Session {
    pub document: Option<Document>,
    pub options: ShotOptions,
    pub editor: StyleEditor,
    pub comparison: Comparison,
    pub tasks: Tasks,
    pub plan: Plan,
    pub readings: Readings,
    pub notices: Notices,
    pub dialog: Option<Dialog>,
    /// Each with how much is done.
    pub loading: Option<(PathBuf, f32)>,
    pub exporting: Option<f32>,
    pub shows_panels: bool,
    pub is_spinning: bool,
    pub is_over: bool,
    pub max_texture_side: u32,
    pub quits_after_export: bool,
    intent: Option<Intent>,
    unpainted: Look,
    /// The files that Left and Right go through, if several were given.
    playlist: Vec<PathBuf>,
    /// The latest file asked for, whether it opened or not.
    current_file: PathBuf,
    watched: Vec<PathBuf>,
    /// Files that changed on disk, and when the last of them did.
    changed: BTreeSet<PathBuf>,
    changed_at: f64,
}

impl Session {
    pub fn new(startup: Startup, context: &egui::Context) -> Self {
        let mut options = startup.options.clone();
        // It was the size of the window.
        options.size = None;
        let mut session = Self {
            document: None,
            editor: StyleEditor::new(startup.look, startup.options.time),
            options,
            comparison: Comparison::new(startup.pass),
            tasks: Tasks::new(context),
            plan: Plan::default(),
            readings: Readings::default(),
            notices: Notices::default(),
            dialog: None,
            loading: None,
            exporting: None,
            shows_panels: true,
            is_spinning: false,
            is_over: false,
            max_texture_side: 2048,
            quits_after_export: false,
            intent: None,
            unpainted: Style::builtin("none").unwrap_or_default().into(),
            playlist: Vec::new(),
            current_file: PathBuf::new(),
            watched: Vec::new(),
            changed: BTreeSet::new(),
            changed_at: 0.0,
        };
        session.open_all(startup.files);
        if session.loading.is_none() {
            session.open_all(Source::builtin_paths().collect());
        }
        session
    }

    pub fn title(&self) -> String {
        let unsaved = if self.editor.has_unsaved_edits() { "*" } else { "" };
        self.document
            .as_ref()
            .map_or("painterly".into(), |document| format!("{}{unsaved} - painterly", document.name()))
    }

    pub fn look(&self, side: Side) -> &Look {
        match side {
            Side::Unpainted => &self.unpainted,
            _ => &self.working_style(side).look,
        }
    }

    fn working_style(&self, side: Side) -> &WorkingStyle {
        self.editor.pinned.as_ref().filter(|_| side == Side::Pinned).unwrap_or(&self.editor.current)
    }

    pub fn side_label(&self, side: Side) -> String {
        match side {
            Side::Current => self.editor.current.label(),
            Side::Pinned => format!("pinned {}", self.working_style(side).label()),
            Side::Unpainted => "unpainted".into(),
        }
    }

    pub fn label(&self, choice: &Choice) -> String {
        let style = self.side_label(choice.side);
        choice.pass.as_ref().map_or(style.clone(), |pass| format!("{style} · {pass}"))
    }

    pub fn has_clip(&self) -> bool {
        self.document.as_ref().and_then(Document::clip).is_some_and(|clip| clip.seconds > 0.0)
    }

    pub fn playback(&self) -> Option<&Playback> {
        self.document.as_ref()?.playback.as_ref()
    }

    pub fn shot(&self, side: Side, size: [u32; 2]) -> Option<Shot> {
        // Where the clock changes nothing, it must not cause a repaint.
        let is_still = self.look(side).style.modulations().is_empty() && !self.has_clip();
        let of_frame = |playback: &Playback| f64::from(playback.film_frame().number) / playback.footage.fps();
        let time = if is_still { 0.0 } else { self.playback().map_or(self.editor.time, of_frame) };
        Some(self.document.as_ref()?.shot(&self.options, size, time))
    }

    pub fn request(&self, side: Side, size: [u32; 2]) -> Option<Request> {
        Some(Request::new(&self.document.as_ref()?.source, &self.shot(side, size)?, self.look(side)))
    }

    pub fn graph(&self, side: Side, size: [u32; 2]) -> Option<Graph> {
        self.request(side, size.map(|side| side.max(1)))?.graph().ok()
    }

    pub fn pin(&mut self) {
        self.editor.pinned = Some(self.editor.current.clone());
        self.comparison.choices[1] = Choice::result_of(Side::Pinned);
        if !self.comparison.layout.shows_two() {
            self.comparison.layout = Layout::Wipe;
        }
    }

    /// For this file and those that follow. The sun goes to where that light has it.
    pub fn set_light(&mut self, light: Option<Light>, environment: Option<Environment>) {
        (self.options.light, self.options.environment, self.options.sun) = (light, environment, None);
        let Some(Document { source, view: Some(view), .. }) = &mut self.document else { return };
        if let Some(lit) = self.options.shot_of(source).view {
            (view.light, view.environment) = (lit.light, lit.environment);
        }
        if let Source::Scene(scene) = source {
            view.lighting.sun = view.usual_sun(scene);
        }
    }

    pub fn toggle_spin(&mut self) {
        let Some(document) = self.document.as_mut().filter(|document| document.view.is_some()) else { return };
        if document.is_as_framed() {
            document.prepare_to_spin();
        }
        document.set_camera(None);
        self.is_spinning = !self.is_spinning;
    }

    /// Moves the clock on, and says whether anything follows it.
    pub fn advance(&mut self, seconds: f32) -> bool {
        const DEGREES_PER_SECOND: f32 = 30.0;
        if self.playback().is_some() {
            return self.advance_footage(seconds.into());
        }
        let view = self.document.as_mut().and_then(|document| document.view.as_mut()).filter(|_| self.is_spinning);
        let is_spinning = view.map(|view| view.spin(DEGREES_PER_SECOND * seconds)).is_some();
        let is_playing = self.editor.is_playing && (self.editor.is_modulated() || self.has_clip());
        if is_playing {
            self.editor.time += f64::from(seconds);
        }
        is_spinning || is_playing
    }

    fn advance_footage(&mut self, seconds: f64) -> bool {
        let Some(Document { source, playback: Some(playback), .. }) = &mut self.document else { return false };
        if self.editor.is_playing {
            let is_taken_up = self.readings.film_frame == Some(playback.film_frame());
            self.editor.time = playback.advanced(self.editor.time, seconds, is_taken_up);
        }
        if let Some(frame) = playback.follow(self.editor.time) {
            match self.notices.report(Topic::Source, frame) {
                Some(picture) => *source = Source::Picture(picture.into()),
                None => self.editor.is_playing = false,
            }
        }
        self.editor.is_playing
    }
}
