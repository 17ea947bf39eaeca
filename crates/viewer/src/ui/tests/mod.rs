//! The UI, driven as a user would drive it, without a window. Only exports need a GPU.

mod access;
mod brushing;
mod comparing;
mod composing;
mod exporting;
mod footage;
mod keeping;
mod links;
mod reloading;
mod safety;
mod styles;
mod touch;
mod workflows;

use std::path::PathBuf;
use std::sync::Arc;

use egui::{Key, Modifiers, Role};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use painterly_core::Style;
use painterly_export::ConfigFolder;
use painterly_frames::{Look, ShotOptions};
use tempfile::TempDir;

use crate::state::session::Session;
use crate::state::startup::Startup;

const HARNESS_MARGIN: f32 = 8.0;

/// With a folder for the user's files and settings.
struct User(Harness<'static, Option<Session>>, Arc<TempDir>);

impl User {
    fn start(folder: Arc<TempDir>, style: &str, size: [f32; 2]) -> Self {
        Self::start_on("builtin:boat".into(), folder, style, size)
    }

    fn start_on(file: PathBuf, folder: Arc<TempDir>, style: &str, size: [f32; 2]) -> Self {
        let look = Look::open(style.as_ref()).unwrap();
        let mut startup = Startup::new(vec![file], look, ShotOptions::default());
        let config = Some(ConfigFolder::at(folder.path().join("config")));
        startup.access = ConfigFolder::access(config.as_ref(), Vec::new());
        let app = move |ui: &mut egui::Ui, session: &mut Option<Session>| {
            super::set_theme(ui.ctx());
            super::show(
                ui,
                session.get_or_insert_with(|| crate::window::start_session(startup.clone(), config.clone(), ui.ctx())),
            );
        };
        let mut user = Self(
            Harness::builder().with_size(size.map(|side| side + 2.0 * HARNESS_MARGIN)).build_ui_state(app, None),
            folder,
        );
        user.finish_loading();
        user
    }

    fn with_style(style: &str) -> Self {
        Self::start(tempfile::tempdir().unwrap().into(), style, [1280.0, 1300.0])
    }

    /// With the list of effects on show.
    fn editing(style: &str) -> Self {
        let mut user = Self::with_style(style);
        user.click("Effects");
        user
    }

    /// Quits, and opens the viewer anew.
    fn come_back(mut self) -> Self {
        self.session().store_preferences();
        self.session().keeper.recorder.as_ref().unwrap().flush().unwrap();
        Self::start(self.1, "painterly", [1280.0, 1300.0])
    }

    fn path(&self, name: &str) -> PathBuf {
        self.1.path().join(name)
    }

    fn open_photo(&mut self, name: &str, [width, height]: [u32; 2]) {
        let shade =
            |x: u32, y: u32| [x * 255 / width, (x / 7 + y / 5) % 3 * 90, y * 255 / height].map(|v| v as u8).into();
        image::RgbImage::from_fn(width, height, shade).save(self.path(name)).unwrap();
        self.open(self.path(name));
    }

    fn open(&mut self, path: PathBuf) {
        self.session().open_all(vec![path]);
        self.finish_loading();
    }

    /// Replaces the text of a field.
    fn fill(&mut self, label: &str, text: &str) {
        self.0.get_by_role_and_label(Role::TextInput, label).focus();
        self.0.run_steps(2);
        self.press(Modifiers::COMMAND, Key::A);
        self.0.event(egui::Event::Text(text.into()));
        self.0.run_steps(3);
    }

    /// Presses the export dialog's button, with the user's folder in it, and waits for the end.
    fn export_as(&mut self, name: &str) {
        self.fill("Folder", self.1.clone().path().to_str().unwrap());
        self.fill("Name", name);
        self.click("Export");
        self.wait_until(|session| session.exports.progress.is_none());
        assert_eq!(self.session().notices.errors, Default::default());
    }

    fn says(&self, words: &str) -> bool {
        self.0.query_all_by_label_contains(words).next().is_some()
    }

    fn new() -> Self {
        Self::with_style("painterly")
    }

    fn finish_loading(&mut self) {
        self.wait_until(|session| session.opener.loading.is_none());
    }

    /// The limit only keeps a failure from hanging.
    fn wait_until(&mut self, is_done: impl Fn(&Session) -> bool) {
        let start = std::time::Instant::now();
        while !is_done(self.session()) {
            assert!(start.elapsed().as_secs() < 120, "gave up waiting");
            std::thread::sleep(std::time::Duration::from_millis(10));
            self.0.step();
        }
        self.0.run_steps(3);
    }

    fn session(&mut self) -> &mut Session {
        self.0.state_mut().as_mut().unwrap()
    }

    fn setup(&mut self) -> painterly_frames::Setup {
        self.session().document.as_ref().unwrap().setup.clone()
    }

    fn style(&mut self) -> Style {
        self.session().editor.current.look.style.clone()
    }

    fn order(&mut self) -> Vec<String> {
        self.style().stages().iter().map(|stage| stage.id().to_owned()).collect()
    }

    fn click(&mut self, label: &str) {
        self.0.get_all_by_label(label).last().unwrap().click();
        self.0.run_steps(3);
    }

    /// Picks from the last menu that shows `current`.
    fn choose(&mut self, current: &str, option: &str) {
        self.0.get_all_by_value(current).rfind(|node| node.rect().width() > 60.0).unwrap().click();
        self.0.run_steps(3);
        self.click(option);
    }

    fn slide(&mut self, label: &str, value: f64) {
        self.0.get_by_role_and_label(Role::Slider, label).set_value_accesskit(value);
        self.0.run_steps(3);
    }

    fn press(&mut self, modifiers: Modifiers, key: Key) {
        self.0.key_press_modifiers(modifiers, key);
        self.0.run_steps(3);
    }

    fn drag(&mut self, from: egui::Pos2, to: egui::Pos2) {
        self.0.hover_at(from);
        self.0.drag_at(from);
        self.0.hover_at(from.lerp(to, 0.5));
        self.0.hover_at(to);
        self.0.drop_at(to);
        self.0.run_steps(3);
    }

    fn sees(&self, label: &str) -> bool {
        self.0.query_all_by_label(label).next().is_some()
    }
}
