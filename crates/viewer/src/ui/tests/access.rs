//! The keyboard, screen readers and small windows.

use std::collections::BTreeSet;

use egui::accesskit::Role;
use egui::{Key, Modifiers};
use egui_kittest::kittest::{NodeT, Queryable};

use super::{HARNESS_MARGIN, User};
use crate::state::comparison::Side;

const CONTROLS: [Role; 8] = [
    Role::Button,
    Role::CheckBox,
    Role::ColorWell,
    Role::ComboBox,
    Role::Image,
    Role::RadioButton,
    Role::Slider,
    Role::TextInput,
];

impl User {
    /// The name of each control that can be used. It fails on one that has none.
    fn controls(&self) -> BTreeSet<String> {
        let nodes = self.0.query_all_by(|node| CONTROLS.contains(&node.role()) && !node.is_disabled());
        let name = |node: egui_kittest::Node| {
            node.accesskit_node().label().filter(|name| !name.is_empty()).unwrap_or_else(|| panic!("{node:?}"))
        };
        nodes.map(name).collect()
    }

    fn focused(&self) -> Option<String> {
        self.0.query_all_by(|node| node.is_focused()).next()?.accesskit_node().label()
    }

    fn tab_to(&mut self, name: &str) {
        self.press(Modifiers::NONE, Key::F6);
        for _ in 0..200 {
            if self.focused().is_some_and(|focused| focused == name) {
                return;
            }
            self.press(Modifiers::NONE, Key::Tab);
        }
        panic!("Tab does not reach {name}");
    }
}

#[test]
fn every_control_has_a_name_and_tab_reaches_it() {
    let mut user = User::with_style("kuwahara");
    user.open("builtin:rooster".into());
    user.press(Modifiers::NONE, Key::K);
    for tab in ["Look", "Effects", "Scene", "Compare"] {
        user.tab_to(tab);
        user.press(Modifiers::NONE, Key::Enter);
        let mut missed = user.controls();
        for _ in 0..2 * missed.len() + 10 {
            user.focused().map(|name| missed.remove(&name));
            user.press(Modifiers::NONE, Key::Tab);
        }
        assert!(missed.is_empty() && user.session().shows_panels, "{tab}: {missed:?}");
    }
    user.press(Modifiers::COMMAND, Key::E);
    assert!(user.focused().is_some_and(|name| name == "Name") && user.controls().contains("Format"));
}

#[test]
fn the_keyboard_alone_orbits_brushes_and_reorders() {
    let mut user = User::with_style("kuwahara");
    let azimuth = |user: &mut User| user.session().document.as_ref().unwrap().view.as_ref().unwrap().orbit.azimuth;
    let before = azimuth(&mut user);
    user.tab_to("Pane 1");
    user.press(Modifiers::NONE, Key::ArrowRight);
    assert!(azimuth(&mut user) > before + 1.0 && user.sees("boat"));

    user.tab_to("Finer");
    user.press(Modifiers::NONE, Key::Space);
    user.tab_to("Pane 1");
    user.press(Modifiers::SHIFT, Key::ArrowDown);
    assert!(user.session().shot(Side::Current, [9, 9]).unwrap().detail.is_some());

    user.click("Effects");
    user.tab_to("tonemap");
    user.press(Modifiers::ALT, Key::ArrowUp);
    assert_eq!(user.order(), ["tonemap", "kuwahara", "paper"]);
    user.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(user.order(), ["kuwahara", "tonemap", "paper"]);
}

#[test]
fn with_a_screen_reader_tab_leads_into_the_controls() {
    let mut user = User::new();
    user.session().screen.has_screen_reader = true;
    user.press(Modifiers::NONE, Key::Tab);
    assert!(user.session().shows_panels && user.focused().is_some());
}

#[test]
fn a_window_of_640_by_480_has_room_for_the_picture_and_the_inspector() {
    let mut user = User::start(tempfile::tempdir().unwrap().into(), "painterly", [640.0, 480.0]);
    user.press(Modifiers::NONE, Key::I);
    user.0.hover_at(egui::pos2(108.5, 208.5));
    user.0.run_steps(3);
    assert!(user.sees("PIXEL 100, 200") && user.session().plan.size == [364, 480]);
    user.open_photo("small.png", [364, 480]);
    let file = user.path("config/styles/a style with a very long name indeed, which goes on.json");
    user.session().save_style_to(&file);
    for scene in [None, Some("builtin:rooster")] {
        scene.into_iter().for_each(|scene| user.open(scene.into()));
        for tab in ["Look", "Effects", if scene.is_some() { "Scene" } else { "Picture" }, "Compare", "Pixel", "Export…"]
        {
            user.click(tab);
            let sticks_out = |node: &egui_kittest::Node| node.rect().right() > 640.0 + HARNESS_MARGIN;
            let outside: Vec<_> =
                user.0.query_all_by(|node| CONTROLS.contains(&node.role())).filter(sticks_out).collect();
            assert!(outside.is_empty(), "{tab}: {outside:?}");
            // Too wide a page pushes the picture's edge over the panel.
            assert_eq!(user.0.get_by_label("Pane 1").rect().width(), 364.0, "{tab}");
        }
        user.click("Cancel");
    }
}
