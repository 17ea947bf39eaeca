//! Projects: writing them, painting them, and what they may read.

use crate::{Folder, psnr};

const FORMAT_1: &str = include_str!("format-1.painterly");

impl Folder {
    fn json(&self, name: &str) -> serde_json::Value {
        serde_json::from_slice(&std::fs::read(self.path(name)).unwrap()).unwrap()
    }
}

#[test]
fn a_saved_project_paints_the_same_after_its_folder_has_moved_and_flags_overrule_it() {
    let (first, second) = (Folder::with_models(), Folder::new());
    let flags = "--add dog.obj --object dog:turn=30 --hide mast --style kuwahara --set kuwahara.radius=2 --size 96x64";
    let painted =
        first.render(&format!("house.obj {flags} --azimuth 50 --light evening --save-project shots/a.painterly"));
    let shot = &first.json("shots/a.painterly")["shot"];
    assert!(shot["eye"].is_array() && shot["target"].is_array() && shot["up"] == "y" && shot["azimuth"].is_null());
    std::fs::rename(first.path(""), second.path("moved")).unwrap();
    assert_eq!(second.render("moved/shots/a.painterly"), painted);

    let overruled =
        second.render("moved/shots/a.painterly --style none --light studio --object dog:turn=0 --height 32");
    let camera = ["eye", "target"].map(|key| format!("--{key} {}", shot[key].to_string().trim_matches(['[', ']'])));
    let flags =
        format!("--add moved/dog.obj --hide mast --style none --light studio --size 48x32 {}", camera.join(" "));
    assert_eq!(second.render(&format!("moved/house.obj {flags}")), overruled);

    std::fs::remove_file(second.path("moved/dog.obj")).unwrap();
    assert!(second.fail("render moved/shots/a.painterly -o x.png", 1).contains("dog.obj, which is missing"));
}

#[test]
fn a_project_of_format_1_opens_whole_and_its_move_has_its_frames() {
    let folder = Folder::with_photo(16, 8);
    folder.write("old.painterly", FORMAT_1);
    folder.write(
        "typed.painterly",
        format!("\u{feff}// mine\n{}", FORMAT_1.replace("0.9", "0.9,")).replace('\n', "\r\n"),
    );
    assert_eq!(folder.render("typed.painterly"), folder.render("old.painterly"));
    folder.run("render old.painterly -o f{frame}.png --save-project new.painterly");
    let (mut old, mut new) = (folder.json("old.painterly"), folder.json("new.painterly"));
    assert_eq!(new["style"]["effects"][0]["exposure"], old["style"]["effects"][0]["exposure"]);
    (old["style"], old["checksum"], new["style"], new["checksum"]) = Default::default();
    assert_eq!(new, old);

    assert_eq!(folder.list("").iter().filter(|name| name.starts_with('f')).count(), 4);
    assert_eq!(folder.render("old.painterly"), folder.open("f0001.png"));
    assert_eq!(folder.render("old.painterly --time 1.5"), folder.open("f0003.png"));
    assert!(psnr(&folder.open("f0001.png"), &folder.open("f0002.png")) < 30.0);
}

#[test]
fn a_project_reads_other_folders_only_for_the_user_who_saved_it() {
    let (folder, library) = (Folder::new(), Folder::with_photo(16, 8));
    std::fs::copy(library.path("photo.png"), library.path("1.png")).unwrap();
    for source in ["photo.png", "{frame}.png"].map(|name| library.path(name).display().to_string()) {
        folder.render(&format!("{source} --style none --save-project mine.painterly"));
        folder.render("mine.painterly");
        std::fs::copy(folder.path("mine.painterly"), folder.path("theirs.painterly")).unwrap();
        assert!(folder.fail("render theirs.painterly -o x.png", 1).contains("--allow"));
        folder.render(&format!("theirs.painterly --allow {}", library.path("").display()));
    }
}

#[test]
fn a_project_is_replaced_only_while_it_is_as_a_job_wrote_it() {
    let folder = Folder::with_photo(16, 8);
    let save = "render photo.png --style none -o x.png --save-project a.painterly";
    folder.run(save);
    folder.run(&format!("{save} --wrap"));
    let edited = std::fs::read_to_string(folder.path("a.painterly")).unwrap().replace("true", "false");
    folder.write("a.painterly", &edited);
    assert!(folder.fail(save, 1).contains("--overwrite"));
    folder.fail("render a.painterly -o x.png --save-project a.painterly --overwrite", 2);
    folder.fail("render a.painterly -o photo.png --overwrite", 2);
    assert_eq!(std::fs::read_to_string(folder.path("a.painterly")).unwrap(), edited);
}

#[test]
fn a_wrong_project_is_refused_with_the_cause() {
    let folder = Folder::with_photo(16, 8);
    for (right, wrong, cause) in [
        (r#""version": 1"#, r#""version": 2"#, "format 2"),
        (r#""light""#, r#""lihgt""#, "lihgt"),
        (r#""hidden""#, r#""hiden""#, "hiden"),
        (r#""time": 2.0"#, r#""time": 0.0"#, "two are at 0 s"),
        (r#""fov": 40.0"#, r#""fov": 400"#, "from 1 to 170"),
        (r#""scale": 0.5"#, r#""scale": 0"#, "scale"),
        (r#""fps": 2.0"#, r#""fps": 0"#, "fps"),
        ("[64, 48]", "[64, 0]", "touch_ups"),
        ("photo.png", "//host/share/photo.png", "another machine"),
    ] {
        folder.write("a.painterly", FORMAT_1.replacen(right, wrong, 1));
        let said = folder.fail("render a.painterly -o x.png", 1);
        assert!(said.contains(cause) && said.contains("a.painterly"), "{said}");
    }
}
