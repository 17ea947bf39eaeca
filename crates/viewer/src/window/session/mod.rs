//! The window's state, and what can be done to it.

mod exports;
mod files;

use std::collections::BTreeSet;
use std::path::PathBuf;

use painterly_core::{Graph, Style};

use super::Launch;
use super::chores::{Chores, Purpose};
use super::comparison::{Choice, Comparison, Side};
use super::craft::{Craft, Draft};
use super::document::Document;
use super::plan::{Plan, Readings};
use crate::{Easel, Error, Look, Shot, ShotOptions};

/// Something that would lose unsaved edits, and so may have to wait for an answer.
#[derive(Clone, Debug)]
pub(super) enum Intent {
    Quit,
    Adopt(Box<Look>),
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Dialog {
    Keys,
    Unsaved,
    /// Stands in for the system's file dialog.
    Name(Purpose, String),
}

pub(super) struct Notice {
    pub text: String,
    /// An error stays until it is dismissed.
    pub is_error: bool,
    pub shown_since: Option<f64>,
}

pub(super) struct Session {
    pub document: Option<Document>,
    pub options: ShotOptions,
    pub craft: Craft,
    pub comparison: Comparison,
    pub chores: Chores,
    pub plan: Plan,
    pub readings: Readings,
    pub notice: Option<Notice>,
    pub dialog: Option<Dialog>,
    /// Each with how much is done.
    pub loading: Option<(PathBuf, f32)>,
    pub exporting: Option<f32>,
    pub shows_panels: bool,
    pub is_spinning: bool,
    pub is_over: bool,
    pub max_texture_side: u32,
    intent: Option<Intent>,
    unpainted: Look,
    /// The files that Left and Right go through, if several were given.
    playlist: Vec<PathBuf>,
    /// The latest file asked for, whether it opened or not.
    current_file: PathBuf,
    /// Files that changed on disk, and when the last of them did.
    changed: (BTreeSet<PathBuf>, f64),
}

impl Session {
    pub fn new(launch: Launch, context: &egui::Context) -> Self {
        super::ui::set_theme(context);
        let mut session = Self {
            document: None,
            craft: Craft::new(launch.look, launch.options.time),
            options: ShotOptions { size: None, ..launch.options },
            comparison: Comparison::new(launch.pass),
            chores: Chores::new(context),
            plan: Plan::default(),
            readings: Readings::default(),
            notice: None,
            dialog: None,
            loading: None,
            exporting: None,
            shows_panels: true,
            is_spinning: false,
            is_over: false,
            max_texture_side: 2048,
            intent: None,
            unpainted: Style::builtin("none").unwrap_or_default().into(),
            playlist: Vec::new(),
            current_file: PathBuf::new(),
            changed: Default::default(),
        };
        session.open_all(launch.files);
        if session.loading.is_none() {
            session.open_all(painterly_scene::Source::builtin_paths().collect());
        }
        session
    }

    pub fn title(&self) -> String {
        let unsaved = if self.craft.has_unsaved_edits() { "*" } else { "" };
        self.document
            .as_ref()
            .map_or("painterly".into(), |document| format!("{}{unsaved} - painterly", document.name()))
    }

    pub fn look(&self, side: Side) -> &Look {
        match side {
            Side::Unpainted => &self.unpainted,
            _ => &self.draft(side).look,
        }
    }

    fn draft(&self, side: Side) -> &Draft {
        self.craft.pinned.as_ref().filter(|_| side == Side::Pinned).unwrap_or(&self.craft.draft)
    }

    pub fn side_label(&self, side: Side) -> String {
        match side {
            Side::Current => self.craft.draft.label(),
            Side::Pinned => format!("pinned {}", self.draft(side).label()),
            Side::Unpainted => "unpainted".into(),
        }
    }

    pub fn label(&self, choice: &Choice) -> String {
        let style = self.side_label(choice.side);
        choice.pass.as_ref().map_or(style.clone(), |pass| format!("{style} · {pass}"))
    }

    pub fn shot(&self, side: Side, size: [u32; 2]) -> Option<Shot> {
        // Without modulation the clock changes nothing, and must not cause a repaint.
        let time = if self.look(side).style.modulations().is_empty() { 0.0 } else { self.craft.time };
        Some(self.document.as_ref()?.shot(&self.options, size, time))
    }

    pub fn graph(&self, side: Side, size: [u32; 2]) -> Option<Graph> {
        Easel::graph(&self.document.as_ref()?.source, &self.shot(side, size.map(|side| side.max(1)))?, self.look(side))
            .ok()
    }

    pub fn tell(&mut self, text: impl Into<String>) {
        self.notice = Some(Notice { text: text.into(), is_error: false, shown_since: None });
    }

    /// Shows the error, if there is one.
    pub fn report<T>(&mut self, result: Result<T, impl Into<Error>>) -> Option<T> {
        let show =
            |error: Error| self.notice = Some(Notice { text: error.to_string(), is_error: true, shown_since: None });
        result.map_err(Into::into).map_err(show).ok()
    }

    pub fn pin(&mut self) {
        self.craft.pinned = Some(self.craft.draft.clone());
        self.comparison.choices[1] = Choice::result_of(Side::Pinned);
        if !self.comparison.layout.shows_two() {
            self.comparison.layout = super::comparison::Layout::Wipe;
        }
    }

    /// Carries out the intent, or first asks what is to become of unsaved edits.
    pub fn ask(&mut self, intent: Intent) {
        self.intent = Some(intent);
        if self.craft.has_unsaved_edits() {
            self.dialog = Some(Dialog::Unsaved);
        } else {
            self.proceed();
        }
    }

    pub fn proceed(&mut self) {
        match self.intent.take() {
            Some(Intent::Quit) => self.is_over = true,
            Some(Intent::Adopt(look)) => {
                self.craft.settle();
                self.craft.draft = Draft::new(*look);
                self.watch_files();
            }
            None => {}
        }
    }

    pub fn abandon_intent(&mut self) {
        self.intent = None;
    }

    pub fn toggle_spin(&mut self) {
        let Some(document) = self.document.as_mut().filter(|document| document.staging.is_some()) else { return };
        if document.is_as_framed() {
            document.prepare_to_spin();
        }
        self.is_spinning = !self.is_spinning;
    }

    /// Moves the clock on, and says whether anything follows it.
    pub fn advance(&mut self, seconds: f32) -> bool {
        const DEGREES_PER_SECOND: f32 = 30.0;
        let staging =
            self.document.as_mut().and_then(|document| document.staging.as_mut()).filter(|_| self.is_spinning);
        let is_spinning = staging.map(|staging| staging.spin(DEGREES_PER_SECOND * seconds)).is_some();
        let is_playing = self.craft.is_playing && self.craft.is_modulated();
        if is_playing {
            self.craft.time += f64::from(seconds);
        }
        is_spinning || is_playing
    }
}
