use serde_json::{Value, json};

use crate::Folder;

fn parse(text: String) -> Value {
    serde_json::from_str(&text).unwrap()
}

#[test]
fn a_missing_empty_or_foreign_file_gives_one_sentence_and_exit_1() {
    let folder = Folder::new();
    folder.write("empty.obj", "");
    folder.write("page.obj", "<!DOCTYPE html><html></html>");
    folder.write("noise.png", [0, 1, 2, 200, 0, 7]);
    for (name, cause) in [
        ("gone.obj", "no such file"),
        ("empty.obj", "is empty"),
        ("page.obj", "an HTML page"),
        ("noise.png", "binary data"),
    ] {
        for command in ["render -o out.png", "info", "bench", "compare -o out.png"] {
            let said = folder.fail(&format!("{command} {name}"), 1);
            assert!(
                said.starts_with(&format!("painterly: {name}: ")) && said.contains(cause) && said.lines().count() == 1,
                "{said}"
            );
        }
    }
    assert_eq!(folder.list(""), ["empty.obj", "noise.png", "page.obj"]);
}

#[test]
fn a_wrong_call_gives_exit_2_and_says_what_is_right() {
    let folder = Folder::with_photo(8, 8);
    for (words, expected) in [
        ("render -o a.png --style oyl", "did you mean `oil`"),
        ("render -o a.png --set kuwahara.radius=99", "from 0 to 64"),
        ("render -o a.png --set kuwahara.radius", "kuwahara.radius=9"),
        ("render -o a.png --pass nothing", "kuwahara.flow"),
        ("photo.png -o a.png", "painterly render FILE"),
        ("compare --styles oil,ink --set brush.size=20 -o a.png", "the style ink"),
        ("render -o a.bmp", "end the name in .png"),
        ("render -o a.png --size 0x5", "from 1 pixel"),
        ("render -o a.png --size 20000x20000", "256 megapixels"),
        ("render -o a.png --fov nan", "from 1 to 170"),
        ("render -o a.png --frames 3", "put {frame} in it"),
        ("render -o a{frame}.png --frames 3 --frame-range 3..4", "after the last frame"),
        ("render photo.png -o ./new/../photo.png", "would replace an input"),
        ("compare photo.png -o photo.png", "would replace an input"),
    ] {
        let said = folder.fail(words, 2);
        assert!(said.contains(expected), "`{words}` said: {said}");
    }
    assert_eq!(folder.list(""), ["photo.png"]);
}

#[test]
fn without_an_adapter_or_a_display_the_remedy_is_named() {
    let folder = Folder::new();
    let said = |command: &mut std::process::Command| {
        let output = command.output().unwrap();
        assert_eq!(output.status.code(), Some(1));
        String::from_utf8(output.stderr).unwrap()
    };
    assert!(said(folder.command("info").env("WGPU_BACKEND", "noop")).contains("mesa-vulkan-drivers"));
    assert!(said(folder.command("info").env("WGPU_ADAPTER_NAME", "no such card")).contains("choose from"));
    if cfg!(target_os = "linux") {
        assert!(
            said(folder.command("").env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY")).contains("painterly render")
        );
    }
}

#[test]
fn style_prints_complete_json_that_reads_back_in_any_encoding() {
    let folder = Folder::new();
    assert_eq!(
        folder.run("style --list"),
        "painterly\nwatercolor\noil\ngouache\nink\npastel\npencil\nimpressionist\nkuwahara\nnone\n"
    );
    let json = folder.run("style ink --set kuwahara.radius=3");
    let kuwahara = &parse(json.clone())["effects"][3];
    assert_eq!((&kuwahara["radius"], &kuwahara["hardness"]), (&json!(3), &json!(8)));
    let saved = format!("\u{feff}{}", json.replace('\n', "\r\n"));
    folder.write("utf8.json", &saved);
    folder.write("utf16.json", saved.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    assert_eq!([folder.run("style utf8.json"), folder.run("style utf16.json")], [json.clone(), json]);
    folder.write("bad.json", "{\r\n  \"effects\": }");
    assert!(folder.fail("style bad.json", 1).contains("bad.json: line 2, column 14"));
}

#[test]
fn the_manual_lists_every_parameter_as_it_is_declared() {
    let tables = Folder::new().run("style --effects");
    assert!(tables.contains("| `radius` | 0 to 64 pixels | 6 |"));
    assert!(include_str!("../../docs/styles.md").ends_with(&tables), "run scripts/pictures");
}

#[test]
fn info_describes_a_scene_a_picture_and_the_gpu() {
    let folder = Folder::with_photo(9, 4);
    folder.write("a.obj", "mtllib a.mtl\nv 1 0 0\nv 3 0 0\nv 1 2 0\nusemtl {0} %s\nf 1 2 3\nl 1 2\n");
    folder.write("a.mtl", "newmtl {0} %s\nKd 0.1 0.2 0.3\nd 0.5\nmap_Kd photo.png\n");
    let expected = json!({
        "kind": "scene", "triangles": 1, "area": 2.0, "bounds": {"min": [1.0, 0.0, 0.0], "max": [3.0, 2.0, 0.0]},
        "materials": [{"name": "{0} %s", "diffuse": [0.1, 0.2, 0.3], "diffuse_texture": "photo.png", "opacity": 0.5}],
        "up": "y", "objects": [], "animations": [], "cameras": [],
        "warnings": ["1 line or point element was left out (line 7)"],
    });
    assert_eq!(parse(folder.run("info a.obj --json")), expected);
    assert!(folder.run("info a.obj").contains("{0} %s"));
    assert_eq!(parse(folder.run("info photo.png --json"))["width"], 9);
    assert!(parse(folder.run("info --json"))["max_texture_size"].as_u64().unwrap() >= 2048);
}

#[test]
fn bench_reports_each_pass_and_the_bytes() {
    let report = parse(
        Folder::with_photo(32, 16).run(r#"bench photo.png --frames 2 --json --style {"effects":[{"type":"blur"}]}"#),
    );
    let names: Vec<_> =
        report["passes"].as_array().unwrap().iter().map(|pass| pass["name"].as_str().unwrap()).collect();
    assert_eq!((names, &report["texture_bytes"]), (vec!["blur.x", "blur"], &json!(32 * 16 * 8)));
    assert!(report["frame_ms"].as_f64().unwrap() > 0.0);
}

#[test]
fn compare_sets_the_pictures_of_render_side_by_side_with_labels() {
    let folder = Folder::with_photo(200, 100);
    for (sheet, second) in [
        ("--passes input,kuwahara.flow", "--pass kuwahara.flow"),
        ("--styles none,ink", "--style ink"),
        ("--vary kuwahara.radius=2,40", "--set kuwahara.radius=40"),
    ] {
        folder.run(&format!("compare photo.png {sheet} -o sheet.png"));
        let sheet = folder.open("sheet.png");
        assert_eq!(sheet.crop_imm(214, 7, 200, 100), folder.render(&format!("photo.png {second}")));
        assert!(
            sheet.crop_imm(214, 109, 200, 14).to_luma8().iter().filter(|value| **value > 150).count() > 10,
            "a label"
        );
    }
    folder.run("compare photo.png -o all.png");
    assert!(folder.open("all.png").height() > 400);
}

#[test]
fn an_obj_over_the_limit_is_refused_unread() {
    let folder = Folder::new();
    folder.write("huge.obj", "v 0 0 0\n".repeat(1000));
    std::fs::File::options().write(true).open(folder.path("huge.obj")).unwrap().set_len((4 << 30) + 1).unwrap();
    assert!(folder.fail("info huge.obj", 1).contains("limit of 4 GB"));
}

#[test]
fn an_output_without_its_flag_is_answered_with_the_corrected_command() {
    let folder = Folder::with_photo(8, 8);
    for (words, corrected) in [
        ("render photo.png out.png", "  painterly render photo.png -o out.png\n"),
        ("render photo.png $x.jpg --mask photo.png", "  painterly render photo.png -o '$x.jpg' --mask photo.png\n"),
        ("compare photo.png out.png", "  painterly compare photo.png -o out.png\n"),
        ("render other.png photo.png", "That replaces photo.png, which exists."),
        ("render photo.png", "--output <OUT>"),
    ] {
        let said = folder.fail(words, 2);
        assert!(said.contains(corrected), "{said}");
    }
    assert_eq!(folder.list(""), ["photo.png"]);
}

#[test]
fn saved_styles_are_listed_and_found_by_name_after_built_in_ones_and_files() {
    let folder = Folder::new();
    let style = |effect: &str| format!(r#"{{"effects": [{{"type": "{effect}"}}]}}"#);
    for name in ["dusk", "v1.2", "oil", "local"] {
        folder.write(&format!("config/styles/{name}.json"), style("snn"));
    }
    folder.write("local", style("edges"));
    folder.write("dusk/output.txt", "");
    assert_eq!(folder.run("styles"), folder.run("style --list") + "dusk\nlocal\nv1.2\n");
    for (name, effect) in [("dusk", "snn"), ("v1.2", "snn"), ("oil", "impasto"), ("local", "edges")] {
        assert!(folder.run(&format!("style --style {name}")).contains(effect), "{name}");
    }
    let listed: serde_json::Value = serde_json::from_str(&folder.run("styles --json")).unwrap();
    assert!(
        listed[0]["file"].is_null() && listed[10]["file"] == folder.path("config/styles/dusk.json").to_str().unwrap()
    );
    assert!(folder.fail("style dawn", 2).contains("painterly styles"));
}
