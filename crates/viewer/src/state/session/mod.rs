//! The viewer's state as a whole. What can be done to it is split by subject:
//!
//! - `files`, `pasting` and `watching` bring things in, once `allowing` has asked where it must;
//! - `styles` and `brushing` change the look, `playing` moves the clock, and `comparing` fills the panes;
//! - `exports` and `export_dialog` send things out;
//! - `history`, `projects` and `quitting` keep work from being lost;
//! - `linking` is for a page.

mod allowing;
mod brushing;
mod comparing;
mod export_dialog;
mod exports;
mod files;
mod history;
#[cfg(any(target_family = "wasm", test))]
mod linking;
mod pasting;
mod platform;
mod playing;
mod projects;
mod quitting;
mod styles;
mod watching;

use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;

use painterly_assets::{Access, Source};
use painterly_core::{Dial, Graph};
use painterly_frames::{Look, Request, Shot, ShotOptions};

pub(crate) use self::allowing::Question;
pub(crate) use self::platform::{Export, Platform};
use super::brush::Brush;
use super::comparison::{Comparison, Side};
use super::document::Document;
use super::editor::Editor;
use super::export_form::{ExportForm, Exports};
use super::keeper::Keeper;
use super::library::Library;
use super::notices::{Notices, Topic};
use super::opener::{Flags, Opener, Watched};
use super::plan::{Plan, Readings, Screen};
use super::playback::{Playback, Transport};
use super::preferences::{PreferenceFile, Preferences};
use super::startup::Startup;
use super::storage::Files;
use super::tasks::{FileRequest, Order};
use super::working_style::{StyleKey, WorkingStyle};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Dialog {
    Keys,
    Unsaved,
    ExportRunning,
    /// With the name as typed.
    SaveStyle(String),
    DeleteStyle,
    /// The file of this style has changed since its edits began.
    StyleChanged(StyleKey),
    Allow(Question),
    /// Models were dropped on a scene.
    AddOrOpen(Vec<PathBuf>),
    /// A project names this file, which is not there.
    Missing(Box<Order>, PathBuf),
    /// Stands in for the system's file dialog.
    Path(FileRequest, String),
}

/// A page of the side panel.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Tab {
    Look,
    Effects,
    Scene,
    Objects,
    Compare,
    /// Only in a window too narrow to give the inspector a panel of its own.
    Inspector,
}

pub(crate) struct Session {
    pub document: Option<Document>,
    pub editor: Editor,
    pub library: Library,
    pub brush: Brush,
    pub transport: Transport,
    pub comparison: Comparison,
    pub opener: Opener,
    pub exports: Exports,
    pub keeper: Keeper,
    pub access: Access,
    pub preferences: Preferences,
    pub platform: Rc<dyn Platform>,
    pub files: Arc<dyn Files>,
    pub screen: Screen,
    pub plan: Plan,
    pub readings: Readings,
    pub notices: Notices,
    pub dialog: Option<Dialog>,
    pub tab: Tab,
    pub shows_panels: bool,
    pub is_over: bool,
    /// While a question holds up quitting.
    pub wants_to_quit: bool,
    /// Those that wait for their turn.
    questions: Vec<Question>,
    /// What the file that the user is looking for is to replace.
    sought: Option<(Order, PathBuf)>,
    preference_file: PreferenceFile,
    watched: Watched,
    unpainted: WorkingStyle,
    unblurred: WorkingStyle,
}

impl Session {
    pub fn new(startup: Startup, platform: Rc<dyn Platform>, files: Arc<dyn Files>) -> Self {
        let (mut options, mut look) = (startup.options, startup.look);
        // They gave the size of the window. A clip may be played at any time, so the view has to suit all of it.
        (options.size, options.fit, options.frames_pose) = Default::default();
        // The slider shows a strength from the command line, as far as it reaches.
        let strength = Dial::Strength.param().name();
        let product = |given: f32| given * look.style.dial(Dial::Strength);
        let is_for_project = startup.files.first().is_some_and(|file| painterly_frames::is_project(file));
        if !is_for_project
            && options.strength.map(product).is_some_and(|product| look.style.set(strength, product).is_ok())
        {
            options.strength = None;
        }
        let is_allowed = look.read_for_editing(&startup.access).is_ok();
        let waiting = (!is_allowed).then(|| std::mem::replace(&mut look, WorkingStyle::builtin("painterly").look));
        let editor = Editor::new(look);
        let (preference_file, preferences) = PreferenceFile::open(files.config());
        // A camera or a clip on the command line is meant for the first file.
        let for_any = ShotOptions {
            target: None,
            zoom: None,
            eye: None,
            camera: None,
            animation: None,
            time: None,
            ..options.clone()
        };
        let mut session = Self {
            document: None,
            keeper: Keeper::new(&files),
            library: Library::new(files.clone(), &editor.current),
            editor,
            brush: Brush::default(),
            transport: Transport::at(options.time),
            comparison: Comparison::new(startup.pass),
            opener: Opener {
                flags: Some(Flags { options, changes: startup.changes, assignments: startup.assignments }),
                options: for_any,
                ..Opener::default()
            },
            exports: Exports::default(),
            access: startup.access,
            preferences,
            platform,
            files,
            screen: Screen::default(),
            plan: Plan::default(),
            readings: Readings::default(),
            notices: Notices::default(),
            dialog: None,
            tab: Tab::Look,
            shows_panels: true,
            is_over: false,
            wants_to_quit: false,
            questions: Vec::new(),
            sought: None,
            preference_file,
            watched: Watched { shader_folder: startup.shaders, ..Watched::default() },
            unpainted: WorkingStyle::builtin("none"),
            unblurred: WorkingStyle::builtin("kuwahara"),
        };
        session.refresh_library();
        waiting.into_iter().for_each(|look| session.open_unread_look(look));
        session.open_all(startup.files);
        if session.opener.loading.is_none() && session.dialog.is_none() {
            // Under another topic, since the built-in scene is about to open well.
            let failure = session.notices.errors.remove(&Topic::Source);
            session.notices.errors.extend(failure.map(|failure| (Topic::Startup, failure)));
            session.open_all(Source::builtin_paths().collect());
        }
        session
    }

    pub fn title(&self) -> String {
        let unsaved = if self.has_unsaved_project() || self.editor.current.is_unsaved() { "*" } else { "" };
        self.document
            .as_ref()
            .map_or("painterly".into(), |document| format!("{}{unsaved} - painterly", document.name()))
    }

    /// At most once a second, since dragging the window's corner changes them in every frame.
    pub fn keep_preferences(&mut self, context: &egui::Context) {
        const PAUSE_SECONDS: f64 = 1.0;
        let now = context.input(|input| input.time);
        if !self.preference_file.is_behind(&self.preferences) {
            return;
        }
        if now - self.preference_file.stored_at < PAUSE_SECONDS {
            return context.request_repaint_after_secs(PAUSE_SECONDS as f32);
        }
        self.preference_file.stored_at = now;
        self.store_preferences();
    }

    pub fn store_preferences(&mut self) {
        self.preference_file.store(&self.preferences, &*self.files);
    }

    pub fn look(&self, side: Side) -> &Look {
        &self.working_style(side).look
    }

    pub fn working_style(&self, side: Side) -> &WorkingStyle {
        match side {
            Side::Current => &self.editor.current,
            Side::Pinned => self.editor.pinned.as_ref().unwrap_or(&self.editor.current),
            Side::Unpainted => &self.unpainted,
            Side::PlainFilter => &self.editor.plain_filter,
            Side::Unblurred => &self.unblurred,
        }
    }

    /// The shape that a scene has to keep, whatever its pane's: that of the export in hand, of its touch-ups, or its own.
    pub fn scene_shape(&self) -> Option<[u32; 2]> {
        let own = || self.document.as_ref()?.setup.options.size;
        self.exports.form.as_ref().map(ExportForm::size).or(self.brushed_shape()).or_else(own)
    }

    /// The time on the clock, or 0 where that changes nothing, and so must not cause a repaint.
    fn moment(&self, side: Side) -> f64 {
        let is_still = self.look(side).style.modulations().is_empty() && !self.has_clip() && !self.has_camera_move();
        let of_frame = |playback: &Playback| playback.footage.clock_at(playback.shown);
        if is_still { 0.0 } else { self.playback().map_or(self.transport.time, of_frame) }
    }

    /// Its number, and that of the first.
    fn frame_on_show(&self) -> (u128, u128) {
        const USUAL_FPS: f64 = 30.0;
        let Some(Playback { footage, shown, .. }) = self.playback() else {
            let film = self.document.as_ref().map(|document| document.setup.film.clone()).unwrap_or_default();
            return (((self.transport.time - film.start) * film.fps.unwrap_or(USUAL_FPS)).round() as u128, 0);
        };
        (footage.number_at(*shown), footage.number_at(0))
    }

    pub fn shot(&self, side: Side, size: [u32; 2]) -> Option<Shot> {
        let options = self.brushed_options()?;
        let mut shot = self.document.as_ref()?.shot(&options, size, self.moment(side));
        if let Some((view, form)) = shot.view.as_mut().zip(self.exports.form.as_ref()) {
            view.lighting.background = form.background(view.lighting.background);
        }
        let (number, first) = self.frame_on_show();
        // Past the last of some numbered masks, the first is shown. An export says that they fall short.
        shot = shot.clone().with_masks_of(number, first).unwrap_or(shot);
        let has_finish = self.look(side).style.stages().iter().any(|stage| stage.hints().has_finish);
        shot.finish = (has_finish && options.finish.unwrap_or(!self.is_moving())).then_some(1.0);
        // What is compared with the current style stands in the same setting.
        if side != Side::Pinned {
            shot.stage_for(&self.editor.current.look.style);
        }
        Some(shot)
    }

    pub fn request(&self, side: Side, size: [u32; 2]) -> Option<Request> {
        let document = self.document.as_ref()?;
        let has_own_size = document.view.is_some() && document.setup.options.size.is_some();
        let look = has_own_size.then(|| self.look_at_size(side, size));
        Some(Request::new(&document.source, &self.shot(side, size)?, look.as_ref().unwrap_or(self.look(side))))
    }

    pub fn graph(&self, side: Side, size: [u32; 2]) -> Option<Graph> {
        self.request(side, size.map(|side| side.max(1)))?.graph().ok()
    }

    /// Takes over what is set in `given`, for this file and those that follow.
    pub fn choose(&mut self, given: &ShotOptions) {
        self.opener.options.overrule(given);
        self.document.iter_mut().for_each(|document| document.setup.options.overrule(given));
    }
}

/// The item so many places from `current`, going round at the ends.
fn stepped<'a, T: PartialEq>(items: &'a [T], current: &T, step: isize) -> Option<&'a T> {
    let index = items.iter().position(|item| item == current).unwrap_or(0) as isize + step;
    items.get(index.rem_euclid(items.len().max(1) as isize) as usize)
}
