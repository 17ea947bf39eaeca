//! Several models, their objects, the camera's keys, and projects.

use egui::{Key, Modifiers, vec2};
use egui_kittest::kittest::Queryable;
use painterly_frames::ProjectFile;

use super::User;
use crate::state::comparison::Side;
use crate::state::tasks::FileRequest;

const TOWERS: &str = "o low\nv 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n\
    o high\nv 2 0 0\nv 3 0 0\nv 2 2 0\nv 2 0 1\nf 5 7 6\nf 5 6 8\nf 5 8 7\nf 6 7 8\n";

impl User {
    /// The boat, with `models/towers.obj` dropped beside it.
    pub(super) fn with_towers() -> Self {
        let mut user = Self::with_style("none");
        user.write("models/towers.obj", TOWERS);
        let file = user.path("models/towers.obj");
        user.session().take_drop(vec![file]);
        user.0.run_steps(3);
        user.click("Add");
        user.finish_loading();
        user
    }

    fn triangles(&mut self) -> usize {
        self.finish_loading();
        self.session().document.as_ref().unwrap().scene().unwrap().triangles()
    }

    /// Where a point lies in the window, which is given in the units of the last model's own file.
    fn on_screen(&mut self, point: [f64; 3]) -> egui::Pos2 {
        let document = self.session().document.as_ref().unwrap();
        let matrix = document.placement(1).unwrap().matrix(painterly_assets::Up::Y);
        let within = document.projection().unwrap().of(matrix.transform_point3(point.into())).unwrap();
        self.place(within.x, within.y)
    }
}

#[test]
fn a_dropped_model_is_picked_moved_and_hidden_in_part_and_each_step_is_undone() {
    let mut user = User::with_towers();
    let (landed, all) = (user.setup(), user.triangles());
    user.press(Modifiers::NONE, Key::Escape);
    let point = user.on_screen([2.25, 0.5, 0.25]);
    user.0.hover_at(point);
    user.0.drag_at(point);
    user.0.drop_at(point);
    user.0.run_steps(3);
    let selection = user.session().document.as_ref().unwrap().selection.unwrap();
    assert_eq!((selection.model, selection.object), (1, Some(1)));

    let (foot, eye) = (user.on_screen([1.5, 0.0, 0.5]), user.orbit());
    user.drag(foot, foot + vec2(-30.0, 12.0));
    user.finish_loading();
    assert!(user.on_screen([1.5, 0.0, 0.5]).distance(foot + vec2(-30.0, 12.0)) < 2.0, "it follows the pointer");
    assert!(
        user.setup().models[1].placement.unwrap().offset[1] == 0.0 && (user.orbit().azimuth - eye.azimuth).abs() < 0.01
    );
    user.set_number("Scale", 2.0);
    user.click("Show high");
    assert_eq!(user.triangles(), all - 4);
    user.fill("Search the objects", "HIG");
    assert!(user.sees("1 found") && !user.sees("Show low"));
    user.click("Show these");
    assert_eq!(user.triangles(), all);

    (0..4).for_each(|_| user.click("Undo"));
    assert_eq!(user.setup(), landed);
    user.click("Undo");
    assert_eq!((user.triangles(), user.setup().models.len()), (all - 8, 1));
    user.click("Show boat");
    assert!(user.triangles() == all - 8 && user.says("everything is hidden") && !user.setup().models[0].hidden.whole);
}

#[test]
fn a_keyed_move_is_scrubbed_and_exported_and_its_project_comes_back_the_same() {
    let mut user = User::with_towers();
    user.click("Set a camera key");
    let first = user.orbit().azimuth;
    user.drag(egui::pos2(100.0, 100.0), egui::pos2(200.0, 100.0));
    user.slide("Moment", 4.0);
    user.click("Set a camera key");
    user.slide("Moment", 2.0);
    assert!((user.orbit().azimuth - (first - 17.5)).abs() < 0.1, "{first} {:?}", user.orbit());
    user.click("Key at 4.00 s");
    user.pick("Ease", "linear");
    assert!(user.session().command_line().is_err());

    user.press(Modifiers::COMMAND, Key::E);
    user.pick("Size", "360p");
    user.set_number("Rate", 1.0);
    assert!(user.sees("4 frames of 640 × 360 pixels"));
    user.export_as("move.gif");
    let (path, shown) = (user.path("shots/move.painterly"), user.session().shot(Side::Current, [640, 360]).unwrap());
    user.session().save_project_to(&path);
    let stored = ProjectFile::open(&path).unwrap();
    assert!(stored.text.contains(r#""file": "../models/towers.obj""#) && stored.setup().film.fps == Some(1.0));
    assert!(user.session().command_line().unwrap().contains("move.painterly -o "));

    let mut user = user.come_back();
    user.open(path);
    assert_eq!((user.session().dialog.clone(), user.session().title()), (None, "move.painterly - painterly".into()));
    assert_eq!(user.session().shot(Side::Current, [640, 360]).unwrap(), shown);
    user.click("Remove the key");
    user.press(Modifiers::COMMAND, Key::Q);
    assert!(user.says("Your changes to move.painterly"));
    user.click("Save changes");
    assert!(user.session().is_over && ProjectFile::open(&stored.path).unwrap().setup().options.keys.keys().len() == 1);
}

#[test]
fn a_missing_model_is_asked_for_and_keeps_its_place_meanwhile() {
    let mut user = User::with_towers();
    user.set_number("Turn", 40.0);
    let (path, all) = (user.path("shot.painterly"), user.triangles());
    user.session().save_project_to(&path);
    std::fs::rename(user.path("models"), user.path("moved")).unwrap();
    let found = user.path("moved/towers.obj");
    for answer in ["Find it…", "Go on without it"] {
        user = user.come_back();
        user.open(path.clone());
        assert!(user.sees("Where is towers.obj?"));
        user.click(answer);
        if answer != "Find it…" {
            assert_eq!(user.triangles(), all - 8);
            user.click("Objects");
            user.click("Missing: find it…");
        }
        user.session().use_name(FileRequest::Missing, found.clone());
        assert_eq!((user.triangles(), user.setup().models[1].placement.unwrap().turn), (all, 40.0));
        assert_eq!(user.session().title(), "shot.painterly* - painterly");
    }
}

#[test]
fn a_project_from_elsewhere_asks_before_it_reads_another_folder() {
    let mut user = User::with_style("none");
    user.write_picture("private/photo.png", [8, 8]);
    user.write("in/a.painterly", r#"{"version": 1, "sources": [{"file": "../private/photo.png"}], "style": "ink"}"#);
    user.open(user.path("in/a.painterly"));
    assert!(user.says("names files outside") && user.sees("boat"));
    user.click("Allow");
    user.finish_loading();
    assert!(user.sees("a.painterly") && user.session().editor.current.label() == "ink");
}

#[test]
fn a_first_key_is_at_the_start_and_a_missing_model_keeps_its_clip() {
    let mut user = User::with_towers();
    let rooster = user.path("models/rooster.glb");
    std::fs::copy(concat!(env!("CARGO_MANIFEST_DIR"), "/../../scenes/rooster/rooster.glb"), &rooster).unwrap();
    user.session().add_models(vec![rooster.clone()]);
    user.finish_loading();
    user.click("Pause");
    assert!(user.session().transport.time > 0.0);
    user.click("Set a camera key");
    let mark = user.0.get_by_label("Key at 0.00 s").rect().center();
    user.drag(mark, mark + vec2(80.0, 0.0));
    assert!((0.5..2.0).contains(&user.setup().options.keys.keys()[0].time), "{:?}", user.setup().options.keys);

    let path = user.path("shot.painterly");
    user.session().save_project_to(&path);
    std::fs::remove_file(rooster).unwrap();
    let mut user = user.come_back();
    user.open(path.clone());
    user.click("Go on without it");
    user.finish_loading();
    user.press(Modifiers::COMMAND, Key::S);
    assert_eq!(user.session().notices.errors, Default::default());
    assert_eq!(ProjectFile::open(&path).unwrap().setup().models[2].animation.as_deref(), Some("Peck and crow"));
}

#[test]
fn a_picked_thing_gets_dials_and_the_style_a_palette_and_both_are_undone() {
    let mut user = User::with_towers();
    let before = (user.setup(), user.style());
    user.click("high");
    user.click("The subject");
    user.click("only high");
    user.slide("Strength", 0.0);
    user.finish_loading();
    let materials = user.session().document.as_ref().unwrap().scene().unwrap().materials().to_vec();
    let dials = materials.iter().map(|material| (material.dials.subject, material.dials.strength));
    assert!(dials.clone().rev().take(3).eq([(true, Some(0.0)), (true, None), (false, None)]), "{dials:?}");

    let dusk = user.path("dusk.png");
    image::RgbImage::from_fn(8, 8, |x, _| [[30, 40, 120], [240, 150, 40]][x as usize / 4].into()).save(&dusk).unwrap();
    user.click("Look");
    user.session().use_name(FileRequest::Palette, dusk);
    user.wait_until(|session| session.editor.current.look.style.stage("swatches").is_ok());
    user.0.run_steps(3);
    user.click("Add a colour");
    assert!(user.sees("Swatch 3") && user.style().get("palette").unwrap().to_string().starts_with("#1e2878,#f09628,"));

    (0..4).for_each(|_| user.click("Undo"));
    assert_eq!((user.setup(), user.style()), before);
}
