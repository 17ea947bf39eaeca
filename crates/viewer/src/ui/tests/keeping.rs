//! Work outlasts another file, a quit and a crash.

use egui::{Key, Modifiers, pos2};
use painterly_frames::Look;

use super::User;

#[test]
fn the_view_and_the_sun_are_there_after_another_file_and_are_undone_in_turn() {
    let mut user = User::with_style("none");
    let opened = user.setup();
    user.drag(pos2(300.0, 300.0), pos2(400.0, 320.0));
    user.click("Scene");
    user.slide("sun height", 11.0);
    let set = user.setup();
    for key in [Key::ArrowRight, Key::ArrowLeft] {
        user.press(Modifiers::NONE, key);
        user.finish_loading();
    }
    assert!(user.setup() == set && set.options.sun.unwrap()[1] == 11.0);
    user.click("Undo");
    assert_eq!((user.setup().options.sun, user.setup().options.eye), (None, set.options.eye));
    user.click("Undo");
    assert_eq!(user.setup(), opened);
}

#[test]
fn a_later_window_carries_on_with_every_document_and_style() {
    let mut user = User::with_towers();
    user.set_number("Move X", 0.5);
    user.finish_loading();
    let arranged = user.setup();
    user.open_photo("face.png", [300, 200]);
    user.click("Look");
    user.stroke("Finer", 0.2);
    user.session().editor.style().set("strength", 0.5).unwrap();
    user.press(Modifiers::NONE, Key::Period);
    user.slide("Stroke size", 150.0);
    let (maps, style) = (user.maps(), user.style());

    let mut user = user.come_back();
    assert!(user.says("working on face.png"));
    user.click("Not now");
    let mut user = user.come_back();
    assert!(!user.says("working on"));
    user.click("File");
    assert!(user.says("Carry on with earlier work"));
    user.press(Modifiers::NONE, Key::Escape);
    let record = user.session().keeper.earlier[0].clone();
    user.session().carry_on(&record);
    user.finish_loading();
    assert_eq!((user.maps(), user.style()), (maps, style));
    assert_eq!(
        user.session().editor.set_aside.values().map(|style| style.label()).collect::<Vec<_>>(),
        ["none (edited)"]
    );
    user.open("builtin:boat".into());
    assert_eq!(user.setup(), arranged);

    let mut user = user.come_back();
    assert_eq!(user.session().keeper.earlier.len(), 1, "the record that was taken over is gone");
    user.click("Carry on");
    user.finish_loading();
    assert_eq!(user.setup(), arranged);
}

#[test]
fn a_record_of_version_1_opens_whole() {
    let user = User::with_style("none");
    user.write("config/work/1.json", include_str!("work-1.json"));
    let mut user = user.come_back();
    user.click("Carry on");
    user.finish_loading();
    assert_eq!(
        (user.setup().options.sun, user.session().editor.current.label()),
        (Some([10.0, 20.0]), "none (edited)".into())
    );
    assert!(user.sees("cottage") && user.style().stages()[0].number("exposure") == 1.0);
}

#[test]
fn a_style_keeps_the_edits_of_the_command_line_and_outlives_its_deletion() {
    let mut user = User::with_style("none");
    let mut look = Look::open("oil".as_ref()).unwrap();
    look.assign("color=0.2").unwrap();
    user.session().editor.switch_to(crate::state::working_style::WorkingStyle::new(look.clone()));
    [Key::Period, Key::Comma].into_iter().for_each(|key| user.press(Modifiers::NONE, key));
    assert_eq!(user.style(), look.style);

    let file = user.path("config/styles/mine.json");
    user.session().save_style_to(&file);
    user.session().delete_style();
    user.click("Undo");
    user.click("Reset");
    assert_eq!(user.style(), look.style);
    user.click("Save");
    assert_eq!(Look::open(&file).unwrap().style, look.style);
}

#[test]
fn two_projects_keep_their_own_unsaved_styles() {
    let mut user = User::with_style("none");
    for (name, exposure) in [("a", 1), ("b", 2)] {
        let style = format!(r#"{{"effects": [{{"type": "tonemap", "exposure": {exposure}}}]}}"#);
        let project = format!(r#"{{"version": 1, "sources": [{{"file": "builtin:boat"}}], "style": {style}}}"#);
        user.write(&format!("{name}.painterly"), project);
        user.open(user.path(&format!("{name}.painterly")));
        user.slide("Colour", 50.0 + f64::from(exposure));
    }
    let mut user = user.come_back();
    user.click("Carry on");
    user.finish_loading();
    for (name, color) in [("b", "0.52"), ("a", "0.51"), ("b", "0.52")] {
        user.open(user.path(&format!("{name}.painterly")));
        assert_eq!(
            (user.style().get("color").unwrap().to_string(), user.session().has_unsaved_project()),
            (color.into(), true)
        );
    }
}

#[test]
fn opening_a_project_is_no_work_and_its_unsaved_changes_are_offered() {
    let user = User::with_style("none");
    user.write("a.painterly", r#"{"version": 1, "sources": [{"file": "builtin:boat"}], "style": "ink"}"#);
    let start = || User::start_on(user.path("a.painterly"), user.1.clone(), "painterly", [1280.0, 800.0]);
    let mut first = start();
    assert!(!first.session().editor.can_undo() && first.session().editor.current.label() == "ink");
    first.drag(pos2(300.0, 300.0), pos2(400.0, 320.0));
    first.session().keeper.recorder.as_ref().unwrap().flush().unwrap();
    drop(start());
    let mut later = start();
    assert_eq!(later.session().keeper.earlier.len(), 1);
    later.click("Carry on");
    later.finish_loading();
    assert!(later.setup() == first.setup() && later.session().has_unsaved_project());
}
