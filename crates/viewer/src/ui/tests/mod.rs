//! The UI, driven as a user would drive it, without a GPU.

mod footage;
mod workflows;

use egui::{Key, Modifiers, Role};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use painterly_core::Style;
use painterly_frames::{Look, ShotOptions};

use crate::state::session::Session;
use crate::state::startup::Startup;

struct User(Harness<'static, Option<Session>>);

impl User {
    fn with_style(style: &str) -> Self {
        let look = Look::open(style.as_ref()).unwrap();
        let startup = Startup::new(vec!["builtin:boat".into()], look, ShotOptions::default());
        let app = move |ui: &mut egui::Ui, session: &mut Option<Session>| {
            super::set_theme(ui.ctx());
            super::show(ui, session.get_or_insert_with(|| Session::new(startup.clone(), ui.ctx())));
        };
        let mut user = Self(Harness::builder().with_size([1280.0, 1300.0]).build_ui_state(app, None));
        user.finish_loading();
        user
    }

    fn new() -> Self {
        Self::with_style("painterly")
    }

    fn finish_loading(&mut self) {
        self.wait_until(|session| session.loading.is_none());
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
