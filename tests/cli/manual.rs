//! Every command line in the manual works, at a small size.

use std::path::Path;

use crate::glb::Glb;
use crate::{Folder, succeed};

const COMMANDS: [&str; 5] = ["render", "compare", "info", "style", "bench"];

/// The arguments of each call in a page's shell blocks, except those that open a window or need a shell's variables.
fn calls(page: &str) -> Vec<Vec<String>> {
    let blocks = page.split("```sh\n").skip(1).map(|rest| rest.split("```").next().unwrap().replace("\\\n", ""));
    let arguments = |line: &str| {
        let rest = line.strip_prefix("painterly ").or(line.strip_prefix("scripts/run "))?;
        shlex::split(rest)
            .filter(|words| !rest.contains('$') && words.first().is_some_and(|w| COMMANDS.contains(&&**w)))
    };
    blocks.flat_map(|block| block.lines().filter_map(arguments).collect::<Vec<_>>()).collect()
}

/// Makes the file that a word names, if it names one.
fn provide(folder: &Folder, word: &str) {
    let mut glb = Glb::square();
    glb.animate(0, "scale", "LINEAR", &[0.0, 0.1], &[1.0, 1.0, 1.0, 2.0, 1.0, 1.0]);
    glb.json["animations"][0]["name"] = "Walk".into();
    let name = if word.ends_with('/') { format!("{word}one.png") } else { word.replace("{frame}", "0001") };
    match name.rsplit('.').next().unwrap() {
        "obj" => folder.write(&name, "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 2 3\nf 1 3 4\n"),
        "painterly" => folder.write(&name, r#"{"version": 1, "sources": [{"file": "photo.png"}], "style": "none"}"#),
        "glb" => folder.write(&name, glb.to_bytes()),
        "json" => folder.write(&name, r#"{"effects": [{"type": "blur"}], "modulate": [{"target": "blur.radius"}]}"#),
        "wgsl" => folder.write(&name, include_str!("../../crates/core/examples/shaders/bilateral.wgsl")),
        "mov" => drop(succeed(&mut folder.tool("ffmpeg", &format!("-f lavfi -i testsrc=s=48x32:d=0.1 {name}")))),
        kind @ ("png" | "jpg" | "tif" | "exr" | "hdr") if name != "photo.png" => {
            let photo = folder.open("photo.png");
            folder.write(&name, "");
            let photo = if ["exr", "hdr"].contains(&kind) { photo.to_rgb32f().into() } else { photo };
            photo.save(folder.path(&name)).unwrap();
        }
        _ if word == "shaders" => folder.write("shaders/blur/line.wgsl", include_str!("../../shaders/blur/line.wgsl")),
        _ if word.starts_with("~/") => folder.write(&format!("{word}/notes.txt"), ""),
        _ => {}
    }
}

fn try_call(mut words: Vec<String>) {
    let folder = Folder::with_photo(48, 32);
    let writes = words.iter().position(|word| word == "-o");
    let inputs = words
        .iter()
        .enumerate()
        .filter(|(index, _)| *index == 0 || !["-o", "--save-project"].contains(&&*words[index - 1]));
    inputs.flat_map(|(_, word)| word.split(',')).for_each(|word| provide(&folder, word));
    let turns = words.iter().any(|word| word == "--turntable");
    for (flag, value, is_needed) in [("--size", "48x32", writes.is_some()), ("--frames", "2", turns)] {
        match words.iter().position(|word| word == flag) {
            Some(index) => words[index + 1] = value.into(),
            None if is_needed => words.extend([flag.into(), value.into()]),
            None => {}
        }
    }
    let printed = succeed(folder.command("").args(&words));
    let is_written = |name: &str| writes.is_none() || words.contains(&"--json".into()) || folder.path(name).is_file();
    assert!(!printed.is_empty() && printed.lines().all(is_written), "{words:?} printed: {printed}");
}

#[test]
fn every_command_line_works() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let pages = root.join("docs").read_dir().unwrap().map(|entry| entry.unwrap().path()).filter(|path| path.is_file());
    let pages = pages.chain([root.join("README.md")]).map(|path| std::fs::read_to_string(path).unwrap());
    let all: Vec<_> = pages.flat_map(|page| calls(&page)).collect();
    assert!(all.len() >= 25, "only {} were found", all.len());
    all.into_iter().for_each(try_call);
}
