//! Nothing is lost to another viewer or a changed file, and nothing is read unasked.

use egui::{Key, Modifiers};
use painterly_assets::Source;
use painterly_export::ConfigFolder;
use painterly_frames::Look;

use super::User;
use crate::state::session::Dialog;

impl User {
    pub(super) fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), contents).unwrap();
    }

    pub(super) fn write_picture(&self, name: &str, [width, height]: [u32; 2]) {
        self.write(name, "");
        image::RgbImage::new(width, height).save(self.path(name)).unwrap();
    }

    fn exposure_in(&self, name: &str) -> f32 {
        Look::open(&self.path(name)).unwrap().style.stages()[0].number("exposure")
    }

    fn names_in(&self, folder: &str) -> Vec<String> {
        let entries = self.path(folder).read_dir().unwrap();
        let mut names: Vec<_> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }
}

#[test]
fn saving_asks_first_if_another_viewer_has_saved_the_style() {
    const FILE: &str = "config/styles/mine.json";
    for (answer, expected) in [("Save as a copy", 2.0), ("Replace", 1.0)] {
        let mut user = User::with_style("none");
        user.write(FILE, r#"{"effects": [{"type": "tonemap"}]}"#);
        let file = user.path(FILE);
        user.session().open_style(&file);
        user.session().editor.style().set("tonemap.exposure", 1.0).unwrap();
        user.write(FILE, r#"{"effects": [{"type": "tonemap", "exposure": 2}]}"#);
        user.press(Modifiers::COMMAND, Key::Q);
        user.click("Save changes");
        assert!(user.says("was saved from elsewhere") && !user.session().is_over && user.exposure_in(FILE) == 2.0);
        user.click(answer);
        assert!(user.session().is_over && user.exposure_in(FILE) == expected);
        assert!(answer == "Replace" || user.exposure_in("config/styles/my mine.json") == 1.0);
    }
}

#[test]
fn an_export_whose_name_is_taken_meanwhile_gets_another() {
    let mut user = User::with_style("none");
    user.open_photo("photo.png", [16, 16]);
    user.click("Export…");
    let mut form = user.session().exports.form.clone().unwrap();
    form.choices.folder = user.path("out").display().to_string();
    user.write("out/photo-none.png", "the other viewer's");
    user.session().export(&form);
    user.wait_until(|session| session.exports.progress.is_none());
    assert_eq!(std::fs::read(user.path("out/photo-none.png")).unwrap(), b"the other viewer's");
    assert!(user.names_in("out") == ["photo-none-2.png", "photo-none.png"] && user.says("photo-none-2.png"));
}

#[test]
fn an_open_export_dialog_follows_a_photo_that_changes_its_shape() {
    let mut user = User::with_style("none");
    user.open_photo("photo.png", [64, 32]);
    user.click("Export…");
    user.write_picture("photo.png", [32, 64]);
    user.wait_until(|session| session.document.as_ref().unwrap().picture_size() == Some([32, 64]));
    user.export_as("tall");
    assert_eq!(image::image_dimensions(user.path("tall.png")).unwrap(), (32, 64));
}

#[test]
fn replacing_numbered_frames_with_fewer_says_so_and_removes_the_rest() {
    let mut user = User::with_style("none");
    (0..2).for_each(|number| user.write_picture(&format!("in/{number}.png"), [16, 16]));
    (0..5).for_each(|number| user.write(&format!("out/film-000{number}.png"), "old"));
    user.write("out/film-notes.png", "mine");
    user.open(user.path("in/{frame}.png"));
    user.session().preferences.export.animation.format = "png".into();
    user.click("Export…");
    user.fill("Folder", user.path("out").to_str().unwrap());
    user.fill("Name", "film");
    assert!(user.says("5 frames of this name exist") && user.says("removes them"));
    user.click("Replace");
    user.wait_until(|session| session.exports.progress.is_none());
    assert_eq!(user.names_in("out"), ["film-0000.png", "film-0001.png", "film-notes.png"]);
}

#[test]
fn a_model_asks_once_for_another_folder_and_the_command_line_knows_the_answer() {
    let mut user = User::with_style("none");
    user.write_picture("library/wood.png", [4, 4]);
    user.write("models/house/a.obj", "mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl m\nf 1 2 3\n");
    user.write("models/house/a.mtl", "newmtl m\nmap_Kd ../../library/wood.png\n");
    let model = user.path("models/house/a.obj");
    for (answer, title) in [("Cancel", "boat"), ("Allow", "a.obj")] {
        user.open(model.clone());
        assert!(user.says("names files outside") && user.says("library"));
        user.click(answer);
        user.finish_loading();
        assert!(user.session().title().starts_with(title));
    }
    user.open(model.clone());
    assert_eq!(user.session().dialog, None);
    let access = ConfigFolder::access(Some(&ConfigFolder::at(user.path("config"))), Vec::new());
    assert_eq!(Source::open(&model, &access, &|_| ()).unwrap().companions().len(), 2);
}

#[test]
fn a_style_asks_for_its_paper_and_is_saved_with_a_copy_of_it() {
    let mut user = User::with_style("none");
    user.write_picture("library/linen.png", [4, 4]);
    user.write("looks/a.json", r#"{"effects": [{"type": "paper", "picture": "../library/linen.png"}]}"#);
    user.write("saved/linen.png", "another picture");
    user.open(user.path("looks/a.json"));
    assert!(matches!(user.session().dialog, Some(Dialog::Allow(_))) && user.order() == ["tonemap"]);
    user.click("Allow");
    for name in ["saved/b.json", "saved/c.json"] {
        let path = user.path(name);
        user.session().save_style_to(&path);
    }
    assert_eq!(user.names_in("saved"), ["b.json", "c.json", "linen-2.png", "linen.png"]);
    std::fs::remove_dir_all(user.path("library")).unwrap();
    Look::open(&user.path("saved/c.json")).unwrap().read_pictures(&Default::default()).unwrap();
}

#[test]
fn a_style_asks_for_a_paper_that_is_switched_off_too() {
    let mut user = User::with_style("none");
    user.write_picture("library/linen.png", [4, 4]);
    let paper = r#"{"type": "paper", "enabled": false, "picture": "../library/linen.png"}"#;
    user.write("looks/a.json", format!(r#"{{"effects": [{paper}]}}"#));
    user.open(user.path("looks/a.json"));
    assert!(matches!(user.session().dialog, Some(Dialog::Allow(_))));
}

#[test]
fn two_viewers_keep_each_others_recent_files() {
    let mut first = User::with_style("none");
    let mut second = User::start(first.1.clone(), "none", [1280.0, 800.0]);
    first.open_photo("a.png", [8, 8]);
    first.session().store_preferences();
    second.open_photo("b.png", [8, 8]);
    let expected = ["b.png", "a.png"].map(|name| first.path(name));
    assert_eq!(second.come_back().session().preferences.recent, expected);
}
