//! What a downloaded file may read, and what a picture gives away.

use image::{GenericImageView, RgbImage};
use serde_json::json;

use crate::glb::Glb;
use crate::{Folder, succeed};

const PLY: &str = "element vertex 3\nproperty float x\nproperty float y\nproperty float z\nproperty float s\n\
    property float t\nelement face 1\nproperty list uchar int vertex_indices\nend_header\n\
    0 0 0 0 0\n1 0 0 1 0\n0 1 0 0 1\n3 0 1 2\n";

/// Its `private/photo.png` is magenta.
fn with_private_photo() -> Folder {
    let folder = Folder::new();
    folder.write("private/notes.txt", "");
    RgbImage::from_pixel(8, 8, [255, 0, 255].into()).save(folder.path("private/photo.png")).unwrap();
    folder
}

/// Writes a file of each kind that names the picture, and gives the words that paint each.
fn files_naming(folder: &Folder, picture: &str) -> [&'static str; 4] {
    let mut glb = Glb::square();
    glb.json["images"] = json!([{ "uri": picture }]);
    glb.json["textures"] = json!([{ "source": 0 }]);
    glb.json["materials"][0]["pbrMetallicRoughness"]["baseColorTexture"] = json!({ "index": 0 });
    folder.write("downloads/model/a.glb", glb.to_bytes());
    folder.write("downloads/model/a.obj", "mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nusemtl m\nf 1/1 2/1 3/1\n");
    folder.write("downloads/model/a.mtl", format!("newmtl m\nmap_Kd {picture}\n"));
    folder.write("downloads/model/a.ply", format!("ply\nformat ascii 1.0\ncomment TextureFile {picture}\n{PLY}"));
    folder.write("downloads/model/a.json", json!({ "effects": [{ "type": "paper", "picture": picture }] }).to_string());
    ["downloads/model/a.glb", "downloads/model/a.obj", "downloads/model/a.ply", "--style downloads/model/a.json"]
}

/// From the home folder, as a program that is started from a desktop is. It gives the exit code and the message.
fn paint_from_home(folder: &Folder, words: &str) -> (Option<i32>, String) {
    let style = if words.contains("--style") { "" } else { "--style none --light flat" };
    let mut command = folder.command(&format!("render {words} {style} --size 24x24 -o out.png"));
    let ran = command.env("HOME", folder.path("")).output().unwrap();
    (ran.status.code(), String::from_utf8(ran.stderr).unwrap())
}

fn is_refused((code, said): (Option<i32>, String)) -> bool {
    code == Some(1) && said.contains("--allow")
}

#[test]
#[cfg(unix)]
fn no_spelling_of_a_path_leads_out_of_a_files_folder() {
    let folder = with_private_photo();
    let whole = folder.path("private/photo.png").display().to_string();
    files_naming(&folder, "");
    for (link, target) in
        [("model/link.png", "../../private/photo.png"), ("model/maps", "../../private"), ("textures", "../private")]
    {
        std::os::unix::fs::symlink(target, folder.path("downloads").join(link)).unwrap();
    }
    for name in [&whole, "../../private/photo.png", "link.png", "maps/photo.png", "../textures/photo.png"] {
        for words in files_naming(&folder, name) {
            assert!(is_refused(paint_from_home(&folder, words)) && !folder.path("out.png").exists(), "{name}: {words}");
        }
    }
    // Two links in a row lead deeper than any path can be spelt.
    let deep = format!("{}/", "d".repeat(200)).repeat(15);
    let dig = format!("mkdir -p {deep} && ln -s {deep} in && cd -P in");
    let script = format!("cd downloads/model && {dig} && mkdir -p {deep} && ln -s {deep} in && ln -s {whole} in/a.png");
    crate::succeed(folder.tool("sh", "-c").arg(script));
    assert!(is_refused(paint_from_home(&folder, files_naming(&folder, "in/in/a.png")[3])));
    for name in [r"..\..\PRIVATE\Photo.PNG", &format!("file://{whole}"), "%2e%2e/%2e%2e/private/photo.png"] {
        assert!(is_refused(paint_from_home(&folder, files_naming(&folder, name)[0])), "{name}");
    }

    folder.write("private/data.bin", [0; 99]);
    folder.write("private/b.mtl", "newmtl m\nKd 1 0 1\n");
    let mut glb = Glb::square();
    glb.json["buffers"] = json!([{ "uri": "../../private/data.bin", "byteLength": 99 }]);
    folder.write("downloads/model/b.glb", glb.to_bytes());
    folder.write("downloads/model/b.obj", "mtllib ../../private/b.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    assert!(
        ["b.glb", "b.obj"].iter().all(|name| is_refused(paint_from_home(&folder, &format!("downloads/model/{name}"))))
    );
}

#[test]
fn what_the_user_names_or_allows_is_read() {
    let folder = with_private_photo();
    let [glb, obj, _, style] = files_naming(&folder, "../../private/photo.png");
    let shows_it = |outcome: (Option<i32>, String)| {
        assert_eq!(outcome, (Some(0), String::new()));
        folder.open("out.png").pixels().any(|(.., pixel)| pixel[0] > 200 && pixel[1] < 60)
    };
    assert!(shows_it(paint_from_home(&folder, &format!("{glb} --allow downloads --allow private"))));
    // The working folder counts, as long as it is not the home folder.
    folder.run(&format!("info {obj}"));

    folder.write("config/styles/own.json", std::fs::read(folder.path("downloads/model/a.json")).unwrap());
    let inline = r#"--style {"effects":[{"type":"paper","picture":"private/photo.png"}]}"#;
    for words in ["--style own", inline, &format!("{style} --set paper.picture=../../private/photo.png")] {
        assert!(!shows_it(paint_from_home(&folder, words)), "a paper gives only relief");
    }

    let real = |name: &str| folder.path(name).canonicalize().unwrap();
    let grant = json!({ "version": 1, "allowed": [{ "from": real("downloads/model"), "folders": [real("private")] }] });
    folder.write("config/allowed.json", grant.to_string());
    assert!(shows_it(paint_from_home(&folder, obj)));
    std::fs::rename(folder.path("downloads/model"), folder.path("downloads/other")).unwrap();
    assert!(is_refused(paint_from_home(&folder, "downloads/other/a.obj")), "a yes is for one folder's files");

    std::fs::create_dir(folder.path("downloads/Textures")).unwrap();
    std::fs::copy(folder.path("private/photo.png"), folder.path("downloads/Textures/photo.png")).unwrap();
    assert!(shows_it(paint_from_home(&folder, "downloads/other/a.obj")), "a copy within its bounds is taken");
}

#[test]
fn a_playlist_under_a_videos_name_is_not_followed() {
    let folder = Folder::new();
    succeed(&mut folder.tool("ffmpeg", "-v error -f lavfi -i testsrc=s=32x32:d=0.2 -pix_fmt yuv420p mine.ts"));
    let hls = "#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXTINF:0.2,\nmine.ts\n#EXT-X-ENDLIST\n";
    for text in ["ffconcat version 1.0\nfile mine.ts\n", hls] {
        folder.write("clip.mp4", text);
        folder.fail("render clip.mp4 --style none -o out.gif", 1);
        assert!(!folder.path("out.gif").exists());
    }
}

#[test]
fn a_sheet_shows_no_folder() {
    let folder = Folder::with_photo(400, 20);
    let sheets = ["client", "other"].map(|name| {
        folder.write(&format!("{name}/mine.json"), r#"{"effects": [{"type": "paper"}]}"#);
        std::fs::copy(folder.path("photo.png"), folder.path(name).join("paper.png")).unwrap();
        let paper = folder.path(name).join("paper.png");
        [
            format!("--styles {name}/mine.json"),
            format!("--style {name}/mine.json --vary paper.picture={}", paper.display()),
        ]
        .map(|words| {
            folder.run(&format!("compare photo.png {words} -o sheet.png"));
            folder.open("sheet.png")
        })
    });
    assert!(sheets[0] == sheets[1]);
}
