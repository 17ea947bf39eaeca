//! The viewer's state as a whole. What can be done to it is split by subject: `files`, `pasting` and `watching`
//! bring things in, once `allowing` has asked where it must; `styles` and `brushing` change the look, `playing` moves the clock, `comparing` fills the panes,
//! `exports`, `export_dialog` and `outputs` send things out, and `quitting` keeps work from being lost. `handing` and
//! `linking` are for a page.

mod allowing;
mod brushing;
mod comparing;
mod export_dialog;
mod exports;
mod files;
#[cfg(target_family = "wasm")]
mod handing;
#[cfg(any(target_family = "wasm", test))]
mod linking;
mod outputs;
mod pasting;
mod playing;
mod quitting;
mod styles;
mod watching;

use std::collections::BTreeSet;
use std::path::PathBuf;

use painterly_assets::{Access, Source};
use painterly_core::{Dial, Graph};
use painterly_frames::{Look, Request, ShaderFolder, Shot, ShotOptions};
use painterly_scene::{Backdrop, Background, Environment, Light};

pub(crate) use self::allowing::Question;
use super::brush::Brush;
use super::comparison::{Comparison, Side};
use super::document::Document;
use super::editor::StyleEditor;
use super::export_form::ExportForm;
use super::library::Library;
use super::notices::{Notices, Topic};
use super::plan::{Plan, Readings};
use super::playback::Playback;
use super::preferences::{PreferenceFile, Preferences};
use super::startup::Startup;
use super::tasks::{FileRequest, Tasks};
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
    /// Stands in for the system's file dialog.
    Path(FileRequest, String),
}

/// A page of the side panel.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Tab {
    Look,
    Effects,
    Scene,
    Compare,
    /// Only in a window too narrow to give the inspector a panel of its own.
    Inspector,
}

pub(crate) struct Session {
    pub document: Option<Document>,
    pub options: ShotOptions,
    pub access: Access,
    pub editor: StyleEditor,
    pub library: Library,
    pub brush: Brush,
    pub comparison: Comparison,
    pub preferences: Preferences,
    pub tasks: Tasks,
    pub plan: Plan,
    pub readings: Readings,
    pub notices: Notices,
    pub dialog: Option<Dialog>,
    /// While the export dialog is open. Another dialog may lie over it.
    pub export_form: Option<ExportForm>,
    pub tab: Tab,
    /// The file that is being read, and how much of it has been.
    pub loading: Option<(PathBuf, f32)>,
    /// How much of the running export is done.
    pub exporting: Option<f32>,
    pub shows_panels: bool,
    pub is_spinning: bool,
    pub is_over: bool,
    pub max_texture_side: u32,
    /// Counts the devices that have been opened, since what was uploaded to one is lost with it.
    pub device_number: u32,
    pub has_screen_reader: bool,
    pub has_touch_screen: bool,
    pub quits_after_export: bool,
    /// While a question holds up quitting.
    pub wants_to_quit: bool,
    /// Those that wait for their turn.
    questions: Vec<Question>,
    preference_file: PreferenceFile,
    preferences_stored_at: f64,
    unpainted: WorkingStyle,
    unblurred: WorkingStyle,
    pasted_count: u32,
    /// Whether the running export is one from the dialog, which the user may not wait for.
    is_export_unattended: bool,
    /// The files that Left and Right go through, if several were given.
    playlist: Vec<PathBuf>,
    /// The latest file asked for, whether it opened or not.
    current_file: PathBuf,
    /// The view that a link gave, which waits for the file of this name.
    linked_view: Option<(String, ShotOptions)>,
    shader_folder: Option<ShaderFolder>,
    watched: Vec<PathBuf>,
    /// Files that changed on disk, and when the last of them did.
    changed: BTreeSet<PathBuf>,
    changed_at: f64,
}

impl Session {
    pub fn new(startup: Startup, context: &egui::Context) -> Self {
        let (mut options, mut look) = (startup.options.clone(), startup.look);
        // They gave the size of the window.
        (options.size, options.fit) = Default::default();
        // The slider shows a strength from the command line, as far as it reaches.
        let strength = Dial::Strength.param().name();
        let product = |given: f32| given * look.style.dial(Dial::Strength);
        if options.strength.map(product).is_some_and(|product| look.style.set(strength, product).is_ok()) {
            options.strength = None;
        }
        let is_allowed = look.read_for_editing(&startup.access).is_ok();
        let waiting = (!is_allowed).then(|| std::mem::replace(&mut look, WorkingStyle::builtin("painterly").look));
        let editor = StyleEditor::new(look, startup.options.time);
        let (preference_file, preferences) = PreferenceFile::open(startup.config.as_ref());
        let mut session = Self {
            document: None,
            library: Library::new(startup.config, &editor.current),
            editor,
            options,
            access: startup.access,
            questions: Vec::new(),
            brush: Brush::default(),
            preferences,
            comparison: Comparison::new(startup.pass),
            tasks: Tasks::new(context),
            plan: Plan::default(),
            readings: Readings::default(),
            notices: Notices::default(),
            dialog: None,
            export_form: None,
            tab: Tab::Look,
            loading: None,
            exporting: None,
            shows_panels: true,
            is_spinning: false,
            is_over: false,
            max_texture_side: 2048,
            device_number: 0,
            has_screen_reader: false,
            has_touch_screen: false,
            quits_after_export: false,
            wants_to_quit: false,
            preference_file,
            preferences_stored_at: f64::NEG_INFINITY,
            unpainted: WorkingStyle::builtin("none"),
            unblurred: WorkingStyle::builtin("kuwahara"),
            pasted_count: 0,
            is_export_unattended: false,
            playlist: Vec::new(),
            current_file: PathBuf::new(),
            linked_view: None,
            shader_folder: startup.shaders,
            watched: Vec::new(),
            changed: BTreeSet::new(),
            changed_at: 0.0,
        };
        session.refresh_library();
        waiting.into_iter().for_each(|look| session.open_unread_look(look));
        session.open_all(startup.files);
        if session.loading.is_none() {
            // Under another topic, since the built-in scene is about to open well.
            let failure = session.notices.errors.remove(&Topic::Source);
            session.notices.errors.extend(failure.map(|failure| (Topic::Startup, failure)));
            session.open_all(Source::builtin_paths().collect());
        }
        session
    }

    pub fn title(&self) -> String {
        let unsaved = if self.editor.current.is_unsaved() { "*" } else { "" };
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
        if now - self.preferences_stored_at < PAUSE_SECONDS {
            return context.request_repaint_after_secs(PAUSE_SECONDS as f32);
        }
        self.preferences_stored_at = now;
        self.store_preferences();
    }

    pub fn store_preferences(&mut self) {
        self.preference_file.store(&self.preferences);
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

    /// The shape that a scene has to keep, whatever its pane's: that of the export in hand, or of its brushwork.
    pub fn scene_shape(&self) -> Option<[u32; 2]> {
        self.export_form.as_ref().map(ExportForm::size).or(self.brushed_shape())
    }

    pub fn shot(&self, side: Side, size: [u32; 2]) -> Option<Shot> {
        // Where the clock changes nothing, it must not cause a repaint.
        let is_still = self.look(side).style.modulations().is_empty() && !self.has_clip();
        let of_frame = |playback: &Playback| playback.footage.clock_at(playback.shown);
        let time = if is_still { 0.0 } else { self.playback().map_or(self.editor.time, of_frame) };
        let mut shot = self.document.as_ref()?.shot(&self.brushed_options(), size, time);
        if let Some((view, form)) = shot.view.as_mut().zip(self.export_form.as_ref()) {
            view.lighting.background = form.background(view.lighting.background);
        }
        let has_finish = self.look(side).style.stages().iter().any(|stage| stage.hints().has_finish);
        shot.finish = (has_finish && self.options.finish.unwrap_or(!self.is_moving())).then_some(1.0);
        // What is compared with the current style stands in the same setting.
        if side != Side::Pinned {
            shot.stage_for(&self.editor.current.look.style);
        }
        Some(shot)
    }

    pub fn request(&self, side: Side, size: [u32; 2]) -> Option<Request> {
        Some(Request::new(&self.document.as_ref()?.source, &self.shot(side, size)?, self.look(side)))
    }

    pub fn graph(&self, side: Side, size: [u32; 2]) -> Option<Graph> {
        self.request(side, size.map(|side| side.max(1)))?.graph().ok()
    }

    /// For this file and those that follow.
    pub fn set_backdrop(&mut self, backdrop: Backdrop) {
        if let Some(view) = self.document.as_mut().and_then(|document| document.view.as_mut()) {
            (view.backdrop, view.lighting.background) = (backdrop.clone(), Background::Studio);
        }
        (self.options.backdrop, self.options.background) = (backdrop, Background::Studio);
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
}

/// The item so many places from `current`, going round at the ends.
fn stepped<'a, T: PartialEq>(items: &'a [T], current: &T, step: isize) -> Option<&'a T> {
    let index = items.iter().position(|item| item == current).unwrap_or(0) as isize + step;
    items.get(index.rem_euclid(items.len().max(1) as isize) as usize)
}
