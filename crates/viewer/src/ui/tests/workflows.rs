//! Editing styles, comparing, steering and exporting.

use egui::{Key, Modifiers, Role, pos2, vec2};
use egui_kittest::kittest::Queryable;
use painterly_core::Style;
use painterly_frames::Look;

use super::User;
use crate::state::comparison::{Layout, Side};
use crate::state::session::{Dialog, Intent};
use crate::state::tasks::FileRequest;

#[test]
fn looking_changes_no_value_and_leaves_the_window_idle() {
    for name in Style::builtin_names() {
        let mut user = User::with_style(name);
        user.order().iter().skip(1).rev().for_each(|id| user.click(id));
        assert_eq!(user.style(), Style::builtin(name).unwrap());
        user.0.run();
    }
}

#[test]
fn an_edit_can_be_undone_redone_and_reset() {
    let mut user = User::new();
    let size = |user: &mut User| user.style().stage("brush").unwrap().number("size");
    let original = size(&mut user);
    user.slide("size", 50.0);
    assert_eq!((size(&mut user), user.session().title()), (50.0, "boat* - painterly".into()));
    user.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(size(&mut user), original);
    user.click("Redo");
    assert_eq!(size(&mut user), 50.0);
    user.click("Reset brush.size");
    assert_eq!(size(&mut user), 32.0);
}

#[test]
fn a_whole_drag_is_one_step_to_undo() {
    let mut user = User::new();
    let rail = user.0.get_by_role_and_label(Role::Slider, "opacity").rect();
    user.drag(rail.center(), rail.left_center());
    assert_eq!(user.style().stage("brush").unwrap().number("opacity"), 0.0);
    user.click("Undo");
    assert!(!user.session().editor.has_unsaved_edits());
}

#[test]
fn controls_hide_when_they_do_not_apply() {
    let mut user = User::with_style(r#"{"effects": [{"type": "kuwahara"}]}"#);
    assert!(!user.sees("sharpness"));
    user.choose("polynomial", "cosine");
    assert!(user.sees("sharpness") && user.sees("eccentricity"));
    user.choose("anisotropic", "classic");
    assert!(!user.sees("sharpness") && !user.sees("eccentricity") && user.sees("radius"));
}

#[test]
fn effects_are_added_switched_dragged_and_removed() {
    let mut user = User::new();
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
    let mut user = User::new();
    user.click("Modulate brush.size");
    assert_eq!(user.style().modulations()[0].target, "brush.size");
    user.click("Pause");
    let paused_at = user.session().editor.time;
    user.0.run_steps(3);
    assert!(paused_at > 0.0 && user.session().editor.time == paused_at);
    user.click("Modulate brush.size");
    assert!(user.style().modulations().is_empty());
}

#[test]
fn unsaved_edits_are_not_lost_silently() {
    let (mut user, folder) = (User::new(), tempfile::tempdir().unwrap());
    user.slide("size", 50.0);
    let edited = user.style();
    user.choose("painterly (edited)", "oil");
    user.click("Cancel");
    assert_eq!(user.style(), edited);

    user.session().ask(Intent::Quit);
    assert!(!user.session().is_over);
    user.session().dialog =
        Some(Dialog::Name(FileRequest::SaveStyle, folder.path().join("mine").display().to_string()));
    user.0.run_steps(3);
    user.click("OK");
    assert!(user.session().is_over);
    assert_eq!(Look::open(&folder.path().join("mine.json")).unwrap().style, edited);

    user.slide("size", 60.0);
    user.choose("mine (edited)", "oil");
    user.click("Discard");
    assert_eq!(user.style(), Style::builtin("oil").unwrap());
}

#[test]
fn each_layout_plans_its_panes() {
    let mut user = User::new();
    let size = user.session().plan.size;
    let passes = user.session().graph(Side::Current, size).unwrap().passes().count();
    for (layout, panes) in Layout::ALL.into_iter().zip([1, 2, 2, passes, 1]) {
        user.click(layout.name());
        let plan = &user.session().plan;
        assert_eq!(
            (plan.panes.len(), plan.panes[0].against.is_some()),
            (panes, layout == Layout::Difference),
            "{layout:?}"
        );
    }
}

#[test]
fn presses_that_arrive_in_one_frame_all_count() {
    let mut user = User::new();
    let press =
        egui::Event::Key { key: Key::L, physical_key: None, pressed: true, repeat: false, modifiers: Modifiers::NONE };
    user.0.input_mut().events.extend([press.clone(), press.clone(), press]);
    user.0.step();
    assert_eq!(user.session().comparison.layout, Layout::Grid);
}

#[test]
fn a_pinned_style_stands_beside_the_edited_one_behind_a_divider() {
    let mut user = User::new();
    user.click("Pin style");
    user.slide("size", 50.0);
    assert_eq!(user.session().look(Side::Pinned).style, Style::builtin("painterly").unwrap());
    let (divider, camera) =
        (user.0.get_by_label("Divider").rect().center(), user.session().shot(Side::Current, [9, 9]));
    user.drag(divider, pos2(200.0, divider.y));
    assert!((user.0.get_by_label("Divider").rect().center().x - 200.0).abs() < 1.0);
    assert_eq!(user.session().shot(Side::Current, [9, 9]), camera);
    assert!(user.session().plan.panes.iter().any(|pane| pane.choice.side == Side::Pinned));
}

#[test]
fn a_thumbnail_shows_its_pass_and_the_inspector_follows_the_pointer() {
    let mut user = User::new();
    user.click("Passes");
    user.click("Show input.depth");
    assert_eq!(user.session().plan.panes.last().unwrap().choice.pass.as_deref(), Some("input.depth"));
    user.press(Modifiers::NONE, Key::I);
    let corner = user.0.get_by_label("Pane 1").rect().min;
    user.0.hover_at(corner + vec2(30.5, 40.5));
    user.0.run_steps(3);
    assert_eq!(user.session().plan.probe.as_ref().unwrap().1, [30, 40]);
}

#[test]
fn the_keys_move_the_camera_hide_the_panels_and_step_through_files() {
    let mut user = User::new();
    let azimuth = |user: &mut User| user.session().document.as_ref().unwrap().view.as_ref().unwrap().orbit.azimuth;
    user.press(Modifiers::NONE, Key::Num3);
    assert_eq!(azimuth(&mut user), 90.0);
    user.drag(pos2(300.0, 300.0), pos2(400.0, 300.0));
    assert!((azimuth(&mut user) - 55.0).abs() < 0.1);
    user.press(Modifiers::NONE, Key::H);
    assert!(user.sees("Frame all"));
    user.press(Modifiers::NONE, Key::Escape);
    for is_shown in [false, true] {
        user.press(Modifiers::NONE, Key::Tab);
        assert_eq!(user.sees("Add effect"), is_shown);
    }
    user.press(Modifiers::NONE, Key::ArrowRight);
    user.finish_loading();
    assert!(user.sees("rooster"));
}

#[test]
fn a_file_that_fails_leaves_the_last_one_with_the_reason() {
    let mut user = User::new();
    user.session().open_all(vec!["gone.obj".into()]);
    user.finish_loading();
    assert!(user.sees("boat") && user.0.query_by_label_contains("gone.obj: there is no such file").is_some());
}

#[test]
fn the_copied_command_line_spells_out_the_view() {
    let mut user = User::new();
    user.slide("size", 50.0);
    user.press(Modifiers::NONE, Key::Num1);
    user.click("Export");
    user.click("Copy command line");
    assert!(user.sees("Copied the command line."));
    let command = user.session().command_line().unwrap();
    assert!(
        command.starts_with("painterly render builtin:boat --style painterly --set brush.size=50 --size "),
        "{command}"
    );
    assert!(
        command.contains(" --azimuth 0 --elevation 0 --fov 30 --zoom ") && command.contains(" --sun "),
        "{command}"
    );
}

#[test]
fn a_finished_load_takes_back_only_its_own_error() {
    let mut user = User::new();
    user.session().open_all(vec!["gone.obj".into()]);
    user.finish_loading();
    user.session().open_all(vec!["gone.json".into(), "builtin:cottage".into()]);
    user.finish_loading();
    let says = |text| user.0.query_by_label_contains(text).is_some();
    assert!(user.sees("cottage") && says("gone.json: there is no such file") && !says("gone.obj"));
}

#[test]
fn after_undoing_the_opening_of_a_style_the_earlier_file_is_watched() {
    let folder = tempfile::tempdir().unwrap();
    let [first, second] = ["first.json", "second.json"].map(|name| folder.path().join(name));
    let write =
        |path, effect: &str| std::fs::write(path, format!(r#"{{"effects": [{{"type": "{effect}"}}]}}"#)).unwrap();
    write(&first, "blur");
    write(&second, "snn");
    let mut user = User::with_style(first.to_str().unwrap());
    user.session().open_style(&second);
    user.0.run_steps(3);
    user.click("Undo");
    write(&first, "edges");
    user.wait_until(|session| session.editor.current.look.style.stage("edges").is_ok());
}

#[test]
fn quitting_asks_about_a_running_export_and_then_about_edits() {
    let mut user = User::new();
    user.slide("size", 50.0);
    user.session().exporting = Some(0.5);
    let command_on_macos = Modifiers { mac_cmd: true, command: true, ..Modifiers::NONE };
    user.press(command_on_macos, Key::Q);
    assert!(user.sees("An export is still running"));
    user.click("Quit now");
    assert!(user.sees("Save your changes?") && !user.session().is_over);
    user.click("Discard");
    assert!(user.session().is_over);
}

#[test]
fn an_export_can_be_finished_before_quitting() {
    let (mut user, folder) = (User::with_style("none"), tempfile::tempdir().unwrap());
    user.session().plan.size = [32, 24];
    user.session().use_name(FileRequest::Animation, folder.path().join("turn.gif"));
    user.session().ask(Intent::Quit);
    user.0.run_steps(3);
    user.click("Finish, then quit");
    user.wait_until(|session| session.is_over);
    assert_eq!(image::image_dimensions(folder.path().join("turn.gif")).unwrap(), (32, 24));
}

#[test]
fn edits_are_rescued_when_nothing_can_be_asked() {
    let (mut user, folder) = (User::new(), tempfile::tempdir().unwrap());
    assert_eq!(user.session().rescue_edits(folder.path()).unwrap(), None);
    user.slide("size", 50.0);
    let rescued = user.session().rescue_edits(folder.path()).unwrap().unwrap();
    assert_eq!(Look::open(&rescued).unwrap().style.stage("brush").unwrap().number("size"), 50.0);
}

impl User {
    fn with_rooster() -> Self {
        let mut user = Self::new();
        user.session().open_all(vec!["builtin:rooster".into()]);
        user.finish_loading();
        user
    }

    /// Where the eye is, and where a point of world space lies in the picture.
    fn sight_of(&mut self, point: glam::Vec3) -> (glam::Vec3, glam::Vec2) {
        let (size, document) = (self.session().plan.size, self.session().document.as_ref().unwrap());
        let (scene, orbit) = (document.scene().unwrap(), document.view.as_ref().unwrap().orbit);
        let matrices = orbit.matrices(scene, size);
        (orbit.eye(scene, size), (matrices.clip_from_view * matrices.view_from_world).project_point3(point).truncate())
    }
}

#[test]
fn a_clip_plays_until_it_is_scrubbed_and_the_command_line_has_its_moment_and_its_light() {
    let mut user = User::with_rooster();
    assert!(user.session().shot(Side::Current, [8, 8]).unwrap().time > 0.0);
    user.slide("Moment", 1.1);
    user.choose("daylight", "evening");
    let command = user.session().command_line().unwrap();
    for words in ["--time 1.1 ", "--animation 'Peck and crow'", "--light evening", ",15 "] {
        assert!(command.contains(words), "{command}");
    }
    user.click("Play");
    assert!(user.session().editor.time > 1.1);
}

#[test]
fn zooming_holds_the_point_under_the_pointer_and_never_stalls() {
    let mut user = User::new();
    let (size, document) = (user.session().plan.size, user.session().document.as_ref().unwrap());
    let orbit = document.view.as_ref().unwrap().orbit;
    let eye = orbit.eye(document.scene().unwrap(), size);
    let slope = 2.0 * (0.5 * orbit.fov).to_radians().tan();
    let point = eye + orbit.rotation() * glam::Vec3::new(0.3 * slope, 0.2 * slope, -1.0) * 20.0;
    let (_, before) = user.sight_of(point);
    let mut eyes = Vec::new();
    for _ in 0..60 {
        user.session().document.as_mut().unwrap().zoom_toward(vec2(0.3, -0.2), 1.5, size);
        eyes.push(user.sight_of(point).0);
    }
    assert!(user.sight_of(point).1.abs_diff_eq(before, 1e-3));
    assert!(eyes[59].distance(eyes[58]) > 0.005);
}

#[test]
fn with_the_right_button_held_the_mouse_looks_around_and_w_flies_ahead() {
    let mut user = User::new();
    let (start, _) = user.sight_of(glam::Vec3::ZERO);
    let (pos, modifiers) = (pos2(400.0, 400.0), Modifiers::NONE);
    user.0.key_press(Key::W);
    user.0.event(egui::Event::PointerMoved(pos));
    user.0.event(egui::Event::PointerButton { pos, button: egui::PointerButton::Secondary, pressed: true, modifiers });
    user.0.event(egui::Event::PointerMoved(pos + vec2(30.0, 0.0)));
    user.0.run_steps(3);
    let (eye, place) = user.sight_of(glam::Vec3::ZERO);
    assert!(eye.abs_diff_eq(start, 1e-4) && place.x < -0.1, "{eye} {start} {place}");
    user.0.key_down(Key::W);
    user.0.run_steps(3);
    assert!(user.sight_of(glam::Vec3::ZERO).0.length() < 0.95 * start.length());
}
