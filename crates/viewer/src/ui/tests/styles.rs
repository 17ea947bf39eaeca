//! Choosing, editing and saving styles.

use egui::{Key, Modifiers, Role, vec2};
use egui_kittest::kittest::Queryable;
use painterly_core::{Dial, Style};
use painterly_frames::Look;

use super::User;
use crate::state::session::Dialog;

#[test]
fn looking_changes_no_value_and_leaves_the_window_idle() {
    for name in Style::builtin_names() {
        let mut user = User::editing(name);
        user.order().iter().skip(1).rev().for_each(|id| user.click(id));
        assert_eq!(user.style(), Style::builtin(name).unwrap());
        user.0.run();
    }
}

#[test]
fn an_edit_can_be_undone_redone_and_reset() {
    let mut user = User::editing("painterly");
    let size = |user: &mut User| user.style().stage("brush").unwrap().number("size");
    let original = size(&mut user);
    user.slide("size", 64.0);
    assert_eq!((size(&mut user), user.session().title()), (64.0, "boat* - painterly".into()));
    user.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(size(&mut user), original);
    user.click("Redo");
    assert_eq!(size(&mut user), 64.0);
    user.click("Reset brush.size");
    assert_eq!((size(&mut user), original), (50.0, 50.0), "the style's own, where the effect's default is 32");
}

#[test]
fn a_whole_drag_is_one_step_to_undo() {
    let mut user = User::editing("painterly");
    let rail = user.0.get_by_role_and_label(Role::Slider, "opacity").rect();
    user.drag(rail.center(), rail.left_center());
    assert_eq!(user.style().stage("brush").unwrap().number("opacity"), 0.0);
    user.click("Undo");
    assert!(!user.session().editor.current.is_unsaved());
}

#[test]
fn controls_hide_when_they_do_not_apply() {
    let mut user = User::editing(r#"{"effects": [{"type": "kuwahara"}]}"#);
    assert!(!user.sees("sharpness"));
    user.choose("polynomial", "cosine");
    assert!(user.sees("sharpness") && user.sees("eccentricity"));
    user.choose("anisotropic", "classic");
    assert!(!user.sees("sharpness") && !user.sees("eccentricity") && user.sees("radius"));
}

#[test]
fn effects_are_added_switched_dragged_and_removed() {
    let mut user = User::editing("painterly");
    user.click("brush");
    user.click("Add effect");
    user.click("blur");
    user.click("Enable tonemap");
    assert!(!user.style().stage("tonemap").unwrap().is_enabled());
    let [from, to] = ["blur", "brush"].map(|id| user.0.get_by_label(id).rect().center());
    user.drag(from, to - vec2(0.0, 8.0));
    user.click("Remove kuwahara");
    assert_eq!(user.order(), ["tonemap", "pigments", "detail", "blur", "brush", "accents", "paper"]);
}

#[test]
fn a_wave_runs_with_the_clock_and_pauses() {
    let mut user = User::editing("painterly");
    user.click("Modulate brush.size");
    assert_eq!(user.style().modulations()[0].target, "brush.size");
    user.click("Pause");
    let paused_at = user.session().transport.time;
    user.0.run_steps(3);
    assert!(paused_at > 0.0 && user.session().transport.time == paused_at);
    user.click("Modulate brush.size");
    assert!(user.style().modulations().is_empty());
}

#[test]
fn after_undoing_the_opening_of_a_style_the_earlier_file_is_watched() {
    let folder = tempfile::tempdir().unwrap();
    let [first, second] = ["first.json", "second.json"].map(|name| folder.path().join(name));
    let write =
        |path, effect: &str| std::fs::write(path, format!(r#"{{"effects": [{{"type": "{effect}"}}]}}"#)).unwrap();
    write(&first, "blur");
    write(&second, "snn");
    let mut user = User::editing(first.to_str().unwrap());
    user.session().open_style(&second);
    user.0.run_steps(3);
    user.click("Undo");
    write(&first, "edges");
    user.wait_until(|session| session.editor.current.look.style.stage("edges").is_ok());
}

#[test]
fn trying_another_style_asks_nothing_and_both_undo_and_the_gallery_bring_the_edits_back() {
    let mut user = User::new();
    assert_eq!(user.session().plan.gallery_cells.len(), Style::builtin_names().count());
    user.slide("Stroke size", 150.0);
    let edited = user.style();
    user.click("oil");
    assert_eq!((user.style(), user.session().dialog.clone()), (Style::builtin("oil").unwrap(), None));
    user.click("Undo");
    assert_eq!(user.style(), edited);
    user.press(Modifiers::NONE, Key::Period);
    assert_eq!(user.style(), Style::builtin("watercolor").unwrap());
    assert!(user.session().plan.gallery_cells.iter().any(|cell| cell.look.style == edited));
    user.click("painterly (edited)");
    assert_eq!(user.style(), edited);
    user.click("Reset");
    assert_eq!(user.style(), Style::builtin("painterly").unwrap());
}

#[test]
fn a_saved_style_is_in_the_gallery_next_time_until_it_is_deleted() {
    let mut user = User::new();
    user.slide("Strength", 140.0);
    let mine = user.style();
    for _ in 0..2 {
        user.click("Save as my style…");
        user.0.event(egui::Event::Text("typed at once".into()));
        user.0.run_steps(2);
        user.drag(egui::pos2(50.0, 50.0), egui::pos2(50.0, 50.0));
        assert_eq!(user.session().dialog, Some(Dialog::SaveStyle("typed at once".into())));
        user.press(Modifiers::NONE, Key::Escape);
    }
    user.click("Save as my style…");
    for (name, refusal) in [("../up", "cannot have /"), ("Oil", "is a built-in style"), (".a", "start with a dot")] {
        user.fill("Name", name);
        user.press(Modifiers::NONE, Key::Enter);
        assert!(user.says(refusal) && !user.path("config/styles").exists(), "{name}");
    }
    user.fill("Name", "{dusk} v1.2");
    user.press(Modifiers::NONE, Key::Enter);
    let file = user.path("config/styles/{dusk} v1.2.json");
    assert_eq!(Look::open(&file).unwrap().style.dial(Dial::Strength), 1.4);

    std::fs::write(user.path("config/styles/broken.json"), "{").unwrap();
    let mut user = user.come_back();
    user.click("broken");
    assert!(user.says("broken.json: "));
    user.click("{dusk} v1.2");
    assert_eq!(user.style(), mine);
    user.slide("Strength", 50.0);
    user.click("Reset Strength");
    assert_eq!(user.style(), mine);
    user.click("Delete…");
    user.click("Delete");
    assert!(!file.exists() && !user.sees("{dusk} v1.2"));
}

#[test]
fn a_style_from_a_file_stays_in_the_gallery() {
    let mut user = User::new();
    std::fs::write(user.path("soft.json"), r#"{"effects": [{"type": "blur"}]}"#).unwrap();
    user.open(user.path("soft.json"));
    user.click("oil");
    let mut user = user.come_back();
    user.click("soft");
    assert_eq!(user.order(), ["blur"]);
    user.slide("Colour", 20.0);
    assert_eq!(user.order(), ["tonemap", "blur"], "nothing in it followed that dial");
    user.click("Reset Colour");
    assert!(!user.session().editor.current.is_edited());
}

#[test]
fn quitting_saves_the_edits_to_every_style_that_was_tried() {
    let mut user = User::new();
    user.slide("Detail", 30.0);
    let first = user.style();
    user.click("oil");
    user.press(Modifiers::COMMAND, Key::Q);
    assert!(user.says("the style “painterly”"));
    user.click("Cancel");
    user.slide("Colour", 30.0);
    user.press(Modifiers::COMMAND, Key::Q);
    user.click("Save changes");
    assert!(!user.session().is_over);
    user.click("Save");
    assert!(user.session().is_over);
    let saved = |name: &str| Look::open(&user.path(&format!("config/styles/{name}.json"))).unwrap().style;
    assert_eq!((saved("my painterly"), saved("my oil").dial(Dial::Color)), (first, 0.3));
}

#[test]
fn neither_undo_nor_opening_again_nor_deleting_loses_a_saved_style_or_its_edits() {
    let mut user = User::new();
    let file = user.path("config/styles/mine.json");
    std::fs::create_dir_all(file.parent().unwrap()).unwrap();
    std::fs::write(&file, r#"{"effects": [{"type": "blur"}]}"#).unwrap();
    user.open(file.clone());
    user.slide("Stroke size", 200.0);
    let edited = user.style();
    user.open(file.clone());
    assert_eq!(user.style(), edited);

    user.click("Save");
    ["Undo", "Undo"].into_iter().for_each(|button| user.click(button));
    assert_eq!(user.session().editor.current.name, "painterly");
    assert_eq!(user.session().editor.unsaved_styles().count(), 0, "passing through old states is no edit");

    user.click("mine");
    ["Delete…", "Delete", "Undo"].into_iter().for_each(|button| user.click(button));
    assert!(!file.exists() && user.session().editor.current.is_unsaved());
    user.click("Save");
    assert_eq!(Look::open(&file).unwrap().style, edited);
}

#[test]
fn reset_goes_to_the_file_as_it_is_now_though_edits_were_kept() {
    let mut user = User::new();
    let write = |user: &User, radius: f32| {
        let json = format!(r#"{{"effects":[{{"type":"blur","radius":{radius}}}]}}"#);
        std::fs::write(user.path("own.json"), json).unwrap();
    };
    let radius = |user: &mut User| user.style().stage("blur").unwrap().number("radius");
    write(&user, 2.0);
    user.open(user.path("own.json"));
    user.session().set_value(crate::state::comparison::Side::Current, "blur.radius", 9.0.into());
    write(&user, 4.0);
    user.open(user.path("own.json"));
    assert_eq!(radius(&mut user), 9.0);
    user.session().revert_style();
    assert_eq!(radius(&mut user), 4.0);
}
