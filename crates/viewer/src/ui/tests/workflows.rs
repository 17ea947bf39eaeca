//! Opening files, steering, and quitting.

use egui::{Key, Modifiers, pos2, vec2};
use egui_kittest::kittest::Queryable;

use super::User;
use crate::state::comparison::{Layout, Side};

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
fn the_keys_move_the_camera_hide_the_panels_and_step_through_files() {
    let mut user = User::new();
    let azimuth = |user: &mut User| user.session().document.as_ref().unwrap().view.as_ref().unwrap().orbit.azimuth;
    user.press(Modifiers::NONE, Key::Num3);
    assert!((azimuth(&mut user) - 90.0).abs() < 1e-3);
    user.drag(pos2(300.0, 300.0), pos2(400.0, 300.0));
    assert!((azimuth(&mut user) - 55.0).abs() < 0.1);
    user.press(Modifiers::NONE, Key::H);
    assert!(user.sees("Frame all"));
    user.press(Modifiers::NONE, Key::Escape);
    for is_shown in [false, true] {
        user.press(Modifiers::NONE, Key::Tab);
        assert_eq!(user.sees("Export…"), is_shown);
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
    user.slide("Colour", 150.0);
    user.click("Effects");
    user.slide("size", 64.0);
    user.press(Modifiers::NONE, Key::Num1);
    user.click("File");
    user.click("Copy the command line");
    assert!(user.sees("Copied the command line."));
    let command = user.session().command_line().unwrap();
    assert!(
        command.starts_with(
            "painterly render builtin:boat --style painterly --set 'color=1.5' --set 'brush.size=64' --size "
        ),
        "{command}"
    );
    assert!(
        command.contains(" --up y --fov 30 --eye ") && command.contains(" --target ") && command.contains(" --sun "),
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
fn quitting_asks_about_a_running_export_and_then_about_edits() {
    let mut user = User::editing("painterly");
    user.slide("size", 64.0);
    user.session().exports.progress = Some(0.5);
    let command_on_macos = Modifiers { mac_cmd: true, command: true, ..Modifiers::NONE };
    user.press(command_on_macos, Key::Q);
    assert!(user.sees("An export is still running"));
    user.click("Quit now");
    assert!(user.sees("Save your changes?") && !user.session().is_over);
    user.click("Don't save");
    assert!(user.session().is_over);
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
    user.click("Scene");
    user.choose("daylight", "evening");
    let command = user.session().command_line().unwrap();
    for words in ["--time 1.1 ", "--animation 'Peck and crow'", "--light evening", ",15' "] {
        assert!(command.contains(words), "{command}");
    }
    user.click("Play");
    assert!(user.session().transport.time > 1.1);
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

#[test]
fn recent_files_are_offered_again_and_a_damaged_file_of_preferences_costs_only_itself() {
    let mut user = User::new();
    user.open_photo("first.png", [40, 30]);
    user.open_photo("second.png", [40, 30]);
    let mut user = user.come_back();
    assert_eq!(user.session().preferences.recent.clone(), [user.path("second.png"), user.path("first.png")]);
    user.click("File");
    user.press(Modifiers::NONE, Key::Escape);
    assert!(!user.sees("first.png"));
    user.click("File");
    user.click("first.png");
    user.finish_loading();
    assert_eq!(user.session().title(), "first.png - painterly");

    let file = user.path("config/viewer.json");
    user.session().store_preferences();
    std::fs::write(&file, r#"{"version": 2, "later": 1, "window": "wide", "export": {"fps": 1e9}}"#).unwrap();
    let mut user = user.come_back();
    assert_eq!((user.session().preferences.window, user.session().preferences.export.fps), (None, 240.0));
    user.open(user.path("first.png"));
    user.session().store_preferences();
    let kept: serde_json::Value = serde_json::from_slice(&std::fs::read(file).unwrap()).unwrap();
    assert_eq!((&kept["version"], &kept["later"]), (&2.into(), &1.into()));
}

#[test]
fn preferences_of_version_1_open_whole() {
    let user = User::new();
    let written = include_str!("viewer-1.json");
    std::fs::create_dir_all(user.path("config")).unwrap();
    std::fs::write(user.path("config/viewer.json"), written).unwrap();
    let read = user.come_back().session().preferences.clone();
    let read = serde_json::json!({ "version": 1, "window": read.window, "recent": read.recent, "export": read.export });
    assert_eq!(read, serde_json::from_str::<serde_json::Value>(written).unwrap());
}

#[test]
fn a_picture_or_a_copied_file_can_be_pasted() {
    let mut user = User::new();
    user.0.event(egui::Event::PasteImage(egui::ColorImage::filled([5, 3], egui::Color32::RED).into()));
    user.0.run_steps(3);
    user.finish_loading();
    assert_eq!((user.session().title(), user.session().plan.size), ("pasted-1.png - painterly".into(), [5, 3]));
    user.stroke("Finer", 0.5);
    for key in [Key::ArrowRight, Key::ArrowLeft] {
        user.press(Modifiers::NONE, key);
        user.finish_loading();
        assert_eq!(user.maps()[0].is_some(), key == Key::ArrowLeft);
    }
    let project = user.path("kept/face.painterly");
    user.session().save_project_to(&project);
    assert!(user.path("kept/pasted-1.png").is_file());

    image::GrayImage::new(4, 4).save(user.path("a b.png")).unwrap();
    user.0.event(egui::Event::Paste(format!("file://{}\n", user.path("a%20b.png").display())));
    user.wait_until(|session| session.title() == "a b.png - painterly");
    user.0.event(egui::Event::Paste("some words".into()));
    user.0.run_steps(3);
    assert!(user.sees("The clipboard holds no picture."));
}

impl User {
    /// Lets this much time pass, in frames of equal length.
    fn idle(&mut self, seconds: f64, frames: u32) {
        for _ in 0..frames {
            let now = self.0.ctx.input(|input| input.time);
            self.0.input_mut().time = Some(now + seconds / f64::from(frames));
            self.0.step();
        }
    }
}

#[test]
fn a_remark_outlasts_a_frame_that_takes_long_and_then_fades() {
    let mut user = User::new();
    user.0.event(egui::Event::Paste("some words".into()));
    user.idle(60.0, 3);
    assert!(user.says("holds no picture"));
    user.idle(6.0, 20);
    assert!(!user.says("holds no picture"));
}

#[test]
fn a_warning_about_a_file_waits_for_the_user() {
    let mut user = User::new();
    std::fs::write(user.path("bare.obj"), "mtllib gone.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n").unwrap();
    user.open(user.path("bare.obj"));
    user.idle(20.0, 40);
    assert!(user.says("gone.mtl"));
    user.press(Modifiers::NONE, Key::Num1);
    user.idle(6.0, 20);
    assert!(!user.says("gone.mtl"));
}

#[test]
fn a_folder_with_nothing_to_open_is_still_reported_once_the_built_in_scene_shows() {
    let (folder, context) = (tempfile::tempdir().unwrap(), egui::Context::default());
    let look = painterly_core::Style::new().into();
    let startup = crate::Startup::new(vec![folder.path().into()], look, Default::default());
    let mut session = crate::window::start_session(startup, None, &context);
    while session.opener.loading.is_some() {
        session.take_messages(&context);
        std::thread::yield_now();
    }
    assert!(session.document.is_some());
    assert!(session.notices.errors.values().any(|error| error.contains("holds no scene")));
}
